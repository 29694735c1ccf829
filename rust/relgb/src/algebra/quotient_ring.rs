//! The rings that module algebra is done over.

use std::sync::Arc;

use super::weighting::Weighting;
use crate::data::Grading;
use crate::data::matrix::columns::{nonzero, select};
use crate::data::matrix::product;
use crate::runtime::invalid;
use crate::{Context, Error, FreeModule, Matrix, Options, Result, Ring, Subquotient};

/// R/I for a polynomial ring R, or R itself.
///
/// Over it, a [`Subquotient`] V/U of F stands for (V + I·F)/(U + I·F), and results do not list I·F
/// among their relations. An ideal is a subquotient of rank 1. Results are on minimal generators if
/// the input is graded.
///
/// # Example
///
/// Over k\[x\]/(x²), the residue field k has Ext³(k, k) = k, in degree −3.
///
/// ```
/// use relgb::{Characteristic, Context, FreeModule, MatrixBuilder, Options};
/// use relgb::{QuotientRing, Ring, Subquotient};
///
/// let ring = Ring::new(Characteristic::ZERO, vec!["x".into()])?;
/// let power = |exponent| {
///     let mut matrix = MatrixBuilder::new(&ring, 1);
///     matrix.push(0, &[exponent], &1.into()).map(|()| matrix.finish())
/// };
/// let field = Subquotient::new(ring.clone(), FreeModule::new(1)?, power(0)?, power(1)?)?;
/// let dual_numbers = QuotientRing::new(ring.clone(), power(2)?)?;
///
/// let (options, context) = (Options::default(), Context::new());
/// let ext = dual_numbers.ext(3, &field, &field, &options, &context)?;
/// assert_eq!(dual_numbers.degree(&ext, &options, &context)?, 1.into());
/// assert_eq!(ext.ambient().degrees(), Some(&[vec![-3]][..]));
/// # Ok::<(), relgb::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct QuotientRing {
    pub(super) ring: Ring,
    pub(super) ideal: Arc<Matrix>,
}

impl From<Ring> for QuotientRing {
    /// The polynomial ring itself.
    fn from(ring: Ring) -> Self {
        Self { ideal: Arc::new(Matrix::zero(&ring, 1, 0)), ring }
    }
}

/// The options that hold for every step of a computation, and not for its result alone.
pub(super) fn without_limits(options: &Options) -> Options {
    Options { probabilistic: options.probabilistic, ..Options::default() }
}

impl QuotientRing {
    /// R/I, where the columns of the one-row matrix `ideal` generate I.
    pub fn new(ring: Ring, ideal: Matrix) -> Result<Self> {
        ideal.check_fits(&ring, 1, "the quotient ideal")?;
        Ok(Self { ring, ideal: Arc::new(select(&ideal, nonzero(&ideal))) })
    }

    /// The polynomial ring R.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// Checks that `module` is over this ring, and that its exponents mean what they say.
    pub(super) fn check(&self, module: &Subquotient, name: &str) -> Result<()> {
        let (ours, theirs) = (&self.ring, &module.ring);
        if (ours.characteristic(), ours.variables(), ours.degree_length(), ours.degrees())
            != (
                theirs.characteristic(),
                theirs.variables(),
                theirs.degree_length(),
                theirs.degrees(),
            )
        {
            invalid!("{name} is over another ring: the field, variables or degrees differ");
        }
        if module.grid.is_some() {
            return Err(Error::Unsupported(format!(
                "{name} has real grades, and this operation needs integer ones"
            )));
        }
        Ok(())
    }

    /// Checks two submodules of one free module.
    pub(super) fn check_alike(&self, module: &Subquotient, other: &Subquotient) -> Result<()> {
        self.check(module, "the first module")?;
        self.check(other, "the second module")?;
        match [module, other].map(|module| module.ambient.rank()) {
            [a, b] if a != b => invalid!("the modules lie in free modules of ranks {a} and {b}"),
            _ => Ok(()),
        }
    }

