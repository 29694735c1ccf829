//! The Hilbert function: the number of standard monomials at a grade.

use super::{Basis, Grade};
use crate::linear::columns::Sparse;
use crate::runtime::parallel;
use crate::{Context, Result};

/// The dimension at each of `grades` of the module with these generators and this minimal
/// Gröbner basis of relations.
pub(crate) fn dimensions<F: Sparse, G: Grade>(
    generators: &[G],
    relations: &Basis<F, G>,
    grades: &[G],
    context: &Context,
) -> Result<Vec<usize>> {
    context.begin("Hilbert function", grades.len());
    if G::PLANAR {
        let mut numerator: Vec<(G, i64)> =
            generators.iter().map(|grade| (grade.clone(), 1)).collect();
        for steps in &relations.tails {
            numerator.extend(steps.iter().map(|step| (step.grade.clone(), -1)));
            numerator.extend(steps.windows(2).map(|pair| (pair[0].grade.join(&pair[1].grade), 1)));
        }
        return Ok(sums_below(numerator, grades));
    }
    let dimension = |grade: &G| {
        context.advance(1)?;
        let born = (0..).zip(generators).filter(|(_, birth)| birth.divides(grade));
        Ok(born.filter(|(row, _)| relations.reducer(*row, grade).is_none()).count())
    };
    parallel::map_runs(grades.len(), 16, &|run| grades[run].iter().map(dimension).collect())
}

/// The total weight of the points below each grade of the plane, by a sweep with a Fenwick tree.
fn sums_below<G: Grade>(mut points: Vec<(G, i64)>, grades: &[G]) -> Vec<usize> {
    points.sort_unstable();
    let mut heights: Vec<u32> = points.iter().map(|point| point.0.rank(1)).collect();
    heights.sort_unstable();
    heights.dedup();
    let place = |grade: &G| heights.partition_point(|&height| height <= grade.rank(1));
    let mut order: Vec<usize> = (0..grades.len()).collect();
    order.sort_unstable_by_key(|&i| &grades[i]);

    let (mut tree, mut sums) = (vec![0; heights.len() + 1], vec![0; grades.len()]);
    let mut points = points.iter().peekable();
    for i in order {
        while let Some((point, weight)) = points.next_if(|point| point.0 <= grades[i]) {
            let mut node = place(point);
            while node < tree.len() {
                tree[node] += weight;
                node += node & node.wrapping_neg();
            }
        }
        let nodes = std::iter::successors(Some(place(&grades[i])), |&node| {
            (node > 0).then(|| node & (node - 1))
        });
        sums[i] = nodes.map(|node| tree[node]).sum::<i64>() as usize;
    }
    sums
}
