//! Whether an algebra of matrices is local, and if not, an element that splits the space.
//!
//! A matrix is *primary* if its minimal polynomial is a power of an irreducible one. Otherwise some
//! polynomial in it is neither nilpotent nor invertible, and splits the space by Fitting's lemma.
//!
//! An algebra that is commutative modulo its radical is a product of fields there. If there are two,
//! the primary elements lie in a hyperplane, as their traces in the two are proportional. So a
//! spanning set of primary elements proves such an algebra local. All of this is over the prime
//! field, whose polynomials can be factored.

use crate::arithmetic::{Field, Univariate};
use crate::{Context, Rational, Result};

type Dense<F> = Vec<<F as Field>::Element>;
/// A square matrix, as its columns.
type Square<F> = Vec<Dense<F>>;

/// The image and the kernel of a high power of a matrix, when neither is zero.
pub(super) struct Fitting<F: Field> {
    /// A basis of the image, and then one of the kernel.
    pub basis: Vec<Dense<F>>,
    pub rank: usize,
}

enum Kind<F: Field> {
    Splits(Fitting<F>),
    Nilpotent,
    /// Invertible, and whether it is known to be primary.
    Invertible(bool),
}

/// The span of the identity and of the matrices that were added, which is closed under products.
pub(super) struct Algebra<F: Field> {
    field: F,
    size: usize,
    nilpotent: Vec<Square<F>>,
    invertible: Vec<Square<F>>,
    all_are_primary: bool,
}

impl<F: Field> Algebra<F> {
    pub fn new(field: F, size: usize) -> Self {
        Self { field, size, nilpotent: Vec::new(), invertible: Vec::new(), all_are_primary: true }
    }

    /// Adds a matrix and its multiples by the field, unless one splits the space.
    pub fn add(&mut self, matrix: Square<F>, context: &Context) -> Result<Option<Fitting<F>>> {
        let mut matrices = vec![matrix];
        for power in 1..self.field.characteristic().degree() {
            let monomial = (0..=power).map(|k| i64::from(k == power).into());
            let scalar = self.scalar(&self.element(&Rational::from_coordinates(monomial)));
            matrices.push(self.product(&scalar, &matrices[0]));
            matrices.extend(self.invertible.is_empty().then_some(scalar));
        }
        for matrix in matrices {
            match self.classify(&matrix, context)? {
                Kind::Splits(fitting) => return Ok(Some(fitting)),
                Kind::Nilpotent => self.nilpotent.push(matrix),
                Kind::Invertible(is_primary) => {
                    self.all_are_primary &= is_primary;
                    self.invertible.push(matrix);
                }
            }
        }
        Ok(None)
    }

    /// Whether the algebra is proved local. It is commutative modulo the ideal of the nilpotent
    /// matrices and the commutators of the others, so it is enough that this ideal is nilpotent.
    pub fn is_local(&self, context: &Context) -> Result<bool> {
        let mut commutators = Vec::new();
        for (i, a) in self.invertible.iter().enumerate() {
            for b in &self.invertible[..i] {
                context.check()?;
                let mut commutator = self.product(a, b);
                self.add_multiple(&mut commutator, &self.field.integer(-1), &self.product(b, a));
                commutators.push(commutator);
            }
        }
        let mut space = self.scalar(&self.field.one());
        while self.all_are_primary && !space.is_empty() {
            let mut smaller = Span::new(self.field);
            for matrix in self.nilpotent.iter().chain(&commutators) {
                context.check()?;
                self.product(matrix, &space).into_iter().for_each(|v| drop(smaller.insert(v)));
            }
            let generators = smaller.basis();
            for matrix in self.nilpotent.iter().chain(&self.invertible) {
                context.check()?;
                self.product(matrix, &generators).into_iter().for_each(|v| drop(smaller.insert(v)));
            }
            if smaller.rows.len() == space.len() {
                return Ok(false);
            }
            space = smaller.basis();
        }
        Ok(self.all_are_primary)
    }

    /// Tries pseudorandom elements, and their products with nilpotent ones. Over a finite field, a
    /// fixed share of the elements of an algebra that is not local split the space.
    pub fn split_at_random(&self, context: &Context) -> Result<Option<Fitting<F>>> {
        let tries = if self.field.characteristic().get() == 0 { 8 } else { 256 };
        let mut state = 1_u64;
        let mut draw = || {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            self.field.integer((state >> 60) as i32 - 8)
        };
        for attempt in 0..tries {
            let mut element = self.scalar(&draw());
            for matrix in self.nilpotent.iter().chain(&self.invertible) {
                self.add_multiple(&mut element, &draw(), matrix);
            }
            if attempt % 2 == 0 && !self.nilpotent.is_empty() {
                element =
                    self.product(&element, &self.nilpotent[attempt / 2 % self.nilpotent.len()]);
            }
            if let Kind::Splits(fitting) = self.classify(&element, context)? {
                return Ok(Some(fitting));
            }
        }
        Ok(None)
    }

