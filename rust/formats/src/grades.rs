//! From the spellings of grades to their ranks on a real axis.
//!
//! While a file is read, each thread turns spellings into *keys* on its own. A small natural
//! number is its own key; any other spelling is interned. At the end only the distinct spellings
//! are sorted, by their nearest floats and then exactly, and a table takes each key to its rank.

use rayon::prelude::*;
use relgb::{Axis, Context, Coordinate, Rational, Result};
use rustc_hash::FxHashMap;

use crate::message::{invalid, past_limit, quote};
use crate::number;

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
    long: FxHashMap<Box<[u8]>, u32>,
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
        if let Some(&key) = self.long.get(spelling) {
            return Ok(key);
        }
        let key = self.add(spelling)?;
        self.long.insert(spelling.into(), key);
        Ok(key)
    }

    fn add(&mut self, spelling: &[u8]) -> Result<u32> {
        let mut text = String::from_utf8_lossy(spelling);
        if !text.is_ascii() {
            // Word processors write a minus sign of their own.
            text = crate::source::to_text(spelling.into()).replace('−', "-").into();
        }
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

    /// The nearest float, the spelling and the key of each interned value.
    fn interned(&self) -> impl Iterator<Item = (f64, &str, u32)> {
        let mut start = 0;
        self.spellings.iter().zip(0..).map(move |(&(float, end), index)| {
            let spelling = &self.text[std::mem::replace(&mut start, end)..end];
            (float, spelling, INTERNED | index << THREAD_BITS | self.thread)
        })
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

/// The axis of what one or more threads have met. Runs inside [`Context::run`].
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
    // A natural has no stored spelling, and so the shortest.
    let mut values: Vec<_> = naturals.map(|value| (f64::from(value), "", value)).collect();
    values.extend(threads.iter().flat_map(Keys::interned));
    values.par_sort_unstable_by(|a, b| {
        a.0.total_cmp(&b.0).then_with(|| (a.1.len(), a.1).cmp(&(b.1.len(), b.1)))
    });

    let exact = |&(_, spelling, key): &(f64, &str, u32)| match spelling {
        "" => Ok(Rational::from(i64::from(key))),
        _ => context.check().and_then(|()| number::rational(spelling.as_bytes())),
    };
    let exact: Vec<Rational> =
        values.par_iter().with_min_len(1 << 10).map(exact).collect::<Result<_>>()?;
    let mut order: Vec<usize> = (0..values.len()).collect();
    for tie in order.chunk_by_mut(|&a, &b| values[a].0 == values[b].0) {
        if tie[1..].iter().any(|&i| exact[i] != exact[tie[0]]) {
            tie.sort_by_key(|&i| &exact[i]);
        }
    }
    let mut classes: Vec<_> =
        order.chunk_by(|&a, &b| values[a].0 == values[b].0 && exact[a] == exact[b]).collect();
    if reversed {
        classes.reverse();
    }
    for (rank, class) in classes.iter().enumerate() {
        class.iter().for_each(|&i| ranks.set(values[i].2, rank + usize::from(infinite_start)));
    }
    let spelled = classes.iter().map(|class| {
        let (_, spelling, key) = values[class[0]];
        (exact[class[0]].clone(), Spelling::new(spelling, key))
    });
    let axis = Axis::real(spelled, reversed)?;
    Ok((if infinite_start { axis.with_infinite_start() } else { axis }, ranks))
}

/// The user's text, or the digits of a natural number without an allocation.
enum Spelling<'a> {
    Text(&'a str),
    Digits([u8; 10], usize),
}

impl<'a> Spelling<'a> {
    fn new(text: &'a str, natural: u32) -> Self {
        if !text.is_empty() {
            return Self::Text(text);
        }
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
