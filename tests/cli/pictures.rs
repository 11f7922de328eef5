//! `classify` as Mermaid, DOT, SVG, HTML and Markdown. tests/browser runs the HTML page.

use pulldown_cmark::{Event, Options, Parser, Tag};
use quick_xml::events::Event as Xml;

use crate::harness::{Folder, snapshot};

const BASE: &str = "\
Boat ⊑ Vehicle
Car ⊑ Vehicle
Auto ≐ Car
Amphibian ≐ Boat and Car
Duck ⊑ Car and floats some Thing
Vehicle and floats some Thing ⊑ Boat
Ghost ⊑ Nothing
Phantom ⊑ Ghost
Duck(donald)
";

/// Names that mean something in one of the formats.
const HOSTILE: &[&str] = &[
    "</script><img src=x onerror=alert(1)>",
    "<!-- /dlcheck -->",
    "\"]; a -> b; c[\"",
    "]]> &amp; \\N \\",
    "1. *a* _b_ `c` [d](e) ~~f~~ $g$ | www.h.org",
    "# end",
    "- direction TB",
    "%%{init: {}}%%",
    "日本語",
];

fn hostile() -> Folder {
    let axiom = |name: &&str| format!("'{}' ⊑ Top\n", name.replace('\\', "\\\\"));
    Folder::with(&[("a.dl", &HOSTILE.iter().map(axiom).collect::<String>())])
}

fn draw(folder: &Folder, arguments: &str) -> String {
    folder.run(&format!("classify a.dl --format {arguments}")).exits(0).stdout
}

/// Each element's name and attributes. Fails on XML that is not well-formed.
fn elements(svg: &str) -> Vec<(String, Vec<(String, String)>)> {
    let (mut reader, mut elements) = (quick_xml::Reader::from_str(svg), Vec::new());
    loop {
        match reader.read_event().unwrap() {
            Xml::Start(tag) | Xml::Empty(tag) => {
                let attributes = tag.attributes().map(Result::unwrap);
                let attributes = attributes.map(|it| (it.key.0.to_owned(), it.value.to_string()));
                elements.push((tag.name().0.to_owned(), attributes.collect()));
            }
            Xml::Eof => return elements,
            _ => {}
        }
    }
}

#[test]
fn stated_and_inferred_links_differ() {
    let folder = Folder::with(&[("a.dl", BASE)]);
    for format in ["mermaid", "dot", "markdown"] {
        let pictures = [draw(&folder, format), draw(&folder, &format!("{format} --root Car"))];
        snapshot(&format!("picture_{format}"), &pictures.join("\n"));
    }
}

#[test]
fn a_picture_does_not_depend_on_the_order_of_axioms() {
    let reversed = BASE.lines().rev().collect::<Vec<_>>().join("\n");
    let folders = [BASE, &reversed].map(|text| Folder::with(&[("a.dl", text)]));
    for format in ["mermaid", "dot", "markdown", "svg"] {
        assert_eq!(draw(&folders[0], format), draw(&folders[1], format));
    }
}

#[test]
fn an_empty_base_is_a_picture_of_thing() {
    let folder = Folder::with(&[("a.dl", "r(a, b)")]);
    for format in ["mermaid", "dot", "markdown", "svg", "html"] {
        assert!(draw(&folder, format).contains("Thing"));
    }
}

#[test]
fn the_picture_in_the_manual_is_fresh() {
    let folder = Folder::with(&[]);
    folder.copy("examples/orchestra.dl");
    folder.copy("docs/orchestra.svg");
    let command = "classify examples/orchestra.dl --format svg";
    let is_fresh = folder.run(command).exits(0).stdout == folder.read("docs/orchestra.svg");
    assert!(is_fresh, "run `dlcheck {command} -o docs/orchestra.svg`");
}

#[test]
fn names_stay_text_in_mermaid_and_dot() {
    for format in ["mermaid", "dot"] {
        snapshot(&format!("hostile_{format}"), &draw(&hostile(), format));
    }
}

