//! The kinds of random base, and how often each writes each construct.

/// Each dialect leans on one part of the engines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Acyclic definitions in the structural language, and assertions.
    Structural,
    El,
    /// No disjunction, but inverses, ALL and functional roles.
    Horn,
    Alc,
    Shiq,
    /// Endless chains that have to be blocked, with counting on inverses.
    Cyclic,
    /// Many elements that point at an individual, which counts them.
    Crowded,
    /// Numbers up to 30.
    Counting,
    /// Chains, Self and the other role axioms.
    Roles,
    /// Boolean combinations of assertions, and rules.
    Boolean,
    Sroiq,
    /// The top and bottom roles, Nothing, and bounds of zero.
    BuiltIn,
    /// Keys, with anonymous individuals and ones that are only declared.
    Keys,
    /// Data roles and data ranges.
    Data,
}

use Dialect::{
    Alc, Boolean, BuiltIn, Counting, Crowded, Cyclic, Data, El, Horn, Keys, Roles, Shiq, Sroiq,
    Structural,
};

impl Dialect {
    pub const ALL: &[Self] = &[
        Structural, El, Horn, Alc, Shiq, Cyclic, Crowded, Counting, Roles, Boolean, Sroiq, BuiltIn,
        Keys, Data,
    ];

    /// The dialects that an extension is mixed into. The small ones matter most, because there the
    /// incomplete engines claim to be complete.
    pub(super) const HOSTS: &[Self] = &[Structural, El, El, Horn, Alc, Roles, Boolean, Sroiq];

    /// Whether it only adds constructs to a host. Such a base may leave the decidable language.
    pub fn is_extension(self) -> bool {
        matches!(self, BuiltIn | Keys | Data)
    }

    /// One letter for each constructor of `Generator::concept`, repeated to weight it.
    pub(super) fn constructors(self) -> &'static str {
        match self {
            Structural => "&&&AAAnnF",
            El => "&&&EEEEEFS",
            Horn => "&&EEEEAA1",
            Alc => "&&||!EEAA",
            Shiq => "&&||!EEAA>><<",
            Cyclic => "&|EEEEAA>11<",
            Crowded => "&|!EEA>><<<1FFOO",
            Counting => "&&|A>>><<<F",
            Roles => "&|!EEEAAAASF1",
            Boolean => "&|!EA><O",
            Sroiq => "&&||!EEAA>><<1FOOS",
            BuiltIn => "EEEAF0z",
            Keys => "FFv",
            Data => "v",
        }
    }

    /// Likewise for the kinds of `Generator::statement`.
    pub(super) fn statements(self) -> &'static str {
        match self {
            Structural => "iiir",
            El => "pppppddgggiirhtcDRx",
            Horn => "ppppppdgiirhtfDRx",
            Alc => "pppddggTiirDRx",
            Shiq => "ppppddggTiirrhtfDRx~",
            Cyclic => "ppppppTTdgihhtffx",
            Crowded => "pppTTgiiiirhfx~=",
            Counting => "pppdgiiirhxx~",
            Roles => "pppdgTiiirrrhhttccckkkfnD",
            Boolean => "pgiirBBBBBBBnhtf~=V",
            Sroiq => "ppppddggTiiirrhhtcckfDRxnB~=V",
            BuiltIn => "cccrrrhhk",
            Keys => "KKIrrv~",
            Data => "v",
        }
    }
}
