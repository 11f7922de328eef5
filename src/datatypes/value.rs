//! Data values, and the disjoint spaces that they lie in.
//!
//! Invariant: two literals denote one value exactly when their [`Value`]s are equal. Every
//! built-in datatype is a union of spaces, at most cut down by facets.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::calendar::Calendar;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Space {
    Integer,
    /// The decimals that are not integers.
    Decimal,
    /// The rationals that are not decimals.
    Rational,
    Irrational,
    /// The numbers and infinities of a floating-point type, placed by rank.
    Floating(Precision),
    NotANumber(Precision),
    Boolean,
    /// Dates and times with no time zone, placed by their seconds on the local time line.
    Local(Calendar),
    /// Dates and times with a time zone, placed by their seconds in UTC.
    Zoned(Calendar),
    /// Durations, by whether they have any months and any seconds.
    Duration {
        months: bool,
        seconds: bool,
    },
    String,
    /// Strings with a language tag.
    Tagged,
    Uri,
    Hex,
    Base64,
    Xml,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Precision {
    Single,
    Double,
}

impl Precision {
    /// The rank of infinity. Zero has rank 0, and each larger number the next.
    pub fn infinity(self) -> u64 {
        match self {
            Self::Single => f32::INFINITY.to_bits().into(),
            Self::Double => f64::INFINITY.to_bits(),
        }
    }
}

/// A value of an ordered space.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Point {
    pub space: Space,
    pub at: BigRational,
    /// Tells apart values that are equal in order: a time zone's minutes, or the sign of a zero.
    pub variant: i16,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Point(Point),
    /// A string, or any other value in a canonical spelling; the language is in lower case.
    Text {
        space: Space,
        text: Box<str>,
        language: Box<str>,
    },
}

impl Value {
    pub fn point(space: Space, at: impl Into<BigInt>, variant: i16) -> Self {
        Self::Point(Point { space, at: at.into().into(), variant })
    }

    pub fn text(space: Space, text: impl Into<Box<str>>) -> Self {
        Self::Text { space, text: text.into(), language: "".into() }
    }

    pub fn number(at: BigRational) -> Self {
        Self::Point(Point { space: number_space(&at), at, variant: 0 })
    }

    /// In characters, or in octets for binary data, which is spelt in hexadecimal.
    pub fn length(&self) -> Option<u64> {
        let Self::Text { space, text, .. } = self else { return None };
        match space {
            Space::String | Space::Tagged | Space::Uri => Some(text.chars().count() as u64),
            Space::Hex | Space::Base64 => Some(text.len() as u64 / 2),
            _ => None,
        }
    }
}

pub(super) fn number_space(number: &BigRational) -> Space {
    // A denominator made of twos and fives divides the power of ten with as many zeros as it has bits.
    let denominator = number.denom();
    if number.is_integer() {
        Space::Integer
    } else if BigInt::from(10).modpow(&denominator.bits().into(), denominator) == BigInt::ZERO {
        Space::Decimal
    } else {
        Space::Rational
    }
}
