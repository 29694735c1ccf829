//! The named arguments of a job, read as the types that an operation wants.

use std::borrow::Cow;
use std::sync::Arc;

use relgb::{
    Characteristic, Complex, Coordinate, Diagram, Flange, FreeModule, GradedResolution, Matrix,
    Options, Rational, Ring, Subquotient,
};

use crate::error::{Result, fail};
use crate::value::{Handle, Value, double};

/// The most threads of a job.
const THREADS: usize = 1024;

pub(crate) enum Argument {
    Integers(Vec<i64>),
    /// The caller's own array, which lasts only as long as the job.
    Doubles(&'static [f64]),
    Text(Vec<u8>),
    Value(Arc<Handle>),
}

pub(crate) struct Arguments {
    operation: &'static str,
    given: Vec<(&'static str, Argument)>,
}

impl Arguments {
    pub fn new(operation: &'static str) -> Self {
        Self { operation, given: Vec::new() }
    }

    pub fn set(&mut self, key: &'static str, argument: Argument) {
        self.given.retain(|given| given.0 != key);
        self.given.push((key, argument));
    }

    pub fn has(&self, key: &str) -> bool {
        self.given.iter().any(|given| given.0 == key)
    }

    /// The argument, if it was given as doubles.
    pub fn lent(&self, key: &str) -> Option<&[f64]> {
        self.given.iter().find_map(|given| match given.1 {
            Argument::Doubles(doubles) if given.0 == key => Some(doubles),
            _ => None,
        })
    }

    pub fn optional<'a, T: Read<'a>>(&'a self, key: &str) -> Result<Option<T>> {
        let given = self.given.iter().find(|given| given.0 == key);
        given.map(|given| T::read(&given.1).map_err(|e| e.at(format_args!("`{key}`")))).transpose()
    }

    pub fn get<'a, T: Read<'a>>(&'a self, key: &str) -> Result<T> {
        let Some(value) = self.optional(key)? else {
            fail!(RELGB_MISUSE, "{} needs the argument `{key}`", self.operation)
        };
        Ok(value)
    }

    /// An array of `length` items.
    pub fn sized<'a, T>(&'a self, key: &str, length: usize) -> Result<Vec<T>>
    where
        Vec<T>: Read<'a>,
    {
        let items: Vec<T> =
            if length == 0 { self.optional(key)?.unwrap_or_default() } else { self.get(key)? };
        if items.len() != length {
            fail!(RELGB_INVALID, "`{key}` has {} entries, where {length} are needed", items.len());
        }
        Ok(items)
    }

    /// A flat array, cut into rows of `width` items.
    pub fn rows<'a, T: Clone>(&'a self, key: &str, width: usize) -> Result<Vec<Vec<T>>>
    where
        Vec<T>: Read<'a>,
    {
        let items: Vec<T> = self.get(key)?;
        if !items.len().is_multiple_of(width) {
            fail!(RELGB_INVALID, "`{key}` has {} entries, no multiple of {width}", items.len());
        }
        Ok(items.chunks(width.max(1)).map(<[T]>::to_vec).collect())
    }

    /// A flat array of `count` rows of `width` items.
    pub fn table(&self, key: &str, count: usize, width: usize) -> Result<Vec<Vec<i64>>> {
        let items: Vec<i64> = self.sized(key, count.saturating_mul(width))?;
        Ok((0..count).map(|row| items[row * width..][..width].to_vec()).collect())
    }

    /// Where each of some runs starts, from 0, and where the last ends.
    pub fn starts(&self, key: &str) -> Result<Vec<usize>> {
        let starts: Vec<usize> = self.get(key)?;
        if starts.first() != Some(&0) || !starts.is_sorted() {
            fail!(RELGB_INVALID, "`{key}` must begin with 0 and never fall");
        }
        Ok(starts)
    }

    /// The coefficients of `count` terms, which are 1 unless they are given.
    pub fn coefficients(&self, count: usize) -> Result<Vec<Rational>> {
        let coefficients: Vec<Coefficient> = match self.has("coefficients") {
            true => self.sized("coefficients", count)?,
            false => return Ok(vec![1.into(); count]),
        };
        Ok(coefficients.into_iter().map(|coefficient| coefficient.0).collect())
    }

    pub fn flag(&self, key: &str) -> Result<bool> {
        Ok(self.optional(key)?.unwrap_or(false))
    }

