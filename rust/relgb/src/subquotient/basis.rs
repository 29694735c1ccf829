//! Relative Gröbner bases and division.

use crate::polynomial::groebner;
use crate::{Context, Matrix, MatrixBuilder, Options, Result, Subquotient};

/// The reduced Gröbner basis of V relative to U.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct RelativeBasis {
    /// V/U again. Its generators are the reduced relative basis and its relations are the reduced
    /// basis of U, each by increasing leading monomial.
    pub module: Subquotient,
    /// With [`Options::maps`], the matrix T with basis = (the user's generators)·T modulo U.
    pub transformation: Option<Matrix>,
    /// Whether [`Options::max_degree`] may have cut something off.
    pub truncated: bool,
    /// Whether the result is certain, and not only very likely.
    pub proved: bool,
}

/// dividends = remainders + generators·quotients, modulo U.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Division {
    /// One column for each dividend.
    pub remainders: Matrix,
    /// One row for each generator, and one column for each dividend.
    pub quotients: Matrix,
}

impl Subquotient {
    /// The reduced Gröbner basis of V relative to U, which is unique for the order.
    pub fn groebner_basis(&self, options: &Options, context: &Context) -> Result<RelativeBasis> {
        context.run(|| match self.graded_basis(options, context)? {
            Some(basis) => Ok(basis),
            None => self.polynomial_basis(options, context),
        })
    }

    /// The same by the polynomial engine, whatever the input.
    pub(crate) fn polynomial_basis(
        &self,
        options: &Options,
        context: &Context,
    ) -> Result<RelativeBasis> {
        context.run(|| groebner::basis(self, options, context))
    }

    /// The same module with the reduced basis of U as its relations. No operation on it, or on
    /// what [`with_generators`](Self::with_generators) makes of it, computes that basis again.
    pub fn with_relation_basis(&self, context: &Context) -> Result<Self> {
        if self.relations_are_basis {
            return Ok(self.clone());
        }
        let none = MatrixBuilder::new(&self.ring, self.ambient.rank()).finish();
        let basis = self.with_generators(none)?.groebner_basis(&Options::default(), context)?;
        Ok(Self { relations: basis.module.relations, relations_are_basis: true, ..self.clone() })
    }

    /// Whether the generators, as they stand, are a Gröbner basis of V relative to U: whether
    /// their leading monomials and those of U generate those of V.
    pub fn is_groebner_basis(&self, context: &Context) -> Result<bool> {
        context.run(|| groebner::is_basis(&self.with_relation_basis(context)?, context))
    }

    /// Relative division by the generators as they stand. U's basis gets first try at each term,
    /// then the first generator whose leading monomial modulo U divides it.
    pub fn divide(&self, dividends: &Matrix, context: &Context) -> Result<Division> {
        dividends.check_fits(&self.ring, self.ambient.rank(), "the dividends")?;
        context.run(|| groebner::divide(&self.with_relation_basis(context)?, dividends, context))
    }

    /// The unique normal form of each column modulo V.
    pub fn normal_form(&self, vectors: &Matrix, context: &Context) -> Result<Matrix> {
        vectors.check_fits(&self.ring, self.ambient.rank(), "the vectors")?;
        if let Some(forms) = self.graded_normal_form(vectors, context)? {
            return Ok(forms);
        }
        context.run(|| {
            let basis = self.groebner_basis(&Options::default(), context)?;
            groebner::remainders(&basis.module, vectors, context)
        })
    }

    /// Whether each column lies in V.
    pub fn contains(&self, vectors: &Matrix, context: &Context) -> Result<Vec<bool>> {
        let forms = self.normal_form(vectors, context)?;
        Ok((0..forms.columns()).map(|j| forms.span(j).is_empty()).collect())
    }
}