    /// The columns of `relations`, and generators of I·F.
    pub(super) fn with_ideal(&self, relations: &Matrix) -> Result<Matrix> {
        relations.beside(&self.ideal.repeated(relations.rows())?)
    }

    /// The same module over R.
    pub(super) fn restricted(&self, module: &Subquotient) -> Result<Subquotient> {
        match self.ideal.columns() {
            0 => Ok(module.clone()),
            _ => module.modulo_ideal(&self.ideal),
        }
    }

    /// The module with these generators and relations, and with row degrees if there are any.
    pub(super) fn module(
        &self,
        degrees: Option<Vec<Vec<i64>>>,
        generators: Matrix,
        relations: Matrix,
    ) -> Result<Subquotient> {
        let ambient = degrees.map_or(FreeModule::new(generators.rows()), FreeModule::graded)?;
        Subquotient::new(self.ring.clone(), ambient, generators, relations)
    }

    /// The ideal with these generators.
    pub(super) fn ideal_of(&self, generators: Matrix) -> Result<Subquotient> {
        let degrees = vec![vec![0; self.ring.degree_length()]];
        self.module(Some(degrees), generators, self.no_columns(1))
    }

    pub(super) fn no_columns(&self, rows: usize) -> Matrix {
        Matrix::zero(&self.ring, rows, 0)
    }

    /// `left`·`right`
    pub(super) fn product(
        &self,
        left: &Matrix,
        right: &Matrix,
        context: &Context,
    ) -> Result<Matrix> {
        match left.is_identity() {
            true => Ok(right.clone()),
            false => product(&self.ring, left, right, context),
        }
    }

    /// The degrees of the rows and those of the generators, if the module is graded. A generator
    /// that is zero has degree zero.
    pub(super) fn degrees_of(&self, module: &Subquotient) -> Result<Option<[Vec<Vec<i64>>; 2]>> {
        let Ok(grading) = Grading::of(self.restricted(module)?.problem())? else { return Ok(None) };
        let degree = |j| {
            let degree = grading.column_degree(&module.generators, j)?;
            Ok(degree.unwrap_or_else(|| vec![0; grading.length()]))
        };
        let generators = (0..module.generators.columns()).map(degree).collect::<Result<_>>()?;
        Ok(Some([grading.rows, generators]))
    }

    /// The first of the `vectors` that is not in the span of `spanning`.
    pub(super) fn first_outside(
        &self,
        vectors: &Matrix,
        spanning: &Matrix,
        context: &Context,
    ) -> Result<Option<usize>> {
        if nonzero(vectors).next().is_none() {
            return Ok(None);
        }
        let span =
            self.module(None, self.no_columns(vectors.rows()), self.with_ideal(spanning)?)?;
        let span = Weighting::of(&span)?.in_revlex(&span)?;
        Ok(nonzero(&span.normal_form(vectors, context)?).next())
    }

    /// A matrix X with `generators`·X = `vectors` modulo `relations`, if there is one.
    pub(super) fn solve(
        &self,
        generators: &Matrix,
        relations: &Matrix,
        vectors: &Matrix,
        options: &Options,
        context: &Context,
    ) -> Result<Option<Matrix>> {
        if generators.is_identity() {
            return Ok(Some(vectors.clone()));
        }
        let all = self.module(None, generators.beside(vectors)?, self.with_ideal(relations)?)?;
        let weighting = Weighting::of(&all)?;
        let module = weighting.in_revlex(&all.with_generators(generators.clone())?)?;
        let max_degree = weighting.highest(vectors).filter(|_| weighting.is_grading);
        let options = Options { maps: true, max_degree, ..without_limits(options) };
        let basis = module.with_relation_basis(context)?.groebner_basis(&options, context)?;
        let division = basis.module.divide(vectors, context)?;
        if nonzero(&division.remainders).next().is_some() {
            return Ok(None);
        }
        let transformation = basis.transformation.expect("maps were asked for");
        self.product(&transformation, &division.quotients, context).map(Some)
    }
}