    pub fn threads(&self) -> Result<usize> {
        let threads = self.optional("threads")?.unwrap_or(0);
        if threads > THREADS {
            fail!(RELGB_LIMIT, "{threads} threads are past the limit of {THREADS}");
        }
        Ok(threads)
    }

    pub fn options(&self) -> Result<Options> {
        let mut options = Options::default();
        options.max_degree = self.optional("max_degree")?;
        options.max_multidegree = self.optional("max_multidegree")?;
        options.max_length = self.optional("max_length")?;
        options.nonminimal = self.flag("nonminimal")?;
        options.ungraded = self.flag("ungraded")?;
        options.maps = self.flag("maps")?;
        options.probabilistic = self.flag("probabilistic")?;
        Ok(options)
    }
}

/// A type that an argument can be read as.
pub(crate) trait Read<'a>: Sized {
    fn read(argument: &'a Argument) -> Result<Self>;
}

impl<'a> Read<'a> for &'a [u8] {
    fn read(argument: &'a Argument) -> Result<Self> {
        match argument {
            Argument::Text(bytes) => Ok(bytes),
            _ => fail!(RELGB_MISUSE, "text is needed"),
        }
    }
}

impl<'a> Read<'a> for &'a str {
    fn read(argument: &'a Argument) -> Result<Self> {
        str::from_utf8(Read::read(argument)?).or_else(|_| fail!(RELGB_INVALID, "it is not UTF-8"))
    }
}

/// The words of a text, between commas or spaces.
impl<'a> Read<'a> for Vec<&'a str> {
    fn read(argument: &'a Argument) -> Result<Self> {
        let words = <&str>::read(argument)?.split(|c: char| c == ',' || c.is_ascii_whitespace());
        Ok(words.filter(|word| !word.is_empty()).collect())
    }
}

/// A type that a number can be read as.
pub(crate) trait Number: Sized {
    const NAME: &str;
    fn new(number: Coordinate) -> Option<Self>;

    fn parse(word: &str) -> Result<Coordinate> {
        parse_number(word)
    }
}

/// A number, or a polynomial in `a`, which stands for the generator of the field.
pub(crate) struct Coefficient(pub Rational);

impl Number for Coefficient {
    const NAME: &str = "finite";

    fn new(number: Coordinate) -> Option<Self> {
        if let Coordinate::Finite(value) = number { Some(Self(value)) } else { None }
    }

    fn parse(word: &str) -> Result<Coordinate> {
        match word.contains('a') {
            true => Ok(relgb_formats::parse_univariate("a", word)?.into()),
            false => parse_number(word),
        }
    }
}

macro_rules! numbers {
    ($($type:ty, $name:literal, $new:expr;)*) => {$(
        impl Number for $type {
            const NAME: &str = $name;
            #[inline]
            fn new(number: Coordinate) -> Option<Self> {
                number.finite().is_none_or(Rational::is_constant).then_some(number).and_then($new)
            }
        }
    )*};
}

fn integer<T: TryFrom<i64>>(number: Coordinate) -> Option<T> {
    number.finite()?.to_i64()?.try_into().ok()
}

numbers! {
    Coordinate, "a number", Some;
    Rational, "finite", |number| if let Coordinate::Finite(value) = number { Some(value) } else { None };
    f64, "a number", |number| Some(double(&number));
    i64, "a 64-bit integer", integer;
    usize, "an integer from 0 to 2^63 - 1", integer;
    u32, "an integer from 0 to 2^32 - 1", integer;
    bool, "0 or 1", |number| integer(number).filter(|&n: &u8| n < 2).map(|n| n == 1);
}

impl<T: Number> Read<'_> for Vec<T> {
    fn read(argument: &Argument) -> Result<Self> {
        let convert = |(place, number)| match T::new(number) {
            Some(item) => Ok(item),
            None => fail!(RELGB_INVALID, "entry {place} is not {}", T::NAME),
        };
        let of_integers = |integers: &[i64]| {
            integers
                .iter()
                .map(|&integer| Rational::from(integer).into())
                .enumerate()
                .map(convert)
                .collect()
        };
        let of_doubles = |doubles: &[f64]| {
            let read = |(place, &double): (usize, &f64)| match Rational::from_f64(double) {
                Some(value) => convert((place, value.into())),
                None if double.is_nan() => fail!(RELGB_INVALID, "entry {place} is NaN"),
                None if double < 0.0 => convert((place, Coordinate::Start)),
                None => convert((place, Coordinate::End)),
            };
            doubles.iter().enumerate().map(read).collect()
        };
        match argument {
            Argument::Integers(integers) => of_integers(integers),
            Argument::Doubles(doubles) => of_doubles(doubles),
            Argument::Value(handle) => match &handle.value {
                Value::Integers(integers) => of_integers(integers),
                Value::Doubles(doubles) => of_doubles(doubles),
                Value::Numbers(items) => items.iter().cloned().enumerate().map(convert).collect(),
                other => fail!(RELGB_MISUSE, "a {} is not numbers", other.kind()),
            },
            Argument::Text(_) => {
                let words = Vec::<&str>::read(argument)?.into_iter().enumerate();
                words.map(|(place, word)| convert((place, T::parse(word)?))).collect()
            }
        }
    }
}

