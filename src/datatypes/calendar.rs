//! Dates, times and durations (XML Schema 1.1, part 2, sections 3.3.6 to 3.3.14).
//!
//! Invariant: a value is placed by its first instant, in seconds from the start of the year 0 of
//! the proleptic Gregorian calendar. Fields that a type lacks are taken from that instant.

use std::ops::{Range, RangeInclusive};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::lexical::{decimal, digits};
use super::value::{Point, Space, Value};

pub(super) const DAY: i128 = 86_400;
/// The offsets that a time zone can have, in minutes.
pub(super) const ZONES: RangeInclusive<i16> = -840..=840;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Calendar {
    DateTime,
    Time,
    Date,
    YearMonth,
    Year,
    MonthDay,
    Month,
    Day,
}

impl Calendar {
    /// How values are written: a letter for each field, and the characters between them.
    fn layout(self) -> &'static str {
        match self {
            Self::DateTime => "y-o-dTh:m:s",
            Self::Time => "h:m:s",
            Self::Date => "y-o-d",
            Self::YearMonth => "y-o",
            Self::Year => "y",
            Self::MonthDay => "--o-d",
            Self::Month => "--o",
            Self::Day => "---d",
        }
    }

    /// The seconds that local values keep to, if they do not fill the time line.
    pub fn span(self) -> Option<Range<i128>> {
        match self {
            Self::Time => Some(0..DAY),
            Self::Day => Some(0..31 * DAY),
            Self::MonthDay | Self::Month => Some(0..366 * DAY),
            Self::DateTime | Self::Date | Self::YearMonth | Self::Year => None,
        }
    }

    /// The number of the last local value at or before a second; `None` if values lie densely.
    pub fn rank(self, second: i128) -> Option<i128> {
        let day = second.div_euclid(DAY);
        let month = || {
            // 4,800 months have 146,097 days, which puts the guess within one of the truth.
            let guess = (day * 4800).div_euclid(146_097);
            (guess - 1..=guess + 1).rfind(|&month| first_day(month) <= day).unwrap_or(guess)
        };
        match self {
            Self::DateTime | Self::Time => None,
            Self::Date | Self::MonthDay | Self::Day => Some(day),
            Self::YearMonth | Self::Month => Some(month()),
            Self::Year => Some(month().div_euclid(12)),
        }
    }

    pub fn parse(self, mut text: &str) -> Option<Value> {
        let [mut year, mut month, mut day, mut hour, mut minute] = [0, 1, 1, 0, 0];
        let mut second = BigRational::zero();
        for field in self.layout().chars() {
            match field {
                'y' => year = take_year(&mut text)?,
                'o' => month = take_pair(&mut text, 1..=12)?,
                'd' => day = take_pair(&mut text, 1..=31)?,
                'h' => hour = take_pair(&mut text, 0..=24)?,
                'm' => minute = take_pair(&mut text, 0..=59)?,
                's' => second = take_seconds(&mut text)?,
                separator => text = text.strip_prefix(separator)?,
            }
        }
        let (month, zone) = (12 * year + month - 1, zone(text)?);
        let day = first_day(month) + day - 1;
        if day >= first_day(month + 1) || (hour == 24 && !(minute == 0 && second.is_zero())) {
            return None;
        }
        let hour = if self == Self::Time { hour % 24 } else { hour };
        let variant = zone.unwrap_or(0);
        let whole = day * DAY + 60 * (60 * hour + minute - i128::from(variant));
        let space = if zone.is_some() { Space::Zoned(self) } else { Space::Local(self) };
        Some(Value::Point(Point { space, at: second + BigInt::from(whole), variant }))
    }
}

/// The number of the first day of a month, both counted from January of the year 0.
fn first_day(month: i128) -> i128 {
    // Years that start in March have their leap day last.
    let (year, month) = ((month - 2).div_euclid(12), (month - 2).rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    365 * year + leap_days + (153 * month + 2) / 5 + 60
}

fn take_while<'a>(text: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let (taken, rest) = text.split_at(text.find(|c| !wanted(c)).unwrap_or(text.len()));
    *text = rest;
    taken
}

fn take_pair(text: &mut &str, allowed: RangeInclusive<i128>) -> Option<i128> {
    let pair = take_while(text, |c| c.is_ascii_digit());
    pair.parse().ok().filter(|number| pair.len() == 2 && allowed.contains(number))
}

fn take_year(text: &mut &str) -> Option<i128> {
    let sign = if text.starts_with('-') { -1 } else { 1 };
    *text = text.strip_prefix('-').unwrap_or(text);
    let year = take_while(text, |c| c.is_ascii_digit());
    let is_well_formed = year.len() == 4 || (year.len() > 4 && !year.starts_with('0'));
    year.parse::<u64>().ok().filter(|_| is_well_formed).map(|year| sign * i128::from(year))
}

fn take_seconds(text: &mut &str) -> Option<BigRational> {
    let seconds = take_while(text, |c| c.is_ascii_digit() || c == '.');
    take_pair(&mut { seconds }, 0..=59)?;
    decimal(seconds).filter(|_| !seconds.ends_with('.'))
}

/// The offset, if there is one; `None` if the text is anything but a time zone or empty.
fn zone(text: &str) -> Option<Option<i16>> {
    let (sign, mut rest) = match text.split_at_checked(1) {
        None if text.is_empty() => return Some(None),
        Some(("Z", "")) => return Some(Some(0)),
        Some(("+", rest)) => (1, rest),
        Some(("-", rest)) => (-1, rest),
        _ => return None,
    };
    let hours = take_pair(&mut rest, 0..=14)?;
    rest = rest.strip_prefix(':')?;
    let offset = (sign * (60 * hours + take_pair(&mut rest, 0..=59)?)).to_i16()?;
    (rest.is_empty() && ZONES.contains(&offset)).then_some(Some(offset))
}

pub(super) fn duration(text: &str) -> Option<Value> {
    let (sign, text) = text.strip_prefix('-').map_or(("", text), |rest| ("-", rest));
    let body = text.strip_prefix('P').filter(|body| !body.is_empty() && !body.ends_with('T'))?;
    let (mut date, mut time) = body.split_once('T').unwrap_or((body, ""));
    let field = |text: &mut &str, unit: char, scale: i128| {
        let Some((number, rest)) = text.split_once(unit) else { return Some(BigRational::zero()) };
        *text = rest;
        let is_seconds = unit == 'S' && !number.starts_with(['+', '-']);
        let number = if is_seconds { decimal(number)? } else { digits(number)?.into() };
        Some(number * BigInt::from(scale))
    };
    let months = field(&mut date, 'Y', 12)? + field(&mut date, 'M', 1)?;
    let seconds = field(&mut date, 'D', DAY)? + field(&mut time, 'H', 3600)?;
    let seconds = seconds + field(&mut time, 'M', 60)? + field(&mut time, 'S', 1)?;
    let space = Space::Duration { months: !months.is_zero(), seconds: !seconds.is_zero() };
    let sign = if months.is_zero() && seconds.is_zero() { "" } else { sign };
    (date.is_empty() && time.is_empty())
        .then(|| Value::text(space, format!("{sign}{months} {seconds}")))
}
