//! What someone probably meant by a token that cannot stand where it does.

use super::lexer::{Rule, Token};
use super::operand::is_word_operator;
use super::parser::Parser;

impl Parser<'_, '_> {
    pub(super) fn hint(&self, token: Token) -> Option<String> {
        let (word, last) = (self.word(token), self.lexer.last);
        let lower = word.to_lowercase();
        if is_word_operator(&lower) && !is_word_operator(word) {
            return Some(format!("word operators are lower-case: `{lower}`"));
        }
        let rest = &self.lexer.text[token.start..];
        let starts_line = last.end <= self.lexer.line_start;
        let hint = match (token.rule?, lower.as_str()) {
            _ if self.word(last) == "include" => {
                "the path stands in double quotes: include \"other.dl\""
            }
            (Rule::and | Rule::or | Rule::included | Rule::defined | Rule::implies, _)
                if starts_line =>
            {
                "a statement goes on only after an operator or inside brackets, so end the line \
                 before with this one"
            }
            (Rule::stray, _) if ["//", "/*", "--", "%"].iter().any(|it| rest.starts_with(it)) => {
                "a comment starts with `#`"
            }
            (Rule::stray, _) if rest.starts_with('≠') || rest.starts_with("!=") => {
                "individuals are told apart by [DIFFERENT a b], and concepts by [DISJOINT C D]"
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
            (Rule::name, _) if last.is(Rule::name) => "a name with spaces stands in single quotes",
            _ => return None,
        };
        Some(hint.to_owned())
    }
}
