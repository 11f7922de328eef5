//! From the text of a literal to its value.
//!
//! Invariant: text outside a datatype's lexical space gives `None`, never a nearby value. Only
//! white space around a value that is not a string is passed over.

use data_encoding::{BASE64, HEXLOWER, HEXLOWER_PERMISSIVE};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::calendar::{Calendar, duration};
use super::value::{Precision, Space, Value};
use super::xml::canonical_xml;

/// Arithmetic on longer numbers would be slow, and no real file has them.
pub(super) const MAX_DIGITS: usize = 10_000;

/// The ways in which values are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    /// The datatype has no literals.
    None,
    Integer,
    Decimal,
    Rational,
    Floating(Precision),
    Boolean,
    Calendar(Calendar),
    Duration,
    String,
    /// The text, an `@`, and a language that may be empty.
    Plain,
    Uri,
    Hex,
    Base64,
    Xml,
}

impl Notation {
    pub fn parse(self, written: &str) -> Option<Value> {
        let text = written.trim_ascii();
        match self {
            Self::None => None,
            Self::Integer => signed(text, |text| digits(text).map(Into::into)).map(Value::number),
            Self::Decimal => decimal(text).map(Value::number),
            Self::Rational => signed(text, fraction).map(Value::number),
            Self::Floating(precision) => floating(text, precision),
            Self::Boolean => match text {
                "false" | "0" => Some(Value::point(Space::Boolean, 0, 0)),
                "true" | "1" => Some(Value::point(Space::Boolean, 1, 0)),
                _ => None,
            },
            Self::Calendar(calendar) => calendar.parse(text),
            Self::Duration => duration(text),
            Self::String => Some(Value::text(Space::String, written)),
            Self::Plain => {
                written.rsplit_once('@').and_then(|(text, language)| plain(text, language))
            }
            Self::Uri => Some(Value::text(Space::Uri, text)),
            Self::Hex => {
                Some(binary(Space::Hex, &HEXLOWER_PERMISSIVE.decode(text.as_bytes()).ok()?))
            }
            Self::Base64 => {
                let packed: Vec<u8> = text.bytes().filter(|c| !c.is_ascii_whitespace()).collect();
                Some(binary(Space::Base64, &BASE64.decode(&packed).ok()?))
            }
            Self::Xml => canonical_xml(written).map(|xml| Value::text(Space::Xml, xml)),
        }
    }
}

pub(super) fn plain(text: &str, language: &str) -> Option<Value> {
    if language.is_empty() {
        return Some(Value::text(Space::String, text));
    }
    let is_subtag =
        |tag: &str| (1..=8).contains(&tag.len()) && tag.bytes().all(|c| c.is_ascii_alphanumeric());
    let starts_well = language.bytes().take_while(|&c| c != b'-').all(|c| c.is_ascii_alphabetic());
    (starts_well && language.split('-').all(is_subtag)).then(|| Value::Text {
        space: Space::Tagged,
        text: text.into(),
        language: language.to_ascii_lowercase().into(),
    })
}

fn binary(space: Space, octets: &[u8]) -> Value {
    Value::text(space, HEXLOWER.encode(octets))
}

pub(super) fn digits(text: &str) -> Option<BigInt> {
    let is_number = text.len() <= MAX_DIGITS && text.bytes().all(|c| c.is_ascii_digit());
    is_number.then(|| text.parse().ok()).flatten()
}

fn signed(text: &str, magnitude: impl Fn(&str) -> Option<BigRational>) -> Option<BigRational> {
    match text.strip_prefix('-') {
        Some(rest) => magnitude(rest).map(|number| -number),
        None => magnitude(text.strip_prefix('+').unwrap_or(text)),
    }
}

pub(super) fn decimal(text: &str) -> Option<BigRational> {
    signed(text, |text| {
        let (whole, part) = text.split_once('.').unwrap_or((text, ""));
        let scaled = digits(&[whole, part].concat())?;
        Some(BigRational::new(scaled, BigInt::from(10).pow(part.len() as u32)))
    })
}

fn fraction(text: &str) -> Option<BigRational> {
    let (numerator, denominator) = text.split_once('/')?;
    let denominator = digits(denominator).filter(|denominator| !denominator.is_zero())?;
    Some(BigRational::new(digits(numerator)?, denominator))
}

fn floating(text: &str, precision: Precision) -> Option<Value> {
    if text == "NaN" {
        return Some(Value::text(Space::NotANumber(precision), text));
    }
    // The standard parser also takes spellings such as `infinity`, which XML Schema does not.
    let is_numeral = text.bytes().all(|c| c.is_ascii_digit() || b"+-.eE".contains(&c));
    if !is_numeral && !matches!(text, "INF" | "+INF" | "-INF") {
        return None;
    }
    // The bits of a positive number are its rank.
    let rank = match precision {
        Precision::Single => i128::from(text.parse::<f32>().ok()?.abs().to_bits()),
        Precision::Double => i128::from(text.parse::<f64>().ok()?.abs().to_bits()),
    };
    let is_negative = text.starts_with('-');
    let at = if is_negative { -rank } else { rank };
    Some(Value::point(Space::Floating(precision), at, (is_negative && rank == 0).into()))
}
