//! Homology of a complex of torsion-free modules, as a subquotient.

use super::schreyer_basis::SchreyerBasis;
use crate::data::matrix::columns::{nonzero, select};
use crate::data::matrix::product;
use crate::runtime::invalid;
use crate::{Context, FreeModule, Matrix, MatrixBuilder, Options, Result, Ring, Subquotient};

impl Subquotient {
    /// ker g / im f for a complex L → M → N of torsion-free modules, with covers π and embeddings
    /// ι. The matrices are `outgoing` = ι0·g·π1, `embedding` = ι1·π1 and `incoming` = ι1·f·π2; the
    /// last two map into `ambient`. Without an embedding, M is `ambient` itself.
    pub fn homology(
        ring: Ring,
        ambient: FreeModule,
        outgoing: &Matrix,
        embedding: Option<&Matrix>,
        incoming: &Matrix,
        context: &Context,
    ) -> Result<Self> {
        outgoing.check_fits(&ring, outgoing.rows(), "the outgoing map")?;
        incoming.check_fits(&ring, ambient.rank(), "the incoming map")?;
        embedding.map_or(Ok(()), |e| e.check_fits(&ring, ambient.rank(), "the embedding"))?;
        let covers = embedding.map_or(ambient.rank(), Matrix::columns);
        if outgoing.columns() != covers {
            let columns = outgoing.columns();
            invalid!(
                "the outgoing map has {columns} columns for {covers} generators of its source"
            );
        }
        let kernel = |matrix| image(&ring, matrix)?.syzygies(&Options::default(), context);
        let survivor = |vectors: &Matrix| -> Result<_> {
            Ok(nonzero(&product(&ring, outgoing, vectors, context)?).next())
        };
        let cycles = context.run(|| {
            if let Some(embedding) = embedding
                && survivor(&kernel(embedding)?)?.is_some()
            {
                invalid!(
                    "the outgoing map is not defined on the module: it does not vanish on the \
                     kernel of the embedding"
                );
            }
            let lifted = embedding.map(|e| lift(&ring, e, incoming, context)).transpose()?;
            if let Some(j) = survivor(lifted.as_ref().unwrap_or(incoming))? {
                invalid!("this is no complex: column {} of the incoming map is not a cycle", j + 1);
            }
            let Some(embedding) = embedding else { return kernel(outgoing) };
            let cycles = product(&ring, embedding, &kernel(outgoing)?, context)?;
            Ok(select(&cycles, nonzero(&cycles)))
        })?;
        Self::new(ring, ambient, cycles, incoming.clone())
    }
}

fn image(ring: &Ring, matrix: &Matrix) -> Result<Subquotient> {
    let zero = MatrixBuilder::new(ring, matrix.rows()).finish();
    Subquotient::new(ring.clone(), FreeModule::new(matrix.rows())?, matrix.clone(), zero)
}

/// A matrix X with `embedding`·X = `incoming`.
fn lift(ring: &Ring, embedding: &Matrix, incoming: &Matrix, context: &Context) -> Result<Matrix> {
    let options =
        Options { nonminimal: true, maps: true, max_length: Some(0), ..Options::default() };
    let basis = SchreyerBasis::with_grading(&image(ring, embedding)?, None, &options, context)?;
    let resolved = basis.resolve_with(Some(incoming), context)?;
    let quotients = resolved.coordinates.as_ref().expect("they were asked for");
    let lifted = product(ring, &basis.to_original(&resolved, context)?, quotients, context)?;
    let images = product(ring, embedding, &lifted, context)?;
    let sorted = |matrix, j| {
        let mut terms: Vec<_> = Matrix::column(matrix, j).collect();
        terms.sort_unstable();
        terms
    };
    if let Some(j) = (0..images.columns()).find(|&j| sorted(&images, j) != sorted(incoming, j)) {
        invalid!(
            "this is no complex: column {} of the incoming map is outside the image of the \
             embedding",
            j + 1
        );
    }
    Ok(lifted)
}
