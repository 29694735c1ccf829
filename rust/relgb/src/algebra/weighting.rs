//! Positive weights to compute by, and the reverse lexicographic order that suits them.

use crate::data::Grading;
use crate::data::matrix::columns::build;
use crate::{
    FreeModule, Greatest, Matrix, MonomialOrder, Position, Result, Ring, Subquotient, limits,
};

/// Positive weights of the variables, and weights of the rows.
#[derive(Clone)]
pub(super) struct Weighting {
    pub variables: Vec<i64>,
    pub rows: Vec<i64>,
    /// Whether the module is homogeneous for them. If not, they are those of the total degree.
    pub is_grading: bool,
    /// The linear form that makes them of the module's own degrees, if one does.
    pub heft: Option<Vec<i64>>,
}

impl Weighting {
    /// Tries the module's own grading, then other degrees of its rows, then the standard grading.
    pub fn of(module: &Subquotient) -> Result<Self> {
        if let Some(own) = Self::of_grading(module)? {
            return Ok(own);
        }
        let (ring, rank) = (&module.ring, module.ambient.rank());
        let standard = Ring::new(ring.characteristic(), ring.variables().to_vec())?;
        for ring in [ring.clone(), standard] {
            let other = Subquotient { ring, ambient: FreeModule::new(rank)?, ..module.clone() };
            if let Some(found) = Self::of_grading(&other)? {
                return Ok(Self { heft: None, ..found });
            }
        }
        let variables = vec![1; ring.variables().len()];
        Ok(Self { variables, rows: vec![0; rank], is_grading: false, heft: None })
    }

    fn of_grading(module: &Subquotient) -> Result<Option<Self>> {
        let Ok(grading) = Grading::of(module.problem())? else { return Ok(None) };
        let hefts = |degrees: &[Vec<i64>]| -> Option<Vec<i64>> {
            let heft = |degree: &Vec<i64>| grading.heft_of(degree).ok();
            let is_small = |heft: &i64| heft.unsigned_abs() <= limits::WEIGHT as u64;
            degrees.iter().map(|degree| heft(degree).filter(is_small)).collect()
        };
        let weights = hefts(module.ring.degrees()).zip(hefts(&grading.rows));
        Ok(grading.heft.clone().zip(weights).map(|(heft, (variables, rows))| Self {
            variables,
            rows,
            is_grading: true,
            heft: Some(heft),
        }))
    }

    /// Whether each variable weighs 1.
    pub fn is_standard(&self) -> bool {
        self.variables.iter().all(|&weight| weight == 1)
    }

    /// The weight of x^`exponents`·e_`row`.
    pub fn weight(&self, row: usize, exponents: &[u32]) -> i64 {
        let terms = exponents.iter().zip(&self.variables);
        terms.fold(self.rows[row], |sum, (&e, w)| sum.saturating_add(i64::from(e) * w))
    }

    /// The highest weight of a term in column `j`, unless that is zero.
    pub fn top(&self, matrix: &Matrix, j: usize) -> Option<i64> {
        let term = |t: usize| (matrix.term_rows[t], matrix.monomial(matrix.term_monomials[t]));
        matrix.span(j).map(term).map(|(row, exponents)| self.weight(row as usize, exponents)).max()
    }

    /// The highest weight of a term.
    pub fn highest(&self, matrix: &Matrix) -> Option<i64> {
        (0..matrix.columns()).filter_map(|j| self.top(matrix, j)).max()
    }

    /// The module graded by these weights, in the order that tends to give the smallest bases.
    pub fn in_revlex(&self, module: &Subquotient) -> Result<Subquotient> {
        self.in_blocks(module, 0)
    }

    /// The same, but every term in the first `eliminated` rows is greater than all other terms.
    /// Within either block, the order depends only on the differences of the rows' weights.
    pub fn in_blocks(&self, module: &Subquotient, eliminated: usize) -> Result<Subquotient> {
        let wrapped = |weights: &[i64]| weights.iter().map(|&weight| vec![weight]).collect();
        let order = match self.is_standard() {
            true => MonomialOrder::Grevlex,
            false => MonomialOrder::Weights(vec![self.variables.clone()]),
        };
        let position = if eliminated > 0 { Position::First } else { Position::Last };
        let ring = module.ring.clone().with_degrees(1, wrapped(&self.variables))?;
        let ring = ring.with_order(order)?.with_position(position, Greatest::First);
        let mut ambient = FreeModule::graded(wrapped(&self.rows))?;
        if eliminated > 0 || self.rows.iter().any(|&row| row != self.rows[0]) {
            // A power of the first variable in each row makes the order see the rows' weights.
            let lowest = self.rows.iter().copied().min().unwrap_or(0);
            let mut exponents = vec![0; self.variables.len()];
            let powers =
                build(&ring, 2, self.rows.iter().enumerate(), |(row, weight), builder| {
                    if self.variables.first() == Some(&1) {
                        exponents[0] = weight.abs_diff(lowest).try_into().unwrap_or(u32::MAX);
                    }
                    builder.push(usize::from(row >= eliminated), &exponents, &1.into())
                })?;
            ambient = ambient.with_schreyer_order(&ring, &FreeModule::new(2)?, &powers)?;
        }
        let is_same_order = ring == module.ring
            && ambient.schreyer_order().or(module.ambient.schreyer_order()).is_none();
        let relations_are_basis = module.relations_are_basis && is_same_order;
        Ok(Subquotient { ring, ambient, relations_are_basis, ..module.clone() })
    }
}
