//! A Mermaid flowchart, which GitHub and most documentation sites draw.

use super::Picture;
use crate::diagnostic::Diagnostic;
use crate::escape;

/// Mermaid's defaults for `maxEdges` and `maxTextSize`, which a diagram cannot raise for itself.
const MOST_LINKS: usize = 500;
const MOST_CHARACTERS: usize = 50_000;

/// The chart, and a warning if Mermaid would refuse it for its size.
pub(crate) fn chart(picture: &Picture<'_>) -> (String, Option<Diagnostic>) {
    let ids = picture.identifiers();
    let mut text = String::from("flowchart RL\n");
    for (node, id) in picture.nodes.iter().zip(&ids) {
        let class = if node.is_unsatisfiable() { ":::unsatisfiable" } else { "" };
        text += &format!("  {id}[\"{}\"]{class}\n", escape::mermaid(&node.title()));
    }
    for (child, link) in picture.links() {
        let arrow = if link.is_stated { "-->" } else { "-.->" };
        text += &format!("  {} {arrow} {}\n", ids[child], ids[link.to]);
    }
    if picture.nodes.iter().any(|node| node.is_unsatisfiable()) {
        text += "  classDef unsatisfiable fill:#ffebe9,stroke:#cf222e,color:#82071e\n";
    }
    let is_too_large =
        picture.links().count() > MOST_LINKS || text.encode_utf16().count() > MOST_CHARACTERS;
    let warning = is_too_large.then(|| {
        let message = format!(
            "by default Mermaid draws no chart of over {MOST_LINKS} links or {MOST_CHARACTERS} characters"
        );
        Diagnostic::new(message).with_help("--root draws a part; svg and html have no such limit")
    });
    (text, warning)
}