    fn classify(&self, matrix: &Square<F>, context: &Context) -> Result<Kind<F>> {
        let (field, kind) = (self.field, self.fitting(matrix.clone(), context)?);
        if !matches!(kind, Kind::Invertible(_)) {
            return Ok(kind);
        }
        let degree = field.characteristic().degree();
        let coordinates = |entry: &F::Element| {
            let mut coordinates =
                Vec::from_iter(field.lift(entry).coordinates().iter().map(|c| self.element(c)));
            coordinates.resize(degree, F::Element::default());
            coordinates
        };
        let (mut powers, mut span) = (vec![self.scalar(&field.one())], Span::tracking(field));
        let minimal_polynomial = loop {
            context.check()?;
            let last = &powers[powers.len() - 1];
            match span.insert(last.iter().flatten().flat_map(coordinates).collect()) {
                Some(relation) => {
                    break Rational::from_coordinates(relation.iter().map(|c| field.lift(c)));
                }
                None => powers.push(self.product(matrix, last)),
            }
        };
        let ring = Univariate(field.characteristic().prime_field());
        let Some(factor) = ring.irreducible_factor(&minimal_polynomial, context)? else {
            return Ok(kind);
        };
        let mut value = self.scalar(&F::Element::default());
        for (c, power) in factor.coordinates().iter().zip(&powers) {
            self.add_multiple(&mut value, &self.element(c), power);
        }
        Ok(match self.fitting(value, context)? {
            Kind::Nilpotent => Kind::Invertible(true),
            kind => kind,
        })
    }

    fn element(&self, value: &Rational) -> F::Element {
        self.field.element(value).expect("it came from the field")
    }

    /// Squares the matrix until its rank stays.
    fn fitting(&self, mut power: Square<F>, context: &Context) -> Result<Kind<F>> {
        let mut last_rank = self.size;
        loop {
            context.check()?;
            let mut image = Span::tracking(self.field);
            let mut kernel: Vec<_> = power.iter().filter_map(|v| image.insert(v.clone())).collect();
            match image.rows.len() {
                0 => return Ok(Kind::Nilpotent),
                rank if rank == self.size => return Ok(Kind::Invertible(false)),
                rank if rank == last_rank => {
                    kernel.iter_mut().for_each(|v| v.resize(self.size, F::Element::default()));
                    return Ok(Kind::Splits(Fitting {
                        basis: [image.basis(), kernel].concat(),
                        rank,
                    }));
                }
                rank => (last_rank, power) = (rank, self.product(&power, &power)),
            }
        }
    }

    fn scalar(&self, value: &F::Element) -> Square<F> {
        let mut matrix = vec![vec![F::Element::default(); self.size]; self.size];
        (0..self.size).for_each(|i| matrix[i][i] = value.clone());
        matrix
    }

    fn add_multiple(&self, sum: &mut Square<F>, factor: &F::Element, matrix: &Square<F>) {
        sum.iter_mut().zip(matrix).for_each(|(sum, v)| add_scaled(self.field, sum, factor, v));
    }

    fn product(&self, matrix: &Square<F>, columns: &[Dense<F>]) -> Vec<Dense<F>> {
        let image = |column: &Dense<F>| {
            let mut sum = vec![F::Element::default(); self.size];
            column.iter().zip(matrix).for_each(|(c, v)| add_scaled(self.field, &mut sum, c, v));
            sum
        };
        columns.iter().map(image).collect()
    }
}

fn add_scaled<F: Field>(field: F, sum: &mut [F::Element], factor: &F::Element, v: &[F::Element]) {
    if !field.is_zero(factor) {
        sum.iter_mut().zip(v).for_each(|(sum, entry)| field.add_product(sum, factor, entry));
    }
}

/// Gaussian elimination on dense vectors that come one at a time.
struct Span<F: Field> {
    field: F,
    /// A pivot, a vector with 1 there, and that vector in terms of those inserted.
    rows: Vec<(usize, Dense<F>, Dense<F>)>,
    /// How many were inserted, if combinations are tracked.
    inserted: Option<usize>,
}

impl<F: Field> Span<F> {
    fn new(field: F) -> Self {
        Self { field, rows: Vec::new(), inserted: None }
    }

    fn tracking(field: F) -> Self {
        Self { inserted: Some(0), ..Self::new(field) }
    }

    /// If the vector depends on the earlier ones, the relation among them, whose last entry is 1.
    fn insert(&mut self, mut vector: Dense<F>) -> Option<Dense<F>> {
        let (field, mut combination) = (self.field, Vec::new());
        if let Some(count) = &mut self.inserted {
            combination.resize(*count, F::Element::default());
            combination.push(field.one());
            *count += 1;
        }
        for (pivot, row, origin) in &self.rows {
            let factor = field.neg(&vector[*pivot]);
            add_scaled(field, &mut vector, &factor, row);
            add_scaled(field, &mut combination, &factor, origin);
        }
        let Some(pivot) = vector.iter().position(|entry| !field.is_zero(entry)) else {
            return Some(combination);
        };
        let inverse = field.inv(&vector[pivot]);
        vector.iter_mut().chain(&mut combination).for_each(|c| *c = field.mul(c, &inverse));
        self.rows.push((pivot, vector, combination));
        None
    }

    fn basis(&self) -> Vec<Dense<F>> {
        self.rows.iter().map(|row| row.1.clone()).collect()
    }
}
