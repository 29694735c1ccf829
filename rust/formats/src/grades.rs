//! From the spellings of grades to their ranks on a real axis.
//!
//! While a file is read, each thread turns spellings into *keys* on its own. A small natural
//! number is its own key; any other spelling is interned. At the end only the distinct spellings
//! are sorted, by their nearest floats and then exactly, and a table takes each key to its rank.
//! Only spellings that differ and share a float are turned into rationals.

use std::borrow::Cow;
use std::hash::BuildHasher;

use rayon::prelude::*;
use relgb::{Axis, Context, Coordinate, Rational, Result};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::message::{invalid, past_limit, quote};
use crate::number;
use crate::text::to_text;

/// The key of a birth that never happens.
pub const NEVER: u32 = u32::MAX;
/// The key of a birth at the infinite start of its axis.
const START: u32 = u32::MAX - 1;
/// Marks the key of an interned spelling. Its other bits are an index and a thread.
const INTERNED: u32 = 1 << 31;
const THREAD_BITS: u32 = 3;
/// The most threads that read one file.
pub const THREADS: usize = 1 << THREAD_BITS;

/// The real axis of these values, in any order and with repeats, and the rank of each. Of equal
/// values the shortest spelling is kept. `-inf`, or `inf` if it is `reversed`, is its start.
pub fn parse_axis(spellings: &[&str], reversed: bool) -> Result<(Axis, Vec<u32>)> {
    let mut keys = Keys::new(0, 1, reversed);
    let key = |spelling: &&str| match keys.intern(spelling.trim().as_bytes())? {
        NEVER => invalid!("{} is not a finite number", quote(spelling)),
        key => Ok(key),
    };
    let mut ranks = spellings.iter().map(key).collect::<Result<Vec<_>>>()?;
    let context = Context::new().with_threads(1);
    let (axis, table) = context.run(|| rank(vec![keys], &context))?;
    ranks.iter_mut().for_each(|key| *key = table.rank(*key));
    Ok((axis, ranks))
}

/// The values that one thread has met on one axis.
pub struct Keys {
    thread: u32,
    reversed: bool,
    infinite_start: bool,
    /// Naturals below this are their own keys. All axes together have tables of bounded size.
    direct: u32,
    /// A bit for each natural that was met.
    naturals: Vec<u64>,
    /// Short spellings are compared as three words, with no pointer to follow.
    short: FxHashMap<[u64; 3], u32>,
    /// By the hash of a spelling. One that loses its place is interned again, which does no harm.
    long: FxHashMap<u64, u32>,
    text: String,
    /// The nearest float of each interned spelling, and where it ends in `text`.
    spellings: Vec<(f64, usize)>,
}

impl Keys {
    pub fn new(thread: usize, parameters: usize, reversed: bool) -> Self {
        let (naturals, short, long, text, spellings) = Default::default();
        let (thread, direct) = (thread as u32, (1 << 22) / parameters as u32);
        Self {
            thread,
            reversed,
            infinite_start: false,
            direct,
            naturals,
            short,
            long,
            text,
            spellings,
        }
    }

    /// Whether this natural number has been noted.
    #[inline]
    pub fn has(&self, value: u32) -> bool {
        self.naturals.get(value as usize / 64).is_some_and(|word| word >> (value % 64) & 1 == 1)
    }

    /// Notes a natural number in its plain spelling, if it is small enough to be its own key.
    #[inline]
    pub fn natural(&mut self, value: u32) -> bool {
        match self.naturals.get_mut(value as usize / 64) {
            Some(word) => *word |= 1 << (value % 64),
            None => return self.larger_natural(value),
        }
        true
    }

    #[cold]
    fn larger_natural(&mut self, value: u32) -> bool {
        value < self.direct && {
            self.naturals.resize(value as usize / 64 + 1, 0);
            self.natural(value)
        }
    }

    /// The key of `spelling`, which `words` holds again, filled up with zeros.
    #[inline]
    pub fn intern_short(&mut self, spelling: &[u8], words: [u64; 3]) -> Result<u32> {
        if let Some(&key) = self.short.get(&words) {
            return Ok(key);
        }
        let key = self.add(spelling)?;
        self.short.insert(words, key);
        Ok(key)
    }

    /// The key of any spelling.
    pub fn intern(&mut self, spelling: &[u8]) -> Result<u32> {
        let hash = FxBuildHasher.hash_one(spelling);
        if let Some(&key) = self.long.get(&hash)
            && self.spelling(key).as_bytes() == spelling
        {
            return Ok(key);
        }
        let key = self.add(spelling)?;
        if key < START {
            self.long.insert(hash, key);
        }
        Ok(key)
    }

    /// The spelling of a key that this thread has interned.
    fn spelling(&self, key: u32) -> &str {
        let index = (key - INTERNED) as usize / THREADS;
        let start = index.checked_sub(1).map_or(0, |before| self.spellings[before].1);
        &self.text[start..self.spellings[index].1]
    }

