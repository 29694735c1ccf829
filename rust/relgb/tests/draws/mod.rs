//! Random choices that proptest can shrink, for inputs that are built step by step.

#![allow(dead_code, reason = "each test program takes a part")]

use std::ops::{Bound, RangeBounds};

use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Reads choices off a tape, and then from a seeded generator. A lesser word gives a lesser choice,
/// so a shrunken tape gives a simpler input.
pub struct Draws(std::vec::IntoIter<u32>, fastrand::Rng);

/// Runs `test` on so many tapes, and shrinks the first on which it panics.
pub fn for_all(cases: u32, test: impl Fn(Draws)) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(cases.into()),
        failure_persistence: None,
        max_shrink_iters: 2000,
        ..Config::default()
    };
    let tapes = (proptest::collection::vec(proptest::num::u32::ANY, 512), proptest::num::u64::ANY);
    let outcome = TestRunner::new(config).run(&tapes, |(tape, seed)| {
        test(Draws(tape.into_iter(), fastrand::Rng::with_seed(seed)));
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

macro_rules! ranges {
    ($($type:ident)*) => {$(
        pub fn $type(&mut self, range: impl RangeBounds<$type>) -> $type {
            let low = if let Bound::Included(&low) = range.start_bound() { low as i128 } else { 0 };
            let end = match range.end_bound() {
                Bound::Included(&last) => last as i128 + 1,
                Bound::Excluded(&end) => end as i128,
                Bound::Unbounded => $type::MAX as i128 + 1,
            };
            let word = self.0.next().unwrap_or_else(|| self.1.u32(..));
            (low + ((i128::from(word) * (end - low)) >> 32)) as $type
        }
    )*};
}

impl Draws {
    pub fn with_seed(seed: u64) -> Self {
        Self(Vec::new().into_iter(), fastrand::Rng::with_seed(seed))
    }

    ranges!(u8 u32 usize i64);

    pub fn bool(&mut self) -> bool {
        self.u8(..2) == 1
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (0..items.len()).for_each(|i| items.swap(i, self.usize(i..items.len())));
    }
}
