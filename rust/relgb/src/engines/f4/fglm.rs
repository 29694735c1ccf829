//! The change of order of Faugère, Gianni, Lazard and Mora, for a quotient of finite length.
//!
//! Go through the monomials upwards in the new order, and take their normal forms in the old one.
//! A normal form that depends on the earlier ones gives an element of the new basis. Any other
//! monomial is standard, and its multiples by the variables come up later.

use rustc_hash::FxHashMap;

use super::engine::Engine;
use super::leads::LeadingMonomials;
use super::monomials::{Monomial, MonomialTable, divides};
use super::order::ModuleOrder;
use super::vector::Vector;
use crate::arithmetic::Gfq;
use crate::linear::dense::{Echelon, Modulus, Row, Tiles};
use crate::{Context, Result};

/// The greatest length, since memory grows with its square.
const LONGEST: usize = 1 << 14;

/// A change of order, as far as it is the same for every prime.
pub(super) struct Conversion<'a> {
    pub from: &'a ModuleOrder,
    pub to: &'a ModuleOrder,
    /// The standard monomials of the old order, and the place of each.
    staircase: Vec<Monomial>,
    places: FxHashMap<Monomial, usize>,
}

/// Multiplication by one variable, on normal forms.
struct Multiplication {
    /// The places of the standard monomials whose product is standard, and of that product.
    shifts: Vec<(usize, usize)>,
    /// The places of the others, and the normal forms of their products.
    border: Vec<usize>,
    forms: Tiles,
}

impl<'a> Conversion<'a> {
    /// Nothing, if these leading monomials leave too many standard ones for a field of this degree.
    pub fn new(
        table: &mut MonomialTable,
        [from, to]: [&'a ModuleOrder; 2],
        leads: &LeadingMonomials,
        degree: usize,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (mut staircase, mut places) = (Vec::new(), FxHashMap::default());
        // Each monomial arises once, by variables that do not decrease.
        let ones = (0..from.rank()).map(|row| Ok((table.one(row)?, 0)));
        let mut open = ones.collect::<Result<Vec<_>>>()?;
        while let Some((monomial, first)) = open.pop() {
            context.check()?;
            if leads.divisor(table, monomial).is_some() {
                continue;
            }
            if staircase.len() == LONGEST / degree {
                return Ok(None);
            }
            places.insert(monomial, staircase.len());
            staircase.push(monomial);
            for k in first..table.variables() {
                open.push((table.raise(monomial, k)?, k));
            }
        }
        Ok(Some(Self { from, to, staircase, places }))
    }

    pub fn run(
        &self,
        table: &mut MonomialTable,
        field: Gfq,
        basis: &[Vector<u32>],
        context: &Context,
    ) -> Result<Vec<Vector<u32>>> {
        let (length, modulus) = (self.staircase.len(), Modulus::of(field));
        let basis: Vec<_> = basis.iter().collect();
        let normal_forms = |table: &mut MonomialTable, monomials: &[Monomial]| {
            let vectors: Vec<_> =
                monomials.iter().map(|&m| [(m, 1)].into_iter().collect()).collect();
            let forms = field.remainders(table, self.from, &basis, &vectors, context)?;
            Ok(forms.iter().map(|form| self.row(form.terms())).collect::<Vec<_>>())
        };
        let mut multiplications: Vec<_> = (0..table.variables()).map(|_| None).collect();
        // A normal form, and then the combination of new standard monomials that has it.
        let mut echelon = Echelon::new(modulus, 2 * length + 1);
        let mut standard: Vec<(Monomial, Row)> = Vec::new();
        let mut found: Vec<Vector<u32>> = Vec::new();
        // Descending, each with the standard monomial and the variable that it is the product of.
        let ones = (0..self.to.rank()).map(|row| Ok((table.one(row)?, None::<(usize, usize)>)));
        let mut open = ones.collect::<Result<Vec<_>>>()?;
        open.sort_unstable_by(|a, b| self.to.compare(table, b.0, a.0));

        while let Some((monomial, origin)) = open.pop() {
            context.check()?;
            let in_row =
                found.iter().map(Vector::lead).filter(|&m| table.row(m) == table.row(monomial));
            if { in_row }.any(|lead| divides(table.exponents(lead), table.exponents(monomial))) {
                continue;
            }
            let form = match origin {
                _ if self.places.contains_key(&monomial) => self.row([(monomial, 1)].into_iter()),
                Some((parent, k)) if !self.places.contains_key(&standard[parent].0) => {
                    let multiplication = match &mut multiplications[k] {
                        Some(known) => known,
                        vacant => vacant.insert(self.multiplication(table, k, normal_forms)?),
                    };
                    multiplication.apply(&standard[parent].1, length, &modulus)
                }
                _ => normal_forms(table, &[monomial])?.remove(0),
            };
            let mut row = Row::zero(2 * length + 1);
            form.entries().for_each(|(place, value)| row[place] = value);
            row[length + standard.len()] = 1;
            echelon.reduce(std::slice::from_mut(&mut row));
            if row.pivot().is_some_and(|pivot| pivot >= length) {
                let tail = standard.iter().enumerate().rev().map(|(j, s)| (s.0, row[length + j]));
                found.push([(monomial, 1)].into_iter().chain(tail.filter(|t| t.1 != 0)).collect());
                continue;
            }
            echelon.push(row);
            for k in 0..table.variables() {
                let product = table.raise(monomial, k)?;
                if let Err(at) = open.binary_search_by(|o| self.to.compare(table, product, o.0)) {
                    open.insert(at, (product, Some((standard.len(), k))));
                }
            }
            standard.push((monomial, form));
        }
        Ok(found)
    }

    fn row(&self, terms: impl Iterator<Item = (Monomial, u32)>) -> Row {
        let mut row = Row::zero(self.staircase.len());
        terms.for_each(|(monomial, value)| row[self.places[&monomial]] = value);
        row
    }

    fn multiplication(
        &self,
        table: &mut MonomialTable,
        k: usize,
        normal_forms: impl Fn(&mut MonomialTable, &[Monomial]) -> Result<Vec<Row>>,
    ) -> Result<Multiplication> {
        let (mut shifts, mut border, mut products) = (Vec::new(), Vec::new(), Vec::new());
        for (place, &monomial) in self.staircase.iter().enumerate() {
            let product = table.raise(monomial, k)?;
            if let Some(&image) = self.places.get(&product) {
                shifts.push((place, image));
            } else {
                border.push(place);
                products.push(product);
            }
        }
        let mut forms = Tiles::new(self.staircase.len());
        normal_forms(table, &products)?.iter().for_each(|form| forms.push(form));
        Ok(Multiplication { shifts, border, forms })
    }
}

impl Multiplication {
    fn apply(&self, form: &Row, length: usize, modulus: &Modulus) -> Row {
        let mut product = Row::zero(length);
        self.shifts.iter().for_each(|&(place, image)| product[image] = form[place]);
        let weights = self.border.iter().map(|&place| form[place]).collect();
        self.forms.add_to(std::slice::from_mut(&mut product), 0, &[weights], modulus);
        product
    }
}
