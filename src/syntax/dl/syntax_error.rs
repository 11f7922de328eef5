//! What to say of text that the grammar refuses, and where to go on.
//!
//! Invariant: pest gives the place and the rules that it tried there. Nothing here decides what the
//! language is.

use std::ops::Range;

use pest::error::{Error, ErrorVariant, InputLocation};

use super::grammar::{FORMS, KEYWORDS, Rule, keyword, spelling};
use super::phrase::INFIX_IN_BRACKETS;
use super::prepare::Prepared;
use super::tree::Op;
use crate::syntax::fault::{Fault, shown};
use crate::syntax::{limits, nesting};

type Token = (Rule, Range<usize>);

pub(super) struct SyntaxError<'a> {
    text: &'a Prepared<'a>,
    /// From the statement's first line to the end of what may be read.
    within: Range<usize>,
    is_too_deep: bool,
    /// The rules that pest tried at the error.
    tried: &'a [Rule],
    /// The token at the error, unless the text ends there, and the one before it.
    found: Option<Token>,
    last: Range<usize>,
    /// The brackets that are open at the error.
    open: Vec<Range<usize>>,
}

impl<'a> SyntaxError<'a> {
    pub fn new(text: &'a Prepared<'a>, within: Range<usize>, error: &'a Error<Rule>) -> Self {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        let (mut last, mut open) = (within.start..within.start, Vec::new());
        let found = text.tokens(within.clone()).find(|(rule, token)| {
            if token.end > within.start + at {
                return true;
            }
            match rule {
                Rule::newline => return false,
                Rule::opener => open.push(token.clone()),
                Rule::closer => drop(open.pop()),
                _ => {}
            }
            last = token.clone();
            false
        });
        let tried = match &error.variant {
            ErrorVariant::ParsingError { positives, .. } => &positives[..],
            ErrorVariant::CustomError { .. } => &[],
        };
        Self {
            text,
            within,
            is_too_deep: nesting::is_out_of_stack(error),
            tried,
            found,
            last,
            open,
        }
    }

