//! `diff` on anonymous individuals, whose labels mean nothing and whose sharing does.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::harness::{Folder, Run};

const HEADER: &str = "@prefix : <http://example.org/o#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
:r a owl:ObjectProperty . :s a owl:ObjectProperty . :p a owl:DatatypeProperty .
:A a owl:Class . :a a owl:NamedIndividual . :b a owl:NamedIndividual .
";

fn versions(old: &str, new: &str) -> Folder {
    Folder::with(&[("old.ttl", &format!("{HEADER}{old}")), ("new.ttl", &format!("{HEADER}{new}"))])
}

fn diff(old: &str, new: &str) -> Run {
    versions(old, new).run("diff old.ttl new.ttl")
}

#[test]
fn a_value_that_moves_between_blank_nodes_is_a_change() {
    let run = diff(":a :r [ :p 1 ] . :b :r [ :p 2 ] .", ":a :r [ :p 2 ] . :b :r [ :p 1 ] .");
    assert_eq!(run.exits(1).stdout.lines().count(), 4);
}

#[test]
fn splitting_a_shared_blank_node_only_loses() {
    let run = diff(":a :r _:x . :b :r _:x .", ":a :r _:x . :b :r _:y .").exits(1);
    assert!(run.stdout.starts_with("- a ") && run.stdout.lines().count() == 1, "{run:?}");
}

#[test]
fn a_blank_node_means_what_an_existential_restriction_does() {
    let restriction = ":a a [ a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :A ] .";
    diff(":a :r [ a :A ] .", restriction).exits(0);
}

#[test]
fn what_cannot_be_compared_is_named() {
    let apart = ":a :r _:x , _:y . _:x owl:differentFrom _:y .";
    diff(apart, ":a :r _:y , _:z . _:z owl:differentFrom _:y .").exits(0);
    diff(apart, ":a :r _:x .").exits(3).says("cannot tell whether").says("old.ttl:5");
}

#[test]
fn unique_names_are_part_of_the_meaning() {
    let folder = Folder::with(&[
        ("old.krss", "(instance a A) (instance b A)"),
        ("new.dl", "A(a)\nA(b)"),
        ("apart.dl", "A(a)\nA(b)\n[DIFFERENT b a]"),
    ]);
    folder.run("diff old.krss new.dl").exits(1).says("- [DIFFERENT a b]");
    folder.run("diff old.krss apart.dl").exits(0);
}

type Graph = BTreeSet<[&'static str; 3]>;

const BLANKS: [&str; 4] = ["_:w", "_:x", "_:y", "_:z"];
const NODES: [&str; 6] = ["_:w", "_:x", "_:y", "_:z", ":a", ":b"];

fn triple(rng: &mut Rng) -> [&'static str; 3] {
    let (subject, object) = (NODES[rng.usize(..6)], NODES[rng.usize(..5)]);
    match rng.u8(..6) {
        0 => [subject, "a", ":A"],
        1 => [subject, ":p", ["1", "2"][rng.usize(..2)]],
        2 => [subject, ":s", object],
        _ => [subject, ":r", object],
    }
}

/// The graph with `images` in place of the blank nodes.
fn mapped(graph: &Graph, images: &[&'static str]) -> Graph {
    let image = |term| BLANKS.iter().position(|&blank| blank == term).map_or(term, |at| images[at]);
    graph.iter().map(|triple| triple.map(image)).collect()
}

/// Without axioms, one graph entails another exactly if it holds an instance of it.
fn entails(one: &Graph, other: &Graph) -> bool {
    let images = |code: usize| [1, 6, 36, 216].map(|unit| NODES[code / unit % 6]);
    (0..6 * 216).any(|code| mapped(other, &images(code)).is_subset(one))
}

#[test]
fn graphs_are_the_same_exactly_if_each_holds_an_instance_of_the_other() {
    let mut same = 0;
    for seed in 0..80 {
        let mut rng = Rng::with_seed(seed);
        let old: Graph = (0..rng.usize(2..=7)).map(|_| triple(&mut rng)).collect();
        let mut edited: Vec<_> = old.iter().copied().collect();
        let at = rng.usize(..edited.len());
        match rng.u8(..4) {
            0 => {}
            1 => edited.push([BLANKS[rng.usize(..4)], edited[at][1], edited[at][2]]),
            _ => edited[at][0] = BLANKS[rng.usize(..4)],
        }
        let mut labels = BLANKS;
        rng.shuffle(&mut labels);
        let new = mapped(&edited.into_iter().collect(), &labels);

        let text = |graph: &Graph| graph.iter().map(|it| it.join(" ") + " .\n").collect::<String>();
        let folder = versions(&text(&old), &text(&new));
        let is_same = entails(&old, &new) && entails(&new, &old);
        let run = folder.run("diff old.ttl new.ttl");
        assert_eq!(run.code, Some(i32::from(!is_same)), "{seed}: {old:?}\n{new:?}\n{run:?}");
        same += usize::from(is_same);

        let copy = ["copy.dl", "copy.ofn"][rng.usize(..2)];
        folder.run(&format!("convert old.ttl --to {} -o {copy}", &copy[5..])).exits(0);
        folder.run(&format!("diff old.ttl {copy}")).exits(0);
    }
    assert!((20..60).contains(&same), "{same} pairs were the same");
}