/// The nearest doubles. NaN passes, for the operation to name its place.
impl<'a> Read<'a> for Cow<'a, [f64]> {
    fn read(argument: &'a Argument) -> Result<Self> {
        Ok(match argument {
            Argument::Doubles(doubles) => Cow::Borrowed(doubles),
            Argument::Value(handle) => handle.doubles()?.into(),
            Argument::Integers(_) => Vec::read(argument)?.into(),
            Argument::Text(_) => {
                let read = |word: &str| word.parse().or_else(|_| Ok(double(&parse_number(word)?)));
                Vec::<&str>::read(argument)?.into_iter().map(read).collect::<Result<_>>()?
            }
        })
    }
}

/// The infinities name the ends of the filtration, whichever way its axis runs.
pub(crate) fn parse_number(word: &str) -> Result<Coordinate> {
    Ok(match word.parse::<i64>() {
        Ok(integer) => Rational::from(integer).into(),
        Err(_) if word == "inf" => Coordinate::End,
        Err(_) if word == "-inf" => Coordinate::Start,
        Err(_) => relgb_formats::parse_rational(word)?.into(),
    })
}

impl<T: Number> Read<'_> for T {
    fn read(argument: &Argument) -> Result<Self> {
        match <[T; 1]>::try_from(Vec::read(argument)?) {
            Ok([number]) => Ok(number),
            Err(many) => fail!(RELGB_MISUSE, "one number is needed, not {}", many.len()),
        }
    }
}

impl Read<'_> for Characteristic {
    fn read(argument: &Argument) -> Result<Self> {
        match <&str>::read(argument) {
            Ok(name)
                if name.trim_start().starts_with(char::is_alphabetic) || name.contains('[') =>
            {
                Ok(relgb_formats::parse_field(name)?)
            }
            _ => Ok(Self::new(usize::read(argument)? as u64)?),
        }
    }
}

impl<'a> Read<'a> for &'a Arc<Handle> {
    fn read(argument: &'a Argument) -> Result<Self> {
        let Argument::Value(handle) = argument else { fail!(RELGB_MISUSE, "a value is needed") };
        Ok(handle)
    }
}

impl<'a> Read<'a> for &'a Value {
    fn read(argument: &'a Argument) -> Result<Self> {
        Ok(&<&Arc<Handle>>::read(argument)?.value)
    }
}

macro_rules! kinds {
    ($($type:ty, $kind:literal, $pattern:pat => $inner:expr;)*) => {$(
        impl<'a> Read<'a> for $type {
            fn read(argument: &'a Argument) -> Result<Self> {
                match <&Value>::read(argument)? {
                    $pattern => Ok($inner),
                    other => fail!(RELGB_MISUSE, "a {} is needed, not a {}", $kind, other.kind()),
                }
            }
        }
    )*};
}

kinds! {
    &'a Ring, "ring", Value::Ring(ring) => ring;
    (&'a Ring, &'a FreeModule), "free_module", Value::FreeModule(ring, module) => (ring, module);
    &'a Matrix, "matrix", Value::Matrix(_, matrix) => matrix;
    (&'a Ring, &'a Matrix), "matrix", Value::Matrix(ring, matrix) => (ring, matrix);
    &'a relgb::ModuleMap, "map", Value::Map(map) => map;
    &'a Subquotient, "subquotient", Value::Subquotient(module) => module;
    &'a relgb_filtrations::Filtration, "filtration", Value::Filtration(filtration) => filtration;
    &'a Complex, "complex", Value::Complex(complex) => complex;
    &'a GradedResolution, "graded_resolution", Value::GradedResolution(steps) => steps;
    &'a Flange, "flange", Value::Flange(flange) => flange;
    &'a Diagram, "diagram", Value::Diagram(diagram) => diagram;
}
