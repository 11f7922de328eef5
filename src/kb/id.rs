//! Dense integer ids, and the vectors and hash-consing tables that they index.
//!
//! Invariant: ids are handed out in order from zero, so they never depend on hash order.

use std::hash::{BuildHasher, Hash};
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

pub(crate) trait Id: Copy {
    fn new(index: usize) -> Self;
    fn index(self) -> usize;
}

macro_rules! define_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(u32);

        impl $crate::kb::Id for $name {
            #[inline]
            fn new(index: usize) -> Self {
                debug_assert!(u32::try_from(index).is_ok());
                Self(index as u32)
            }

            #[inline]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use define_id;

/// A vector indexed by one kind of id.
#[derive(Clone, Debug)]
pub(crate) struct IdVec<I, T>(Vec<T>, PhantomData<I>);

impl<I: Id, T> IdVec<I, T> {
    pub fn push(&mut self, item: T) -> I {
        self.0.push(item);
        I::new(self.0.len() - 1)
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    pub fn entries(&self) -> impl Iterator<Item = (I, &T)> {
        self.ids().zip(&self.0)
    }
}

impl<I, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(items: Vec<T>) -> Self {
        Self(items, PhantomData)
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = Vec<T>;

    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.0[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.0[id.index()]
    }
}

/// A hash-consing table: equal values get one id.
#[derive(Clone, Debug)]
pub(crate) struct Table<I, T> {
    values: IdVec<I, T>,
    index: HashTable<I>,
}

impl<I: Id, T: Hash + Eq> Table<I, T> {
    pub fn intern(&mut self, value: T) -> I {
        let hash = FxBuildHasher.hash_one(&value);
        if let Some(&id) = self.index.find(hash, |&id| self.values[id] == value) {
            return id;
        }
        let id = self.values.push(value);
        self.index.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(&self.values[id]));
        id
    }

    pub fn find(&self, value: &T) -> Option<I> {
        self.index.find(FxBuildHasher.hash_one(value), |&id| self.values[id] == *value).copied()
    }
}

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Self { values: IdVec::default(), index: HashTable::new() }
    }
}

impl<I, T> Deref for Table<I, T> {
    type Target = IdVec<I, T>;

    fn deref(&self) -> &IdVec<I, T> {
        &self.values
    }
}
