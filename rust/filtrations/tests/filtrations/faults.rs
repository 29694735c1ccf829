use std::fmt::Debug;

use relgb::{Context, Error, Result, Stop};
use relgb_filtrations::{CubicalValues, Filtration, Functions, Metric};

use crate::plain::field;

#[track_caller]
fn says(result: Result<impl Debug>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn a_fault_names_its_row() {
    let (nan, inf) = (f64::NAN, f64::INFINITY);
    says(Metric::points(&[0.0, 1.0, 2.0, nan], 2), "row 1 of the points has NaN in column 1");
    says(Metric::points(&[0.0, inf], 1), "row 1 of the points has inf");
    says(Metric::points(&[0.0; 5], 2), "row 2 of the points has 1 coordinates");
    says(Metric::square(&[0.0, 1.0, 2.0, 0.0]), "row 0 has 1 in column 1, and row 1 has 2");
    says(Metric::square(&[0.0, inf, 2.0, 0.0]), "not symmetric");
    says(Metric::square(&[0.0, 1.0, nan, 0.0]), "row 1 of the distances has NaN");
    says(Metric::square(&[0.0, 1.0, 1.0, 3.0]), "row 1 of the distances has 3 on the diagonal");
    says(Metric::square(&[0.0; 5]), "no square matrix");
    says(Metric::condensed(&[1.0, 1.0, -1.0]), "row 1 of the distances has -1 in column 2");
    says(Metric::condensed(&[1.0; 4]), "no condensed matrix");
    says(Functions::new(&[0.0, 0.0, nan, 0.0], 2), "row 1 of the functions has NaN in column 0");
    says(Functions::new(&[0.0; 3], 2), "row 1 of the functions has 1 values");
    assert!(Metric::square(&[0.0, 0.3, 0.1 + 0.2, 1e-17]).is_ok());

    let (plane, three) =
        (Metric::points(&[0.0; 4], 2).unwrap(), Functions::new(&[0.0; 3], 1).unwrap());
    says(Filtration::function_rips(&plane, &three, None), "3 rows for 2 points: row 2 is extra");
    says(Filtration::function_delaunay(&plane, &three), "row 2 is extra");
    says(Filtration::cubical(&[2, 2], &three, CubicalValues::Pixels), "row 3 is missing");
    says(Filtration::lower_star([&[0, 1][..], &[1, 3]], &three), "row 1 of the simplices");
    says(Filtration::lower_star([&[1, 1][..]], &three), "the vertex 1 twice");
    says(Filtration::degree_rips(&plane, None, Some(nan)), "max_radius is NaN");
    let delaunay = |points: &[f64], dimension| {
        Filtration::function_delaunay(&Metric::points(points, dimension)?, &Functions::none())
    };
    says(delaunay(&[0.0; 4], 4), "2 or 3 coordinates");
    says(delaunay(&[0.0, 0.0, 1.0, 1e-200], 2), "row 1 of the points has 1e-200");
}

#[test]
fn what_cannot_fit_is_refused_with_a_remedy() {
    let line = Metric::points(&Vec::from_iter((0..20_000).map(f64::from)), 1).unwrap();
    let built = |filtration: Result<Filtration>| {
        filtration?.with_memory_limit(10 << 20).complex(1, field(), &Context::new())
    };
    let rips = |radius| built(Filtration::function_rips(&line, &Functions::none(), radius));
    says(rips(None), "199990000 edges need about 9.6 GB of memory, and there is 10.5 MB");
    says(rips(Some(1000.0)), "give a smaller max_radius");
    assert!(rips(Some(2.0)).is_ok());
    says(built(Filtration::degree_rips(&line, None, Some(5.0))), "fewer degrees");
    let image = Functions::new(&vec![0.0; 250_000], 1).unwrap();
    says(built(Filtration::cubical(&[500, 500], &image, CubicalValues::Vertices)), "crop");
    says(built(Filtration::lower_star([&Vec::from_iter(0..500)[..]], &image)), "smaller simplices");
}

#[test]
fn a_stopped_context_builds_nothing() {
    let filtration = Filtration::degree_rips(&Metric::condensed(&[1.0]).unwrap(), None, None);
    let context = Context::new();
    context.stop(Stop::Cancelled);
    assert_eq!(
        filtration.unwrap().complex(0, field(), &context).err(),
        Some(Error::Stopped(Stop::Cancelled))
    );
}
