//! A graph for Graphviz.

use super::Picture;
use crate::escape;

const PREAMBLE: &str = r##"digraph taxonomy {
  rankdir=RL;
  node [shape=box, style="rounded,filled", fillcolor="#f6f8fa", color="#8c959f", fontname="Helvetica", height=0.3];
  edge [arrowhead=empty, color="#59636e"];
"##;

pub(crate) fn graph(picture: &Picture<'_>) -> String {
    let (ids, mut text) = (picture.identifiers(), PREAMBLE.to_owned());
    for (node, id) in picture.nodes.iter().zip(&ids) {
        let style = if node.is_unsatisfiable() {
            r##", fillcolor="#ffebe9", color="#cf222e""##
        } else {
            ""
        };
        text += &format!("  {id} [label=\"{}\"{style}];\n", escape::dot(&node.title()));
    }
    for (child, link) in picture.links() {
        let style = if link.is_stated { "" } else { r##" [style=dashed, color="#0969da"]"## };
        text += &format!("  {} -> {}{style};\n", ids[child], ids[link.to]);
    }
    text + "}\n"
}
