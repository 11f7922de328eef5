//! A few values that stand for all those that no literal names.
//!
//! Invariant: the unnamed values of one cell are interchangeable, since no given range and no
//! comparison with a given literal tells them apart. So what holds for each choice of `n`
//! representatives holds for any `n` values.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::facet::Facet;
use super::restriction::Values;
use super::theory::DataTheory;
use super::value::{Point, Precision, Space, Value};
use super::{canonical, comparison, enumerate};
use crate::budget::GaveUp;
use crate::kb::{Comparison, DataRangeId, KnowledgeBase, LiteralId};

pub(crate) struct Representatives {
    /// For each cell, new literals for as many of its unnamed values as were wanted, or for all.
    pub cells: Vec<Vec<LiteralId>>,
    /// False if a cell may have been missed.
    pub are_all: bool,
}

impl DataTheory {
    /// Up to `wanted` values that no literal of `kb` names from each cell. The cells are those of the
    /// `ranges`, and of the comparisons with the `compared` literals.
    pub fn representatives(
        &mut self,
        kb: &mut KnowledgeBase,
        ranges: &[DataRangeId],
        compared: &[LiteralId],
        wanted: usize,
    ) -> Result<Representatives, GaveUp> {
        let map = &mut self.map;
        map.literals.read_all(kb);
        let sets = ranges.iter().map(|&range| map.set(kb, Values::In(range)));
        let sets = sets.collect::<Result<Vec<_>, _>>()?;
        let compared = compared.iter().map(|&literal| map.literals.value(kb, literal));
        let compared = compared.collect::<Result<Vec<_>, _>>()?;
        let compared: Vec<&Value> = compared.iter().map(|&id| &map.literals.values[id]).collect();
        let mut are_all = compared.iter().all(|value| cuts_exactly(value));
        let bounds: Vec<Facet> = compared.iter().flat_map(|value| cuts_of(value)).collect();
        let ids = map.mentions(&sets.iter().collect::<Vec<_>>()).0;
        let facets: Vec<&Facet> =
            ids.iter().map(|&id| &map.facets.table[id]).chain(&bounds).collect();

        let mut cells = BTreeMap::<Vec<bool>, Vec<Value>>::new();
        for space in Space::all() {
            are_all &= enumerate::values(&map.facets, &facets, space, &mut |value| {
                if map.literals.is_named(&value) {
                    return true;
                }
                let mut cell: Vec<bool> = sets.iter().map(|set| map.admits(set, &value)).collect();
                for other in &compared {
                    let ways = [Comparison::LessOrEqual, Comparison::GreaterOrEqual];
                    cell.extend(ways.map(|way| comparison::holds(way, &value, other)));
                }
                let (cell, is_truth) = (cells.entry(cell).or_default(), space == Space::Boolean);
                cell.extend((cell.len() < wanted).then_some(value));
                // The two truth values are one piece, but compare differently.
                cell.len() < wanted || is_truth
            })?;
        }
        // An irrational number has no literal. It lies in the cell of the fractions around it
        // unless a range has the fractions alone.
        let rationals = kb.names.datatypes.find(&format!("{}rational", super::builtin::OWL));
        are_all &= rationals.is_none() || !facets.contains(&&Facet::In(Space::Irrational));
        let name = |values: Vec<Value>| {
            let literals: Vec<_> =
                values.iter().filter_map(|it| canonical::literal(kb, it)).collect();
            are_all &= literals.len() == values.len();
            literals
        };
        Ok(Representatives { cells: cells.into_values().map(name).collect(), are_all })
    }
}

/// Bounds at the places where a comparison with the value changes its result.
fn cuts_of(value: &Value) -> Vec<Facet> {
    let Value::Point(point) = value else { return Vec::new() };
    let rounded = [Precision::Single, Precision::Double].map(|it| point.rounded(it));
    let points = rounded.into_iter().flatten().chain([point.clone()]);
    points.map(|point| Facet::Bound { point, side: Ordering::Less, inclusive: true }).collect()
}

/// Facets cannot cut strings or durations by their order, nor decimals by how they round.
fn cuts_exactly(value: &Value) -> bool {
    !matches!(value, Value::Text { .. } | Value::Point(Point { space: Space::Floating(_), .. }))
}
