//! Buchberger's algorithm as in the textbook. It shares nothing with the engine.

use crate::arithmetic::{Field, with_field};
use crate::{FreeModule, Matrix, MatrixBuilder, Rational, Ring, Subquotient};

pub type Term = (usize, Vec<u32>, Rational);
/// From the leading term down.
pub type Column = Vec<Term>;

#[derive(Debug, Clone)]
pub struct Naive {
    pub ring: Ring,
    pub ambient: FreeModule,
}

pub fn columns(matrix: &Matrix) -> Vec<Column> {
    let column = |j| matrix.column(j).map(|t| (t.row, t.exponents.to_vec(), t.coefficient));
    (0..matrix.columns()).map(|j| column(j).collect()).collect()
}

pub fn divides(a: &Term, b: &Term) -> bool {
    a.0 == b.0 && a.1.iter().zip(&b.1).all(|(a, b)| a <= b)
}

fn minus(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

impl Naive {
    pub fn matrix(&self, columns: &[Column]) -> Matrix {
        let mut builder = MatrixBuilder::new(&self.ring, self.ambient.rank());
        for column in columns {
            column.iter().for_each(|t| builder.push(t.0, &t.1, &t.2).unwrap());
            builder.end_column();
        }
        builder.finish()
    }

    pub fn module(&self, generators: &[Column], relations: &[Column]) -> Subquotient {
        let (v, u) = (self.matrix(generators), self.matrix(relations));
        Subquotient::new(self.ring.clone(), self.ambient.clone(), v, u).unwrap()
    }

    fn compare(&self, a: &Term, b: &Term) -> std::cmp::Ordering {
        self.ambient.compare(&self.ring, (a.0, &a.1), (b.0, &b.1))
    }

    pub fn tidy(&self, mut terms: Column) -> Column {
        terms.sort_by(|a, b| self.compare(b, a));
        let combined = terms.chunk_by(|a, b| a.0 == b.0 && a.1 == b.1).map(|like| {
            let sum = like[1..].iter().fold(like[0].2.clone(), |sum, term| &sum + &term.2);
            (like[0].0, like[0].1.clone(), self.ring.characteristic().reduce(&sum).unwrap())
        });
        combined.filter(|term| !term.2.is_zero()).collect()
    }

    /// f + c·x^e·g
    pub fn add(&self, f: &[Term], c: &Rational, e: &[u32], g: &[Term]) -> Column {
        let shifted = |t: &Term| (t.0, t.1.iter().zip(e).map(|(a, b)| a + b).collect(), &t.2 * c);
        self.tidy(f.iter().cloned().chain(g.iter().map(shifted)).collect())
    }

    /// f + sign·Σ weight·column, where the rows of the weights number the columns.
    pub fn combine(&self, f: &[Term], sign: i64, weights: &[Term], columns: &[Column]) -> Column {
        let step = |f: Column, t: &Term| self.add(&f, &(&t.2 * &sign.into()), &t.1, &columns[t.0]);
        weights.iter().fold(self.tidy(f.to_vec()), step)
    }

    fn inverse(&self, c: &Rational) -> Rational {
        with_field!(self.ring.characteristic(), |k| k.lift(&k.inv(&k.element(c).unwrap())))
    }

    fn monic(&self, f: &[Term]) -> Column {
        self.add(&[], &self.inverse(&f[0].2), &vec![0; f[0].1.len()], f)
    }

    /// The remainder, where the first divisor that can cancels each term.
    pub fn reduce(&self, f: &[Term], divisors: &[Column]) -> Column {
        let (mut f, mut rest) = (self.tidy(f.to_vec()), Vec::new());
        while let Some(lead) = f.first() {
            match divisors.iter().find(|g| !g.is_empty() && divides(&g[0], lead)) {
                Some(g) => {
                    let factor = -&(&lead.2 * &self.inverse(&g[0].2));
                    f = self.add(&f, &factor, &minus(&lead.1, &g[0].1), g);
                }
                None => rest.push(f.remove(0)),
            }
        }
        rest
    }

    /// The reduced basis by ascending leading monomial, unless it gets too big to wait for.
    pub fn basis(&self, generators: &[Column]) -> Option<Vec<Column>> {
        let mut basis: Vec<Column> = Vec::new();
        let mut open: Vec<_> = generators.iter().map(|f| self.tidy(f.clone())).collect();
        while let Some(f) = open.pop() {
            let f = self.reduce(&f, &basis);
            if f.is_empty() {
                continue;
            }
            let f = self.monic(&f);
            let long = |t: &Term| t.2.to_string().len() > 60 || t.1.iter().sum::<u32>() > 14;
            if basis.len() > 25 || f.len() > 30 || f.iter().any(long) {
                return None;
            }
            for g in basis.iter().filter(|g| g[0].0 == f[0].0) {
                let lcm: Vec<_> = f[0].1.iter().zip(&g[0].1).map(|(a, b)| *a.max(b)).collect();
                let half = self.add(&[], &1.into(), &minus(&lcm, &f[0].1), &f);
                open.push(self.add(&half, &(-1).into(), &minus(&lcm, &g[0].1), g));
            }
            open.retain(|f| !f.is_empty());
            open.sort_by(|f, g| self.compare(&g[0], &f[0]));
            basis.push(f);
        }
        basis.sort_by(|f, g| self.compare(&f[0], &g[0]));
        let mut reduced: Vec<Column> = Vec::new();
        for f in basis {
            if !reduced.iter().any(|g| divides(&g[0], &f[0])) {
                reduced.push(self.reduce(&f, &reduced));
            }
        }
        Some(reduced)
    }

    /// The reduced bases of V relative to U, and of U.
    pub fn relative(&self, v: &[Column], u: &[Column]) -> Option<(Vec<Column>, Vec<Column>)> {
        let inner = self.basis(u)?;
        let mut outer = self.basis(&[v, &inner].concat())?;
        outer.retain(|f| !inner.iter().any(|g| divides(&g[0], &f[0])));
        Some((outer, inner))
    }
}
