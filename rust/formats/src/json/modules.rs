//! Reads the kinds that are matrices of polynomials: subquotients, complexes and resolutions.

use relgb::{Context, FreeModule, Matrix, MatrixBuilder, Result, Ring, Subquotient};

use super::axes;
use super::node::{Node, Object};
use crate::limits;
use crate::message::past_limit;
use crate::polynomial::PolynomialParser;

pub struct Reader<'a> {
    ring: &'a Ring,
    context: &'a Context,
    parser: PolynomialParser,
}

fn rank(object: &Object) -> Result<usize> {
    object.require("rank")?.count("the rank", relgb::limits::RANK)
}

/// A list of integers, or one integer.
pub fn degree(node: &Node) -> Result<Vec<i64>> {
    if node.is_list() { node.list(|entry| entry.integer()) } else { Ok(vec![node.integer()?]) }
}

/// Marks say how a result was made, and change nothing about the module that it holds.
fn check_marks(object: &Object) -> Result<()> {
    let marks = ["minimal", "truncated", "proved"].map(|key| object.get(key));
    marks.iter().flatten().try_for_each(|mark| mark.boolean().map(drop))
}

impl<'a> Reader<'a> {
    pub fn new(ring: &'a Ring, context: &'a Context) -> Self {
        Self { ring, context, parser: PolynomialParser::new(ring) }
    }

    pub fn subquotient(&mut self, node: &Node) -> Result<Subquotient> {
        let object = node.object(&[
            "rank",
            "degrees",
            "schreyer",
            "generators",
            "relations",
            "axes",
            "transformation",
            "truncated",
            "proved",
        ])?;
        check_marks(&object)?;
        let ambient = self.free_module(&object, 0)?;
        let generators = self.columns(object.require("generators")?, ambient.rank())?;
        let relations = self.optional_columns(object.get("relations"), ambient.rank())?;
        let module = Subquotient::new(self.ring.clone(), ambient, generators, relations);
        self.with_axes(node.locate(module)?, &object)
    }

    /// The homology of a complex of torsion-free modules.
    pub fn homology(&mut self, node: &Node, quotient: Option<&Matrix>) -> Result<Subquotient> {
        if quotient.is_some() {
            return node.fail("the ring of a complex must have no quotient");
        }
        let object =
            node.object(&["rank", "degrees", "schreyer", "outgoing", "embedding", "incoming"])?;
        let ambient = self.free_module(&object, 0)?;
        let outgoing = object.require("outgoing")?.object(&["rank", "columns"])?;
        let outgoing = self.columns(outgoing.require("columns")?, rank(&outgoing)?)?;
        let embedding = object.optional("embedding", |node| self.columns(node, ambient.rank()))?;
        let incoming = self.optional_columns(object.get("incoming"), ambient.rank())?;
        let (ring, embedding) = (self.ring.clone(), embedding.as_ref());
        node.locate(Subquotient::homology(
            ring,
            ambient,
            &outgoing,
            embedding,
            &incoming,
            self.context,
        ))
    }

    /// The cokernel of the first map of a presentation or a resolution.
    pub fn cokernel(&mut self, node: &Node) -> Result<Subquotient> {
        let object = node.object(&[
            "modules",
            "differentials",
            "axes",
            "generators",
            "to_original",
            "from_original",
            "minimal",
            "truncated",
            "proved",
        ])?;
        check_marks(&object)?;
        let modules = object.require("modules")?;
        let mut free =
            modules.list(|node| self.free_module(&node.object(&["rank", "degrees"])?, 0))?;
        let differentials = object.require("differentials")?;
        let maps: Vec<_> = differentials.items()?.collect();
        if maps.len() + 1 != free.len() {
            return differentials.fail(format_args!(
                "{} maps are given for {} modules",
                maps.len(),
                free.len()
            ));
        }
        for (map, source) in maps.iter().zip(&free[1..]) {
            map.list_for(source.rank(), "basis vectors", |_| Ok(()))?;
        }
        let ambient = free.swap_remove(0);
        let relations = self.optional_columns(maps.first(), ambient.rank())?;
        let mut identity = MatrixBuilder::new(self.ring, ambient.rank());
        let one = vec![0; self.ring.variables().len()];
        for row in 0..ambient.rank() {
            identity.push(row, &one, &1.into())?;
            identity.end_column();
            self.context.check()?;
        }
        let module = Subquotient::new(self.ring.clone(), ambient, identity.finish(), relations);
        self.with_axes(node.locate(module)?, &object)
    }

    fn with_axes(&self, module: Subquotient, object: &Object) -> Result<Subquotient> {
        let Some(node) = object.get("axes") else { return Ok(module) };
        node.locate(module.with_grid(axes::grid(node, self.ring.variables().len())?))
    }

    /// Reads the members `rank`, `degrees` and `schreyer`.
    fn free_module(&mut self, object: &Object, depth: usize) -> Result<FreeModule> {
        let rank = rank(object)?;
        let module = match object.get("degrees") {
            Some(node) => FreeModule::graded(node.list_for(rank, "rows", degree)?)?,
            None => FreeModule::new(rank)?,
        };
        let Some(node) = object.get("schreyer") else { return Ok(module) };
        if depth == limits::NESTING {
            past_limit!("Schreyer orders are nested past the limit of {}", limits::NESTING);
        }
        let order = node.object(&["rank", "columns", "schreyer"])?;
        let target = self.free_module(&order, depth + 1)?;
        let map = self.columns(order.require("columns")?, target.rank())?;
        node.locate(module.with_schreyer_order(self.ring, &target, &map))
    }

    fn optional_columns(&mut self, node: Option<&Node>, rank: usize) -> Result<Matrix> {
        match node {
            Some(node) => self.columns(node, rank),
            None => Ok(MatrixBuilder::new(self.ring, rank).finish()),
        }
    }

    /// Reads a list of columns: each a list of entries, an object of rows, or a vector as text.
    pub fn columns(&mut self, node: &Node, rank: usize) -> Result<Matrix> {
        let mut matrix = MatrixBuilder::new(self.ring, rank);
        let columns = node.items()?;
        self.context.begin("reading columns", columns.len());
        for column in columns {
            let mut entry = |(row, entry): (usize, Node)| {
                entry.locate(self.parser.entry(entry.scalar()?.as_bytes(), row, &mut matrix))
            };
            if column.is_object() {
                column.rows(rank)?.into_iter().try_for_each(entry)?;
            } else if column.is_list() {
                let entries = column.items()?;
                if entries.len() != rank {
                    return column
                        .fail(format_args!("{} entries are given for rank {rank}", entries.len()));
                }
                entries.enumerate().try_for_each(&mut entry)?;
            } else {
                column.locate(self.parser.column(
                    column.scalar()?.as_bytes(),
                    rank,
                    &mut matrix,
                ))?;
            }
            matrix.end_column();
            self.context.advance(1)?;
        }
        Ok(matrix.finish())
    }
}
