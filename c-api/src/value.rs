//! Values: what jobs give, and what their fields hold.

use std::collections::BTreeMap;
use std::ffi::CString;
use std::fmt::{Display, Write};
use std::sync::{Arc, Mutex, OnceLock};

use relgb::{
    Betti, Cells, Complex, Coordinate, Diagram, Flange, FreeModule, GradedResolution, Matrix,
    PersistenceModule, Rational, RelativeBasis, Resolution, Ring, Subquotient,
};

use crate::boundary::required;
use crate::error::{Result, fail};

#[allow(clippy::large_enum_variant, reason = "a value is moved once, into its handle")]
pub(crate) enum Value {
    Integers(Vec<i64>),
    /// Not all of them are 64-bit integers.
    Numbers(Vec<Coordinate>),
    /// Each stands for its shortest decimal.
    Doubles(Vec<f64>),
    Text(String),
    List(Vec<Arc<Handle>>),
    /// A kind with nothing but its fields. `None` is an absent one.
    Record(&'static str, Vec<(&'static str, Option<Arc<Handle>>)>),
    /// A value with more fields. Its handle takes it apart.
    Annotated(Box<Value>, Vec<(&'static str, Value)>),
    Ring(Ring),
    FreeModule(Ring, FreeModule),
    Matrix(Ring, Matrix),
    Subquotient(Subquotient),
    Map(relgb::ModuleMap),
    Basis(RelativeBasis),
    /// With the quotient ideal, if it is over R/I.
    Resolution(Resolution, Option<Matrix>),
    Betti(Betti),
    Filtration(relgb_filtrations::Filtration),
    Complex(Complex),
    PersistenceModule(PersistenceModule),
    MinimalPresentation(relgb::MinimalPresentation),
    Decomposition(relgb::Decomposition),
    GradedResolution(GradedResolution),
    Flange(Flange),
    Diagram(Diagram),
    Viewer(relgb_viewer::Viewer),
    /// Vectors of scalars, each with a grade.
    Cells(relgb::Grid, Cells),
    /// One axis of a grid.
    Axis(relgb::Grid, usize),
}

impl Value {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Integers(_) | Self::Numbers(_) | Self::Doubles(_) => "numbers",
            Self::Text(_) => "text",
            Self::List(_) => "list",
            Self::Record(kind, _) => kind,
            Self::Annotated(value, _) => value.kind(),
            Self::Ring(_) => "ring",
            Self::FreeModule(..) => "free_module",
            Self::Matrix(..) => "matrix",
            Self::Subquotient(_) => "subquotient",
            Self::Map(_) => "map",
            Self::Basis(_) => "basis",
            Self::Resolution(..) => "resolution",
            Self::Betti(_) => "betti",
            Self::Filtration(_) => "filtration",
            Self::Complex(_) => "complex",
            Self::PersistenceModule(_) | Self::MinimalPresentation(_) => "persistence_module",
            Self::Decomposition(_) => "decomposition",
            Self::GradedResolution(_) => "graded_resolution",
            Self::Flange(_) => "flange",
            Self::Diagram(_) => "diagram",
            Self::Viewer(_) => "viewer",
            Self::Cells(..) => "cells",
            Self::Axis(..) => "axis",
        }
    }

    pub fn counts(counts: impl IntoIterator<Item = usize>) -> Self {
        Self::Integers(counts.into_iter().map(|count| count as i64).collect())
    }

    pub fn numbers<N: Into<Coordinate>>(numbers: impl IntoIterator<Item = N>) -> Self {
        let (mut numbers, mut integers) = (numbers.into_iter().map(N::into), Vec::new());
        while let Some(number) = numbers.next() {
            let Some(integer) = number.finite().and_then(Rational::to_i64) else {
                let small = integers.into_iter().map(|integer: i64| Rational::from(integer).into());
                return Self::Numbers(small.chain([number]).chain(numbers).collect());
            };
            integers.push(integer);
        }
        Self::Integers(integers)
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(items.into_iter().map(Handle::new).collect())
    }

    pub fn record(
        kind: &'static str,
        fields: impl IntoIterator<Item = (&'static str, Option<Self>)>,
    ) -> Self {
        let fields = fields.into_iter().map(|(name, value)| (name, value.map(Handle::new)));
        Self::Record(kind, fields.collect())
    }

    pub fn matrix(ring: &Ring, matrix: &Matrix) -> Self {
        Self::Matrix(ring.clone(), matrix.clone())
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Integers(vec![flag.into()])
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::counts([count])
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

/// The nearest double, where the start of the filtration is −∞ and its end +∞.
pub(crate) fn double(number: &Coordinate) -> f64 {
    match number {
        Coordinate::Start => f64::NEG_INFINITY,
        Coordinate::Finite(value) => value.to_f64(),
        Coordinate::End => f64::INFINITY,
    }
}

/// The items, with commas between them.
pub(crate) fn joined(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut text = String::new();
    for item in items {
        // A string takes whatever is written.
        let _ = write!(text, "{item},");
    }
    text.pop();
    text
}

/// A result, which never changes.
pub struct Handle {
    pub(crate) value: Value,
    /// The fields that have been read. They are kept because the caller borrows their arrays.
    pub(crate) fields: Mutex<BTreeMap<String, Arc<Handle>>>,
    text: OnceLock<CString>,
    doubles: OnceLock<Vec<f64>>,
}

impl Handle {
    pub(crate) fn new(mut value: Value) -> Arc<Self> {
        let mut fields = BTreeMap::new();
        while let Value::Annotated(inner, more) = value {
            fields.extend(more.into_iter().map(|(name, field)| (name.into(), Self::new(field))));
            value = *inner;
        }
        Arc::new(Self {
            value,
            fields: fields.into(),
            text: OnceLock::new(),
            doubles: OnceLock::new(),
        })
    }

    /// # Safety
    /// `handle` is null, or was given to the caller and has not been freed.
    pub(crate) unsafe fn share(handle: *const Self) -> Result<Arc<Self>> {
        required((!handle.is_null()).then_some(()), "value")?;
        // SAFETY: it comes from `Arc::into_raw`, and the caller's count keeps it alive.
        unsafe {
            Arc::increment_strong_count(handle);
            Ok(Arc::from_raw(handle))
        }
    }

    pub(crate) fn integers(&self) -> Result<&[i64]> {
        match &self.value {
            Value::Integers(integers) => Ok(integers),
            Value::Numbers(_) | Value::Doubles(_) => {
                fail!(RELGB_LIMIT, "the numbers are not all 64-bit integers; read them as text")
            }
            other => fail!(RELGB_MISUSE, "a {} is not numbers", other.kind()),
        }
    }

    pub(crate) fn doubles(&self) -> Result<&[f64]> {
        Ok(match &self.value {
            Value::Doubles(doubles) => doubles,
            Value::Integers(all) => {
                self.doubles.get_or_init(|| all.iter().map(|&n| n as f64).collect())
            }
            Value::Numbers(all) => self.doubles.get_or_init(|| all.iter().map(double).collect()),
            other => fail!(RELGB_MISUSE, "a {} is not numbers", other.kind()),
        })
    }

    pub(crate) fn text(&self) -> Result<&CString> {
        if let Some(text) = self.text.get() {
            return Ok(text);
        }
        let spell = |number: &Coordinate| match number {
            Coordinate::Start => "-inf".into(),
            Coordinate::Finite(value) => value.to_string(),
            Coordinate::End => "inf".into(),
        };
        let text = match &self.value {
            Value::Integers(integers) => joined(integers),
            Value::Numbers(numbers) => joined(numbers.iter().map(spell)),
            Value::Doubles(doubles) => joined(doubles),
            Value::Text(text) => text.replace('\0', "\u{fffd}"),
            other => fail!(RELGB_MISUSE, "a {} is neither text nor numbers", other.kind()),
        };
        Ok(self.text.get_or_init(|| CString::new(text).unwrap_or_default()))
    }
}
