//! The parts of a base that its clones share.
//!
//! Invariant: a change through one clone is never seen through another.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// A value that is plain while the base is read, and copied on write once it is sealed.
#[derive(Clone, Debug)]
pub(crate) enum Shared<T> {
    Open(T),
    Sealed(Arc<T>),
}

impl<T: Default> Shared<T> {
    pub(super) fn seal(&mut self) {
        if let Self::Open(value) = self {
            *self = Self::Sealed(Arc::new(std::mem::take(value)));
        }
    }
}

impl<T: Default> Default for Shared<T> {
    fn default() -> Self {
        Self::Open(T::default())
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        match self {
            Self::Open(value) => value,
            Self::Sealed(value) => value,
        }
    }
}

impl<T: Clone> DerefMut for Shared<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        match self {
            Self::Open(value) => value,
            Self::Sealed(value) => Arc::make_mut(value),
        }
    }
}
