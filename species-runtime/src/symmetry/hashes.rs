//! Finds values that are stored elsewhere, so that a set of them needs no second copy.

use rustc_hash::FxBuildHasher;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};

/// By the hash of a value, its number. A value whose hash is taken has the next free one.
#[derive(Default)]
pub struct Hashes(HashMap<u64, u32, FxBuildHasher>);

/// Where a missing value belongs.
pub struct Vacancy(u64);

impl Hashes {
    /// The number of a value. `is_it` tells whether a number stands for that value.
    #[inline]
    pub fn find(&self, value: impl Hash, is_it: impl Fn(u32) -> bool) -> Result<u32, Vacancy> {
        let mut hash = FxBuildHasher.hash_one(value);
        while let Some(&number) = self.0.get(&hash) {
            if is_it(number) {
                return Ok(number);
            }
            hash = hash.wrapping_add(1);
        }
        Err(Vacancy(hash))
    }

    #[inline]
    pub fn insert(&mut self, Vacancy(hash): Vacancy, number: u32) {
        self.0.insert(hash, number);
    }
}