    fn add(&mut self, spelling: &[u8]) -> Result<u32> {
        let text: Cow<str> = match str::from_utf8(spelling) {
            Ok(text) if text.is_ascii() => text.into(),
            // Word processors write a minus sign of their own.
            _ => to_text(spelling.into()).replace('−', "-").into(),
        };
        if let Some(end) = number::infinite(text.as_bytes(), self.reversed) {
            self.infinite_start |= end == Coordinate::Start;
            return Ok(if end == Coordinate::Start { START } else { NEVER });
        }
        let (index, limit) = (self.spellings.len() as u32, (INTERNED >> THREAD_BITS) - 1);
        if index >= limit {
            past_limit!("an axis has more than {limit} values");
        }
        let float = number::rounded(&text)?;
        self.text.push_str(&text);
        self.spellings.push((float, self.text.len()));
        Ok(INTERNED | index << THREAD_BITS | self.thread)
    }

    /// The nearest float and the key of each interned value.
    fn interned(&self) -> impl Iterator<Item = (f64, u32)> {
        let key = |index: u32| INTERNED | index << THREAD_BITS | self.thread;
        self.spellings.iter().zip(0..).map(move |(spelling, index)| (spelling.0, key(index)))
    }
}

/// The rank of each key of an axis.
#[derive(Default)]
pub struct Ranks {
    naturals: Vec<u32>,
    interned: [Vec<u32>; THREADS],
    /// Whether some key is not its own rank.
    pub moves: bool,
}

impl Ranks {
    #[inline]
    pub fn rank(&self, key: u32) -> u32 {
        match key.checked_sub(INTERNED) {
            None => self.naturals[key as usize],
            Some(_) if key == START => 0,
            Some(key) => self.interned[key as usize % THREADS][key as usize / THREADS],
        }
    }

    fn set(&mut self, key: u32, rank: usize) {
        self.moves |= key as usize != rank;
        *match key.checked_sub(INTERNED) {
            None => &mut self.naturals[key as usize],
            Some(key) => &mut self.interned[key as usize % THREADS][key as usize / THREADS],
        } = rank as u32;
    }
}

/// The axis of what one or more threads have met, in the order of their numbers. Runs inside [`Context::run`].
pub fn rank(mut threads: Vec<Keys>, context: &Context) -> Result<(Axis, Ranks)> {
    let reversed = threads[0].reversed;
    let infinite_start = threads.iter().any(|keys| keys.infinite_start);
    let mut ranks = Ranks { moves: infinite_start, ..Ranks::default() };
    let mut met = Vec::new();
    for keys in &mut threads {
        (keys.short, keys.long) = Default::default();
        ranks.interned[keys.thread as usize] = vec![0; keys.spellings.len()];
        met.resize(met.len().max(keys.naturals.len()), 0);
        met.iter_mut().zip(&keys.naturals).for_each(|(all, own)| *all |= own);
    }
    ranks.naturals = vec![0; 64 * met.len()];
    let words = met.iter().zip(0..).filter(|(word, _)| **word != 0);
    let naturals = words.flat_map(|(word, i): (_, u32)| {
        (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * i + bit)
    });
    let mut values: Vec<_> = naturals.map(|value| (f64::from(value), value)).collect();
    values.extend(threads.iter().flat_map(Keys::interned));
    values.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0));

    let spelling = |key: u32| match key.checked_sub(INTERNED) {
        None => Spelling::digits(key),
        Some(_) => Spelling::Text(threads[key as usize % THREADS].spelling(key)),
    };
    // The keys of equal values, in increasing order. Each run starts with its shortest spelling.
    let mut classes: Vec<&[(f64, u32)]> = Vec::with_capacity(values.len());
    for tie in values.chunk_by_mut(|a, b| a.0 == b.0) {
        context.check()?;
        if tie[1..].iter().all(|other| spelling(other.1).as_ref() == spelling(tie[0].1).as_ref()) {
            classes.push(tie);
            continue;
        }
        let exact = |value: &(f64, u32)| exact(spelling(value.1).as_ref());
        tie.sort_by_cached_key(|value| {
            let text = spelling(value.1).as_ref().to_owned();
            (exact(value), text.len(), text)
        });
        classes.extend(tie.chunk_by(|a, b| exact(a) == exact(b)));
    }
    if reversed {
        classes.reverse();
    }
    for (rank, class) in classes.iter().enumerate() {
        class.iter().for_each(|value| ranks.set(value.1, rank + usize::from(infinite_start)));
    }
    let axis = Axis::deferred(classes.iter().map(|class| spelling(class[0].1)), reversed, exact)?;
    Ok((if infinite_start { axis.with_infinite_start() } else { axis }, ranks))
}

fn exact(spelling: &str) -> Rational {
    number::rational(spelling.as_bytes()).expect("it was checked when it was interned")
}

/// The user's text, or the digits of a natural number without an allocation.
enum Spelling<'a> {
    Text(&'a str),
    Digits([u8; 10], usize),
}

impl Spelling<'_> {
    fn digits(natural: u32) -> Self {
        let (mut buffer, mut digits) = (itoa::Buffer::new(), [0; 10]);
        let text = buffer.format(natural);
        digits[..text.len()].copy_from_slice(text.as_bytes());
        Self::Digits(digits, text.len())
    }
}

impl AsRef<str> for Spelling<'_> {
    fn as_ref(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Digits(digits, length) => str::from_utf8(&digits[..*length]).expect("digits"),
        }
    }
}
