//! Shrinks a failing case, by lines and then by bracketed concepts.
//!
//! Invariant: the text in hand always fails.

pub(super) fn minimise(text: &str, mut fails: impl FnMut(&str) -> bool) -> String {
    let (mut text, mut next, mut since_progress) = (text.to_owned(), 0, 0);
    loop {
        let mut candidates = smaller(&text);
        if since_progress >= candidates.len() {
            return text;
        }
        next %= candidates.len();
        if fails(&candidates[next]) {
            (text, since_progress) = (candidates.swap_remove(next), 0);
        } else {
            (next, since_progress) = (next + 1, since_progress + 1);
        }
    }
}

/// Some of these do not parse, and so do not fail.
fn smaller(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().collect();
    let without = |line: usize| [&lines[..line], &lines[line + 1..]].concat().join("\n");
    let mut candidates: Vec<String> = (0..lines.len()).map(without).collect();
    for (start, _) in text.match_indices('[') {
        let (words, end) = bracket(text, start);
        let mut replace =
            |with: &str| candidates.push([&text[..start], with, &text[end..]].concat());
        let is_concept = |word: &&&str| {
            !word.starts_with("[INVERSE")
                && word.starts_with(|c: char| c == '[' || c.is_uppercase())
        };
        if words[0] == "INVERSE" {
            replace(words[1]);
            continue;
        }
        replace("Thing");
        words[1..].iter().filter(is_concept).for_each(|operand| replace(operand));
        if let Some(Ok(number @ 1..)) = words.get(1).map(|word| word.parse::<u32>()) {
            for less in [number / 2, number - 1] {
                replace(&format!("[{} {less} {}]", words[0], words[2..].join(" ")));
            }
        }
    }
    candidates
}

/// The words directly inside the bracket that opens at `start`, and the place after it closes.
fn bracket(text: &str, start: usize) -> (Vec<&str>, usize) {
    let (mut words, mut word, mut depth) = (Vec::new(), start + 1, 0);
    for (at, byte) in text.bytes().enumerate().skip(start) {
        depth += i32::from(byte == b'[') - i32::from(byte == b']');
        if depth == 0 || depth == 1 && byte == b' ' {
            words.push(&text[word..at]);
            word = at + 1;
        }
        if depth == 0 {
            break;
        }
    }
    (words, word)
}
