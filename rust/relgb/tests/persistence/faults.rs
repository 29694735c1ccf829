//! Input that is not what it claims to be.

use relgb::{Axis, Cells, Characteristic, Complex, Context, Error, Flange, Grid, Options, Stop};

use crate::random::{Case, values};

type Cell<'a> = (&'a [u32], &'a [u32]);

/// A complex with unsigned boundaries, on the grid {0, 10, 20}².
fn complex(p: u64, blocks: &[&[Cell]]) -> relgb::Result<Complex> {
    let block = |cells: &&[Cell]| {
        let mut block = Cells::new(2);
        for (births, faces) in *cells {
            block.push_births(births);
            faces.iter().for_each(|&face| block.push_face(face, 1.into()));
            block.end_cell();
        }
        block
    };
    let grid = Grid::new(vec![Axis::discrete([0, 10, 20])?; 2])?;
    Complex::new(Characteristic::new(p)?, grid, blocks.iter().map(block).collect(), &Context::new())
}

fn message<T: std::fmt::Debug>(result: relgb::Result<T>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn a_complex_that_is_none_names_the_cell_and_the_cause() {
    let vertices: &[Cell] = &[(&[0, 1, 1, 0], &[]), (&[0, 0], &[]), (&[0, 0], &[]), (&[], &[])];
    let edges: &[Cell] = &[(&[1, 1], &[0, 1]), (&[1, 1], &[0, 2]), (&[1, 1], &[1, 2])];
    let triangle: &[Cell] = &[(&[2, 2], &[0, 1, 2])];
    complex(2, &[vertices, edges, triangle]).unwrap();
    assert!(message(complex(3, &[vertices, edges, triangle])).ends_with("looks written for GF(2)"));
    assert_eq!(
        message(complex(2, &[vertices, edges, &[(&[2, 2], &[0, 1])]])),
        "cell 0 of degree 2: the boundary of its boundary is not zero over GF(2)"
    );
    assert_eq!(
        message(complex(2, &[vertices, &[edges[0], (&[0, 0], &[1, 0])]])),
        "cell 1 of degree 1: it is born at (0, 0), which is not above the grade (0, 10) or (10, 0) of its face"
    );
    assert!(
        message(complex(2, &[vertices, &[(&[2, 2], &[3])]])).ends_with("its face is never born")
    );
    assert!(
        message(complex(2, &[vertices, &[(&[2, 2], &[4])]]))
            .contains("the index 4 is out of range")
    );
    assert!(message(complex(2, &[&[(&[0, 3], &[])]])).contains("not grades of the grid"));
    assert!(message(complex(2, &[&[(&[0, 0, 0], &[])]])).contains("not grades of the grid"));
}

#[test]
fn a_flange_entry_past_its_cogenerator_names_both_degrees() {
    let flange = |alpha| {
        Flange::from_degrees(
            Characteristic::TWO,
            2,
            &[vec![5, -1]],
            &[vec![Some(alpha), None]],
            &[(0, 0, 1.into())],
        )
    };
    assert_eq!(
        message(flange(4)),
        "the entry in row 0, column 0 is not zero, but the generator degree (5, -1) is not ≤ the cogenerator degree (4, ∞)"
    );
    assert!(message(flange(5).unwrap().dual()).contains("not finitely generated"));
}

#[test]
fn a_square_that_does_not_commute_is_named() {
    assert_eq!(
        message(crate::paper::running_diagram(2)),
        "the square from (1, 0) along axes 0 and 1 does not commute over QQ"
    );
}

#[test]
fn a_rank_needs_a_map() {
    let module = Case::new(4, 2).complex(4).homology(0);
    let ranks = module.rank_invariant(&[(values(&[1, 2]), values(&[2, 1]))], &Context::new());
    assert!(message(ranks).starts_with("pair 1: there is no map"));
}

#[test]
fn a_stopped_context_stops_the_computation() {
    let (module, context) = (Case::new(4, 2).complex(4).homology(0), Context::new());
    context.stop(Stop::Time);
    assert_eq!(
        module.resolution(&Options::default(), &context).unwrap_err(),
        Error::Stopped(Stop::Time)
    );
}
