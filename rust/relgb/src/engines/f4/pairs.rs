//! Leading monomials, and the S-pairs among them that Gebauer and Möller's criteria leave.

use super::monomials::{Monomial, MonomialTable, divides, divisibility_mask};
use crate::Result;

/// The leading monomial of a basis element.
#[derive(Clone, Copy)]
pub(super) struct Lead {
    mask: u64,
    pub monomial: Monomial,
    pub element: u32,
}

/// Leading monomials, row by row, in the order in which they get to divide.
#[derive(Clone, Default)]
pub(super) struct LeadingMonomials(Vec<Vec<Lead>>);

impl LeadingMonomials {
    /// The leading monomials of elements 0, 1, ….
    pub fn new(table: &MonomialTable, monomials: impl IntoIterator<Item = Monomial>) -> Self {
        let mut leads = Self::default();
        monomials.into_iter().zip(0..).for_each(|(m, element)| leads.push(table, m, element));
        leads
    }

    fn row(&mut self, row: usize) -> &mut Vec<Lead> {
        if self.0.len() <= row {
            self.0.resize_with(row + 1, Vec::new);
        }
        &mut self.0[row]
    }

    pub fn push(&mut self, table: &MonomialTable, monomial: Monomial, element: u32) {
        let mask = divisibility_mask(table.exponents(monomial));
        self.row(table.row(monomial)).push(Lead { mask, monomial, element });
    }

    pub fn iter(&self) -> impl Iterator<Item = &Lead> {
        self.0.iter().flatten()
    }

    /// The first one that divides `monomial`.
    pub fn divisor(&self, table: &MonomialTable, monomial: Monomial) -> Option<&Lead> {
        let exponents = table.exponents(monomial);
        let missing = !divisibility_mask(exponents);
        let fits = |lead: &&Lead| {
            lead.mask & missing == 0 && divides(table.exponents(lead.monomial), exponents)
        };
        self.0.get(table.row(monomial))?.iter().find(fits)
    }
}

/// Two elements, and the least common multiple of their leading monomials.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    mask: u64,
    pub lcm: Monomial,
    pub elements: [u32; 2],
}

impl Pair {
    /// Makes `element`, which has this leading monomial, a reducer with no multiples.
    pub fn of_one(element: u32, lead: Monomial) -> Self {
        Self { mask: 0, lcm: lead, elements: [element; 2] }
    }
}

/// The state of Buchberger's algorithm, as far as monomials decide it.
pub(super) struct Pairs {
    /// The leading monomials that no later one divides.
    pub leads: LeadingMonomials,
    /// The leading monomial of every element.
    monomials: Vec<Monomial>,
    /// The open pairs of each row.
    open: Vec<Vec<Pair>>,
}

impl Pairs {
    /// Starts from the leading monomials of a Gröbner basis, inside which no pair is formed.
    pub fn new(table: &MonomialTable, rank: usize, monomials: Vec<Monomial>) -> Self {
        let leads = LeadingMonomials::new(table, monomials.iter().copied());
        Self { leads, monomials, open: vec![Vec::new(); rank] }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Pair> {
        self.open.iter().flatten()
    }

    /// Removes the pairs that are `chosen`.
    pub fn take(&mut self, chosen: impl Fn(&Pair) -> bool) -> Vec<Pair> {
        let mut taken = Vec::new();
        self.open.iter_mut().for_each(|row| taken.extend(row.extract_if(.., |pair| chosen(pair))));
        taken
    }

    /// Adds the next element.
    pub fn insert(&mut self, table: &mut MonomialTable, monomial: Monomial) -> Result<()> {
        let (row, element) = (table.row(monomial), self.monomials.len() as u32);
        let exponents = table.exponents(monomial);
        let mask = divisibility_mask(exponents);

        // The chain criterion.
        self.open[row].retain(|pair| {
            mask & !pair.mask != 0 || {
                let lcm = table.exponents(pair.lcm);
                let same_lcm = |&other: &u32| {
                    let other = table.exponents(self.monomials[other as usize]);
                    other.iter().zip(exponents).map(|(a, b)| a.max(b)).eq(lcm)
                };
                !divides(exponents, lcm) || pair.elements.iter().any(same_lcm)
            }
        });

        let leads = self.leads.row(row);
        let partners = partners(table, leads, exponents, self.open.len() == 1);
        leads.retain(|lead| {
            mask & !lead.mask != 0 || !divides(exponents, table.exponents(lead.monomial))
        });
        leads.push(Lead { mask, monomial, element });
        self.monomials.push(monomial);
        for partner in partners {
            let lcm = table.lcm(partner.monomial, monomial)?;
            let elements = [partner.element, element];
            self.open[row].push(Pair { mask: mask | partner.mask, lcm, elements });
        }
        Ok(())
    }
}

/// One lead for each minimal generator of the colon ideal (leads : monomial). In an ideal, the
/// product criterion drops a generator that comes from a lead prime to the monomial.
fn partners(table: &MonomialTable, leads: &[Lead], exponents: &[u32], ideal: bool) -> Vec<Lead> {
    let width = exponents.len();
    let mut quotients = Vec::with_capacity(leads.len() * width);
    let mut candidates = Vec::with_capacity(leads.len());
    for (i, lead) in leads.iter().enumerate() {
        let other = table.exponents(lead.monomial);
        quotients.extend(other.iter().zip(exponents).map(|(a, &b)| a.saturating_sub(b)));
        let quotient = &quotients[i * width..];
        let degree: u64 = quotient.iter().map(|&e| u64::from(e)).sum();
        let needed = !ideal || quotient.iter().ne(other);
        candidates.push((degree << 1 | u64::from(needed), i));
    }
    let quotient = |i: usize| &quotients[i * width..][..width];

    // The least quotient that is left is minimal, and most others are its multiples.
    let mut partners = Vec::new();
    while let Some(&(key, i)) = candidates.iter().min() {
        if key & 1 == 1 {
            partners.push(leads[i]);
        }
        let powers: Vec<_> = quotient(i).iter().enumerate().filter(|power| *power.1 > 0).collect();
        candidates.retain(|&(_, j)| powers.iter().any(|&(k, &e)| quotient(j)[k] < e));
    }
    partners
}