    fn written(&self, at: &Range<usize>) -> &'a str {
        &self.text.written[at.clone()]
    }

    fn tried(&self, rules: &[Rule]) -> bool {
        rules.iter().any(|rule| self.tried.contains(rule))
    }

    fn is_indented(&self, at: usize) -> bool {
        self.text.indentation(at) > self.text.indentation(self.within.start)
    }

    /// Skips the rest of the line, and the lines after it that are indented further than the
    /// statement or begin by closing a bracket.
    pub fn next_statement(&self) -> usize {
        let end = self.within.end;
        let mut at = self.found.as_ref().map_or(end, |found| found.1.start);
        loop {
            at = self.text.get(at..end).find('\n').map_or(end, |length| at + length + 1);
            match self.text.tokens(at..end).next() {
                None => return end,
                Some((Rule::newline | Rule::closer, _)) => {}
                Some(_) if self.is_indented(at) => {}
                Some(_) => return at,
            }
        }
    }

    /// `ending` says what may follow a whole sentence.
    pub fn fault(&self, ending: &str) -> Fault {
        let end = self.last.end..self.last.end;
        let (rule, at) = self.found.clone().unwrap_or((Rule::EOI, end.clone()));
        if self.is_too_deep {
            return Fault::too_deep(at, limits::NESTING);
        }
        if let Some(bracket) = self.open.last().filter(|it| self.is_abandoned(it, rule, at.start)) {
            let message = format!("this {} is never closed", shown(self.written(bracket)));
            return Fault::new(bracket.clone(), message);
        }
        let token = self.written(&at);
        let (at, found) = match rule {
            Rule::unclosed => return Fault::new(at, "this quotation is not closed on its line"),
            Rule::EOI => (end, "the end of the text".to_owned()),
            Rule::newline => (end, "the end of the line".to_owned()),
            Rule::stray if !token.is_ascii() => {
                let code = token.chars().next().map_or(0, u32::from);
                (at, format!("{} (U+{code:04X})", shown(token)))
            }
            _ => (at, shown(token)),
        };
        let message = format!("expected {}, found {found}", self.expected(rule, ending));
        let hint = self.hint_at_form(rule, token).or_else(|| self.hint(rule, &at));
        hint.into_iter().fold(Fault::new(at, message), Fault::help)
    }

    /// Whether the error is most likely in the next statement: on a later line that is not indented.
    fn is_abandoned(&self, bracket: &Range<usize>, found: Rule, at: usize) -> bool {
        use Rule::{arrow, colon, comma, defined, included, name, opener, quoted};
        let line = self.text.line_start(at);
        let is_new = matches!(found, included | defined | arrow | colon | comma)
            || matches!(found, name | quoted | opener) && self.last.end <= line;
        found == Rule::EOI || bracket.start < line && !self.is_indented(at) && is_new
    }

    fn expected(&self, found: Rule, ending: &str) -> String {
        use Rule::*;
        if self.tried(&[and_form]) {
            let [first, second, third, fourth] =
                [Op::And, Op::All, Op::AtLeast, Op::Fills].map(keyword);
            return format!("a keyword such as {first}, {second}, {third} or {fourth}");
        }
        let tried = |rules: &[Rule]| self.tried(rules);
        match () {
            () if tried(&[count]) => "a whole number",
            () if self.is_second_relation(found) => "the end of the statement",
            () if tried(&[close_square]) && tried(&[comma]) => "`,` or `]`",
            () if tried(&[close_square]) => "`]`",
            () if tried(&[close_round]) => "`)`",
            () if tried(&[close_curly]) => "`,` or `}`",
            () if tried(&[facet_word]) => "a facet such as `>=` or `length`",
            () if tried(&[any_role, inverse_form]) => "a role",
            () if tried(&[sentence, concept, any_operand, name]) => "a name or an opening bracket",
            () if tried(&[end_of_line, EOI]) => return format!("an operator or {ending}"),
            () if tried(&[dot]) => "`.` and a concept",
            () if tried(&[iri]) => "an IRI in angle brackets",
            () if tried(&[colon]) => "`:` after the prefix",
            () => "a name or an opening bracket",
        }
        .to_owned()
    }

    /// Whether a relation stands where the sentence could have ended, had it none yet.
    fn is_second_relation(&self, found: Rule) -> bool {
        use Rule::*;
        matches!(found, included | includes | defined | arrow | colon | at_most | at_least)
            && self.tried(&[end_of_line, EOI, close_round])
            && !self.tried(&[sentence, concept])
    }

    /// What is wrong with the keyword or the operands in square brackets.
    fn hint_at_form(&self, found: Rule, token: &str) -> Option<String> {
        if self.tried(&[Rule::and_form]) {
            let upper = token.to_uppercase();
            let is_near = |keyword: &&&str| {
                upper.len() < 20 && strsim::osa_distance(keyword, &upper) <= upper.len() / 3
            };
            let near = KEYWORDS.iter().find(is_near).map(|near| format!("did you mean {near}?"));
            return Some(near.unwrap_or_else(|| "only round brackets group".to_owned()));
        }
        let (_, word) = self.text.tokens(self.open.last()?.end..self.within.end).next()?;
        let form = KEYWORDS.iter().position(|it| it.eq_ignore_ascii_case(self.written(&word)))?;
        let (keyword, (_, op, takes)) = (KEYWORDS[form], FORMS[form]);
        let is_infix = |word| matches!(word, "and" | "or" | "some" | "only");
        if matches!(found, Rule::and | Rule::or)
            || is_infix(token)
            || is_infix(self.written(&self.last))
        {
            Some(INFIX_IN_BRACKETS.to_owned())
        } else if op == Op::AtLeast && self.tried(&[Rule::count]) {
            Some(format!("write [{keyword} 1 :r C] or [{} :r C]", self::keyword(Op::Some)))
        } else {
            (found != Rule::stray).then(|| format!("{keyword} takes {takes}"))
        }
    }

    /// What someone probably meant by a token that cannot stand where it does.
    fn hint(&self, found: Rule, at: &Range<usize>) -> Option<String> {
        let (word, last) = (self.written(at), self.written(&self.last));
        let lower = word.to_lowercase();
        if is_word_operator(&lower) && !is_word_operator(word) {
            return Some(format!("word operators are lower-case: `{lower}`"));
        }
        let rest = &self.text.written[at.start..];
        let starts_line = self.last.is_empty() || self.last.end <= self.text.line_start(at.start);
        let hint = match (found, lower.as_str()) {
            _ if last == spelling(Rule::include) => {
                "the path stands in double quotes: include \"other.dl\""
            }
            (Rule::and | Rule::or | Rule::included | Rule::defined | Rule::implies, _)
                if starts_line =>
            {
                "a statement goes on only after an operator or inside brackets, so end the line \
                 before with this one"
            }
            _ if self.is_second_relation(found) => {
                "a line holds one statement, and in a Boolean combination `a : C` stands in round \
                 brackets"
            }
            (Rule::stray, _) if ["//", "/*", "--", "%"].iter().any(|it| rest.starts_with(it)) => {
                "a comment starts with `#`"
            }
            (Rule::stray, _) if rest.starts_with('≠') || rest.starts_with("!=") => {
                "individuals are told apart by [DIFFERENT a b], and concepts by [DISJOINT C D]"
            }
            (Rule::stray, "\u{1b}") => {
                "this is a terminal's colour code, so save the text without colours"
            }
            (Rule::stray, _) if rest.starts_with(['!', '~']) => "negation is `not` or `¬`",
            (Rule::less, _) | (_, "subclassof" | "subsumedby" | "is" | "isa" | "is-a") => {
                "an inclusion is written `⊑` or `<=`, and an assertion `a : C`"
            }
            (_, "equivalentto") => "a definition is written `≐` or `==`",
            (_, "u" | "t" | "v") => {
                "copied from a PDF, `⊓`, `⊔` and `⊑` often turn into `u`, `t` and `v`"
            }
            (Rule::dot | Rule::stray, _) if rest.starts_with(['.', ';']) => {
                "a statement ends with its line, and needs no mark"
            }
            (Rule::name, _) if last.ends_with(char::is_alphanumeric) => {
                "a name with spaces stands in single quotes"
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }
}

fn is_word_operator(word: &str) -> bool {
    let words = "and or not inverse o Self some only value min max exactly";
    words.split(' ').any(|operator| operator == word)
}
