//! Order in the ordered spaces, and the number of values between two places.
//!
//! Invariant: counts are exact, except that `u64::MAX` stands for any larger number too.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::calendar::{Calendar, ZONES};
use super::value::{Point, Space, number_space};

pub(super) const MANY: u64 = u64::MAX;

/// How far apart, in seconds, places in the two spaces must be to be in order; `None` if they never
/// are. A time with no zone might be in any, so it must be over 14 hours from a zoned one.
pub(super) fn margin(a: Space, b: Space) -> Option<i32> {
    let is_number = |space| {
        matches!(space, Space::Integer | Space::Decimal | Space::Rational | Space::Irrational)
    };
    match (a, b) {
        (Space::Local(a), Space::Zoned(b)) | (Space::Zoned(a), Space::Local(b)) if a == b => {
            Some(60 * i32::from(*ZONES.end()))
        }
        (Space::Floating(_) | Space::Local(_) | Space::Zoned(_), _) if a == b => Some(0),
        _ => (is_number(a) && is_number(b)).then_some(0),
    }
}

pub(super) fn compare(a: &Point, b: &Point) -> Option<Ordering> {
    match margin(a.space, b.space)? {
        0 => Some(a.at.cmp(&b.at)),
        margin if a.at > &b.at + BigInt::from(margin) => Some(Ordering::Greater),
        margin if a.at < &b.at - BigInt::from(margin) => Some(Ordering::Less),
        _ => None,
    }
}

/// One place, or the open interval between two. A missing end is infinitely far.
#[derive(Clone, Copy)]
pub(super) enum Interval<'a> {
    At(&'a BigRational),
    Between(Option<&'a BigRational>, Option<&'a BigRational>),
}

impl<'a> Interval<'a> {
    /// The intervals, from left to right, into which sorted, distinct cuts divide a line.
    pub fn all(cuts: &'a [BigRational]) -> impl Iterator<Item = Self> {
        debug_assert!(cuts.is_sorted_by(|a, b| a < b));
        (0..=2 * cuts.len()).map(|part| match (part / 2, part % 2) {
            (at, 0) => Self::Between(cuts[..at].last(), cuts.get(at)),
            (at, _) => Self::At(&cuts[at]),
        })
    }

    /// Some place in the interval, which need not have a value.
    pub fn sample(self) -> BigRational {
        match self {
            Self::At(place) => place.clone(),
            Self::Between(Some(low), Some(high)) => (low + high) / BigInt::from(2),
            Self::Between(Some(low), None) => low + BigInt::from(1),
            Self::Between(None, Some(high)) => high - BigInt::from(1),
            Self::Between(None, None) => BigRational::default(),
        }
    }

    pub fn count(self, space: Space) -> u64 {
        match (space, self) {
            (Space::Local(calendar), _) => self.moments(calendar, 0),
            (Space::Zoned(calendar), _) => ZONES
                .map(|zone| self.moments(calendar, 60 * i128::from(zone)))
                .try_fold(0, u64::checked_add)
                .unwrap_or(MANY),
            (Space::Floating(precision), _) => {
                let infinity = i128::from(precision.infinity());
                self.integers(Some((-infinity, infinity))) + self.integers(Some((0, 0)))
            }
            (Space::Integer, _) => self.integers(None),
            (_, Self::At(place)) => (number_space(place) == space).into(),
            (_, Self::Between(..)) => MANY,
        }
    }

    /// The least and the greatest integer in the interval, and within two more ends.
    pub fn integer_ends(self, within: Option<(i128, i128)>) -> [Option<BigInt>; 2] {
        let [low, high] = match self {
            Self::At(place) => [Some(place.ceil().to_integer()), Some(place.floor().to_integer())],
            Self::Between(low, high) => [
                low.map(|low| low.floor().to_integer() + 1),
                high.map(|high| high.ceil().to_integer() - 1),
            ],
        };
        [
            low.into_iter().chain(within.map(|ends| ends.0.into())).max(),
            high.into_iter().chain(within.map(|ends| ends.1.into())).min(),
        ]
    }

    fn integers(self, within: Option<(i128, i128)>) -> u64 {
        let [low, high] = self.integer_ends(within);
        let count = |(low, high): (BigInt, BigInt)| (high - low + 1_u8).max(BigInt::ZERO).to_u64();
        low.zip(high).and_then(count).unwrap_or(MANY)
    }

    /// The number of dates or times in the interval, in the zone that is `ahead` seconds ahead.
    pub fn moments(self, calendar: Calendar, ahead: i128) -> u64 {
        let span = calendar.span().map(|span| span.start - ahead..span.end - ahead);
        if calendar.rank(0).is_none() {
            let Some(span) = span else { return if let Self::At(_) = self { 1 } else { MANY } };
            let [start, end] =
                [span.start, span.end].map(|second| BigRational::from(BigInt::from(second)));
            return match self {
                Self::At(place) => (start <= *place && *place < end).into(),
                Self::Between(low, high) => {
                    let overlaps =
                        low.is_none_or(|low| *low < end) && high.is_none_or(|high| *high > start);
                    if overlaps { MANY } else { 0 }
                }
            };
        }
        let [low, high] = self
            .integer_ends(span.map(|span| (span.start, span.end - 1)))
            .map(|end| end?.to_i128());
        let count = |(low, high): (i128, i128)| {
            (calendar.rank(high + ahead)? - calendar.rank(low - 1 + ahead)?).max(0).to_u64()
        };
        low.zip(high).and_then(count).unwrap_or(MANY)
    }
}
