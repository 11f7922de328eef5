//! From a value to a literal that denotes it.
//!
//! Invariant: reading the literal gives the value back.

use data_encoding::{BASE64, HEXLOWER};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::builtin::{Builtin, OWL, RDF, XSD};
use super::calendar::{Calendar, DAY, first_day};
use super::lexical::plain;
use super::value::{Point, Precision, Space, Value, number_space};
use crate::kb::{KnowledgeBase, Literal, LiteralId};

/// `None` for the few values that this cannot write, such as an IRI that starts with a space.
pub(super) fn literal(kb: &mut KnowledgeBase, value: &Value) -> Option<LiteralId> {
    let (text, iri) = spelling(value)?;
    let language = match value {
        Value::Text { space: Space::Tagged, language, .. } => Some(language.clone()),
        Value::Text { .. } | Value::Point(_) => None,
    };
    let read = match &language {
        Some(language) => plain(&text, language),
        None => Builtin::named(&iri)?.parse(&text),
    };
    (read.as_ref() == Some(value)).then(|| {
        let datatype = kb.names.datatypes.intern(&iri);
        kb.data.literals.intern(Literal { text: text.into(), datatype, language })
    })
}

/// The text, and the IRI of the datatype.
fn spelling(value: &Value) -> Option<(String, String)> {
    let xsd = |text: String, name: &str| Some((text, format!("{XSD}{name}")));
    let floating = |precision| if precision == Precision::Single { "float" } else { "double" };
    match value {
        Value::Point(point @ Point { space, at, .. }) => match *space {
            Space::Integer => xsd(at.to_string(), "integer"),
            Space::Decimal => xsd(decimal(at)?, "decimal"),
            Space::Rational => Some((at.to_string(), format!("{OWL}rational"))),
            Space::Boolean => xsd((*at.numer() != BigInt::ZERO).to_string(), "boolean"),
            Space::Floating(precision) => {
                xsd(format!("{:e}", point.float()?).replace("inf", "INF"), floating(precision))
            }
            Space::Local(calendar) | Space::Zoned(calendar) => {
                xsd(moment(point, calendar)?, calendar.name())
            }
            _ => None,
        },
        Value::Text { space, text, .. } => match *space {
            Space::String => xsd(text.to_string(), "string"),
            Space::Tagged => Some((text.to_string(), format!("{RDF}PlainLiteral"))),
            Space::Xml => Some((text.to_string(), format!("{RDF}XMLLiteral"))),
            Space::Json => Some((text.to_string(), format!("{RDF}JSON"))),
            Space::Uri => xsd(text.to_string(), "anyURI"),
            Space::Hex => xsd(text.to_string(), "hexBinary"),
            Space::Base64 => {
                xsd(BASE64.encode(&HEXLOWER.decode(text.as_bytes()).ok()?), "base64Binary")
            }
            Space::NotANumber(precision) => xsd(text.to_string(), floating(precision)),
            Space::Duration { .. } => {
                let (months, seconds) = text.split_once(' ')?;
                xsd(format!("P{months}MT{seconds}S"), "duration")
            }
            _ => None,
        },
    }
}

fn decimal(number: &BigRational) -> Option<String> {
    if number_space(number) == Space::Rational {
        return None;
    }
    let (mut scaled, mut places) = (number.clone(), 0);
    while !scaled.is_integer() {
        (scaled, places) = (scaled * BigInt::from(10), places + 1);
    }
    let mut digits = format!("{:0>1$}", scaled.numer().magnitude().to_string(), places + 1);
    if places > 0 {
        digits.insert(digits.len() - places, '.');
    }
    Some(if *number.numer() < BigInt::ZERO { format!("-{digits}") } else { digits })
}

fn moment(point: &Point, calendar: Calendar) -> Option<String> {
    let local = &point.at + BigInt::from(60 * i32::from(point.variant));
    let second = local.floor().to_integer().to_i128()?;
    let month = Calendar::YearMonth.rank(second)?;
    let (year, mut text) = (month.div_euclid(12), String::new());
    for field in calendar.layout().chars() {
        text += &match field {
            'y' => format!("{}{:04}", if year < 0 { "-" } else { "" }, year.abs()),
            'o' => format!("{:02}", month.rem_euclid(12) + 1),
            'd' => format!("{:02}", second.div_euclid(DAY) - first_day(month) + 1),
            'h' => format!("{:02}", second.rem_euclid(DAY) / 3600),
            'm' => format!("{:02}", second.rem_euclid(3600) / 60),
            's' => {
                let fraction = decimal(&(&local - BigInt::from(second)))?;
                format!("{:02}{}", second.rem_euclid(60), &fraction[1..])
            }
            separator => separator.into(),
        };
    }
    if let Space::Zoned(_) = point.space {
        let (sign, minutes) = (if point.variant < 0 { '-' } else { '+' }, point.variant.abs());
        text += &format!("{sign}{:02}:{:02}", minutes / 60, minutes % 60);
    }
    Some(text)
}
