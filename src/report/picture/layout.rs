//! Where the boxes of a picture stand, from left to right, in time that grows with its size.
//!
//! Invariant: no link passes through a box. A node's column is its depth, and it hangs in a tree
//! under a parent in the column before; each subtree has a band of rows to itself. A link that skips
//! columns runs along a lane, a thin band under its parent, and changes rows only between columns.

use std::collections::BTreeMap;

use super::{Link, Picture};

const ROW_GAP: i64 = 8;
const LANE_HEIGHT: i64 = 2;
/// The space between two columns grows with the steepest link across it, within these bounds.
const GUTTER: (i64, i64) = (56, 240);
/// How often the siblings are reordered in search of shorter links.
const SWEEPS: usize = 12;

#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub width: i64,
    pub height: i64,
}

pub(super) struct Layout {
    pub size: Size,
    /// The left and the right edge of each column.
    pub columns: Vec<(i64, i64)>,
    /// The height of the middle of each node, and then of each lane.
    pub middles: Vec<i64>,
    /// The position in `middles` of each lane. Links of one kind to one parent share it.
    pub lanes: BTreeMap<Link, usize>,
}

/// The nodes, the lanes and last a root above them all.
struct Tree {
    heights: Vec<i64>,
    children: Vec<Vec<usize>>,
    parents_first: Vec<usize>,
    /// The two ends of each link that is not a branch of the tree.
    crossings: Vec<(usize, usize)>,
}

impl Layout {
    pub fn new(picture: &Picture<'_>, sizes: &[Size]) -> Self {
        let (mut tree, lanes) = Tree::new(picture, sizes);
        let (mut middles, height) = tree.place();
        let mut trial = middles.clone();
        for sweep in 0..if tree.crossings.is_empty() { 0 } else { SWEEPS } {
            tree.reorder(&trial, sweep);
            trial = tree.place().0;
            if tree.cost(&trial) < tree.cost(&middles) {
                middles.clone_from(&trial);
            }
        }

        let count = picture.nodes.iter().map(|node| node.depth + 1).max().unwrap_or(0);
        let (mut widths, mut gutters) = (vec![0; count], vec![0; count]);
        for (at, node) in picture.nodes.iter().enumerate() {
            widths[node.depth] = sizes[at].width.max(widths[node.depth]);
            for link in &node.parents {
                let is_long = picture.nodes[link.to].depth + 1 < node.depth;
                let rise = middles[at] - middles[if is_long { lanes[link] } else { link.to }];
                let gutter = (rise.abs() / 5).clamp(GUTTER.0, GUTTER.1);
                gutters[node.depth] = gutter.max(gutters[node.depth]);
            }
        }
        let mut width = 0;
        let column = |(own, gutter): (i64, i64)| {
            width += gutter + own;
            (width - own, width)
        };
        let columns = widths.into_iter().zip(gutters).map(column).collect();
        Self { size: Size { width, height }, columns, middles, lanes }
    }
}

impl Tree {
    fn new(picture: &Picture<'_>, sizes: &[Size]) -> (Self, BTreeMap<Link, usize>) {
        let nodes = &picture.nodes;
        let mut heights: Vec<i64> = sizes.iter().map(|size| size.height).collect();
        let mut children = vec![Vec::new(); nodes.len()];
        let (mut roots, mut crossings, mut lanes) = (Vec::new(), Vec::new(), BTreeMap::new());
        for (at, node) in nodes.iter().enumerate() {
            let is_near = |link: &Link| nodes[link.to].depth + 1 == node.depth;
            let branch =
                node.parents.iter().filter(|it| is_near(it)).min_by_key(|it| !it.is_stated);
            branch.map_or(&mut roots, |link| &mut children[link.to]).push(at);
            for link in node.parents.iter().filter(|&link| Some(link) != branch) {
                let new_lane = || {
                    children[link.to].push(heights.len());
                    children.push(Vec::new());
                    heights.push(LANE_HEIGHT);
                    heights.len() - 1
                };
                let end = if is_near(link) {
                    link.to
                } else {
                    *lanes.entry(*link).or_insert_with(new_lane)
                };
                crossings.push((at, end));
            }
        }
        let mut parents_first = vec![children.len()];
        children.push(roots);
        heights.push(0);
        for next in 0..children.len() {
            parents_first.extend(&children[parents_first[next]]);
        }
        (Self { heights, children, parents_first, crossings }, lanes)
    }

    /// The middle of each member, and the height of the whole.
    fn place(&self) -> (Vec<i64>, i64) {
        let count = self.heights.len();
        // The middles are at first measured from the top of each member's own band.
        let (mut bands, mut tops, mut middles) = (vec![0; count], vec![0; count], vec![0; count]);
        for &at in self.parents_first.iter().rev() {
            let (children, own) = (&self.children[at], self.heights[at] + ROW_GAP);
            let below: i64 = children.iter().map(|&child| bands[child]).sum();
            bands[at] = below.max(own);
            let mut top = (bands[at] - below) / 2;
            for &child in children {
                (tops[child], top) = (top, top + bands[child]);
            }
            let middle = |child: Option<&usize>| child.map_or(0, |&it| tops[it] + middles[it]);
            let between = (middle(children.first()) + middle(children.last())) / 2;
            middles[at] = between.clamp(own / 2, bands[at] - own / 2);
        }
        for &at in &self.parents_first {
            middles[at] += tops[at];
            self.children[at].iter().for_each(|&child| tops[child] += tops[at]);
        }
        (middles, bands[count - 1])
    }

    /// Moves each subtree towards the other ends of its links: the barycentre heuristic of Sugiyama,
    /// Tagawa and Toda (1981). Two ends that both went the whole way would only change places, so
    /// sweeps go half of it and all of it in turn.
    fn reorder(&mut self, middles: &[i64], sweep: usize) {
        let mut pulls = vec![(0, 0); middles.len()];
        for (from, to) in self.crossings.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            pulls[from] = (pulls[from].0 + middles[to] - middles[from], pulls[from].1 + 1);
        }
        for &at in self.parents_first.iter().rev() {
            for &child in &self.children[at] {
                pulls[at] = (pulls[at].0 + pulls[child].0, pulls[at].1 + pulls[child].1);
            }
        }
        let damping = if sweep.is_multiple_of(2) { 2 } else { 1 };
        for siblings in &mut self.children {
            siblings.sort_by_key(|&it| middles[it] + pulls[it].0 / (damping * pulls[it].1).max(1));
        }
    }

    fn cost(&self, middles: &[i64]) -> i64 {
        self.crossings.iter().map(|&(a, b)| (middles[a] - middles[b]).abs()).sum()
    }
}
