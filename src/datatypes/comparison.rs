//! How two values compare in a rule or a query.
//!
//! Invariant: this is the order of XPath's value comparisons, on which SWRL's built-ins rest. It is
//! wider than that of facets: a decimal, a float and a double are different values, but compare.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::order;
use super::value::{Point, Precision, Space, Value};
use crate::kb::Comparison;

pub(super) fn holds(comparison: Comparison, left: &Value, right: &Value) -> bool {
    let order = order(left, right);
    let is_nan = matches!(left, Value::Text { space: Space::NotANumber(_), .. });
    let is_equal = order.map_or(left == right && !is_nan, Ordering::is_eq);
    match comparison {
        Comparison::Equal => is_equal,
        Comparison::NotEqual => !is_equal,
        Comparison::Less => order == Some(Ordering::Less),
        Comparison::LessOrEqual => is_equal || order == Some(Ordering::Less),
        Comparison::Greater => order == Some(Ordering::Greater),
        Comparison::GreaterOrEqual => is_equal || order == Some(Ordering::Greater),
    }
}

fn order(left: &Value, right: &Value) -> Option<Ordering> {
    match (left, right) {
        (Value::Point(left), Value::Point(right)) => match (left.space, right.space) {
            (Space::Boolean, Space::Boolean) => Some(left.at.cmp(&right.at)),
            (Space::Floating(one), Space::Floating(other)) => promoted(left, right, one.max(other)),
            (Space::Floating(precision), _) | (_, Space::Floating(precision)) => {
                promoted(left, right, precision)
            }
            _ => order::compare(left, right),
        },
        (
            Value::Text { space, text, language },
            Value::Text { space: other_space, text: other_text, language: other_language },
        ) => match (space, other_space) {
            (Space::String, Space::String) | (Space::Uri, Space::Uri) => Some(text.cmp(other_text)),
            (Space::Tagged, Space::Tagged) => {
                (language == other_language).then(|| text.cmp(other_text))
            }
            (Space::Duration { .. }, Space::Duration { .. }) => {
                // Months vary in length, so durations compare only if their two parts agree.
                let ([months, seconds], other) = (duration(text)?, duration(other_text)?);
                let (months, seconds) = (months.cmp(&other[0]), seconds.cmp(&other[1]));
                (months.is_eq() || seconds != months.reverse()).then_some(months.then(seconds))
            }
            _ => None,
        },
        (Value::Point(_), Value::Text { .. }) | (Value::Text { .. }, Value::Point(_)) => None,
    }
}

/// Compares two numbers after rounding both to a floating-point type.
fn promoted(left: &Point, right: &Point, precision: Precision) -> Option<Ordering> {
    Some(left.rounded(precision)?.at.cmp(&right.rounded(precision)?.at))
}

/// The months and the seconds of a duration, from its canonical spelling.
fn duration(text: &str) -> Option<[BigRational; 2]> {
    let (sign, text) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (months, seconds) = text.split_once(' ')?;
    let signed = |part: &str| Some(part.parse::<BigRational>().ok()? * BigInt::from(sign));
    Some([signed(months)?, signed(seconds)?])
}
