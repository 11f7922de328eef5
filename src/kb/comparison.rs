//! The comparisons that rules and queries can make between two data values.
//!
//! Invariant: this is syntax. The `datatypes` layer knows the order of values.

const BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    pub const ALL: [Self; 6] = [
        Self::Equal,
        Self::NotEqual,
        Self::Less,
        Self::LessOrEqual,
        Self::Greater,
        Self::GreaterOrEqual,
    ];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        }
    }

    /// The local name of the SWRL built-in.
    pub fn built_in(self) -> &'static str {
        match self {
            Self::Equal => "equal",
            Self::NotEqual => "notEqual",
            Self::Less => "lessThan",
            Self::LessOrEqual => "lessThanOrEqual",
            Self::Greater => "greaterThan",
            Self::GreaterOrEqual => "greaterThanOrEqual",
        }
    }

    pub fn iri(self) -> String {
        format!("{BUILT_INS}{}", self.built_in())
    }

    /// The comparison that a SWRL built-in stands for, by its full IRI.
    pub fn of_built_in(iri: &str) -> Option<Self> {
        let name = iri.strip_prefix(BUILT_INS)?;
        Self::ALL.into_iter().find(|comparison| comparison.built_in() == name)
    }

    /// The comparison that says the same with its operands swapped.
    pub fn converse(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
        }
    }
}