#[test]
fn names_stay_text_in_markdown() {
    let (list, mut items) = (draw(&hostile(), "markdown --root Top"), Vec::new());
    for event in Parser::new_ext(&list, Options::all() - Options::ENABLE_SMART_PUNCTUATION) {
        match event {
            Event::Start(Tag::Item) => items.push(String::new()),
            Event::Text(text) => *items.last_mut().unwrap() += &text,
            Event::Start(Tag::List(None)) | Event::End(_) => {}
            other => panic!("{other:?} in\n{list}"),
        }
    }
    let mut names = HOSTILE.to_vec();
    names.sort_unstable();
    assert_eq!(items[1..], names);
}

#[test]
fn names_stay_text_in_svg() {
    let svg = draw(&hostile(), "svg");
    let known = ["svg", "desc", "style", "rect", "g", "path", "title", "text"];
    assert!(elements(&svg).iter().all(|(name, _)| known.contains(&name.as_str())), "{svg}");
    let texts = svg.split("</text>").filter_map(|before| before.rsplit_once('>'));
    let texts: Vec<_> = texts.map(|(_, text)| quick_xml::escape::unescape(text).unwrap()).collect();
    assert!(HOSTILE.iter().all(|name| texts.contains(&(*name).into())), "{svg}");
}

#[test]
fn names_cannot_end_a_region() {
    let folder = hostile();
    let region =
        |format| format!("<!-- dlcheck: classify --format {format} -->\n<!-- /dlcheck -->\n");
    folder.write("page.md", ["mermaid", "dot", "markdown", "svg", "text"].map(region).concat());
    folder.run("check . --update").exits(0).says("updated page.md");
    folder.run("check .").exits(0).says(&format!("({} axioms", HOSTILE.len()));
}

#[test]
fn no_boxes_overlap_and_no_lane_runs_through_one() {
    let folder = Folder::with(&[]);
    let mut random = fastrand::Rng::with_seed(1);
    let mut axiom = |n| format!("C{n} ⊑ C{} and C{}\n", random.usize(..n), random.usize(..n));
    folder.write("a.dl", (1..200).map(&mut axiom).collect::<String>() + "C7 ≐ Twin\nC7 ≐ Triplet");
    let (mut boxes, mut lanes) = (Vec::new(), Vec::new());
    for (_, attributes) in elements(&draw(&folder, "svg")) {
        let get = |key: &str| attributes.iter().find(|it| it.0 == key).map(|it| it.1.as_str());
        let number = |text: &str| text.parse::<i64>().unwrap();
        if get("rx") == Some("5") {
            let [x, y, w, h] = ["x", "y", "width", "height"].map(|key| number(get(key).unwrap()));
            boxes.push([x, y, x + w, y + h]);
        } else if let Some(path) = get("d").filter(|it| it.matches('H').count() == 2) {
            let numbers: Vec<_> = path.split(['M', 'H', 'C', ' ']).skip(1).map(number).collect();
            let [.., x, y, end] = numbers[..] else { panic!("{path}") };
            lanes.push([x, y, end, y]);
        }
    }
    assert!(boxes.len() == 200 && lanes.len() > 20);
    for (at, a) in boxes.iter().enumerate() {
        for b in boxes[..at].iter().chain(&lanes) {
            assert!(a[2] < b[0] || b[2] < a[0] || a[3] < b[1] || b[3] < a[1], "{a:?} {b:?}");
        }
    }
}

#[test]
fn a_long_chain_takes_linear_space_and_mermaid_warns_of_its_limit() {
    let chain: String = (0..2000).map(|n| format!("C{} ⊑ C{n} and D{n}\n", n + 1)).collect();
    let folder = Folder::with(&[("a.dl", &chain)]);
    for format in ["svg", "markdown"] {
        assert!(draw(&folder, format).len() < 4000 * 500);
    }
    folder.run("classify a.dl --format mermaid").exits(0).says("500 links");
}
