//! Births at the infinite start of an axis.

use relgb::{Context, Options};
use relgb_formats::{
    PlotOptions, Queries, parse_coordinate, plot, write_basis, write_flange, write_resolution,
};

use crate::{betti, document, refused, rewritten, written};

/// Two vertices that are always there, two edges between them, and a disc.
const CYCLE: &str =
    "scc2020\n2\n1 2 2 0\n3 3 ; 0 1\n1 2 ; 0 1\n2 1 ; 0 1\n-inf -inf ;\n-inf -inf ;\n";
const COMPONENTS: &str = "0: (-inf,-inf) (-inf,-inf); 1: (1,2) (2,1); 2: (2,2)";
/// One component from (inf, 0), and another from (5, -inf); they meet at (2, 1).
const REVERSED: &str = "--datatype bifiltration\n--xreverse\n0 ; +Inf 0\n1 ; 5 -inf\n0 1 ; 2 1\n";

fn answers(file: &str, rows: &[&str], pairs: bool) -> relgb::Result<Vec<usize>> {
    let (module, context) = (document(file).module(Some(0))?, Context::new());
    let mut queries = Queries::new(module.grid(), &["x".into(), "y".into()], pairs);
    rows.iter().try_for_each(|row| queries.push(row))?;
    if !pairs {
        return module.hilbert_function(queries.grades(), &context);
    }
    let pairs = queries.grades().chunks(2).map(|pair| (pair[0].clone(), pair[1].clone()));
    module.rank_invariant(&pairs.collect::<Vec<_>>(), &context)
}

#[test]
fn cells_are_there_from_the_start() {
    assert_eq!(betti(CYCLE, Some(1)), "0: (2,2); 1: (3,3)");
    assert_eq!(betti(CYCLE, Some(0)), COMPONENTS);
    assert_eq!(rewritten(CYCLE), CYCLE);
    assert_eq!(betti(REVERSED, None), "0: (inf,0) (5,-inf); 1: (2,1)");
    assert_eq!(betti(rewritten(REVERSED), None), betti(REVERSED, None));
    assert_eq!(betti("scc2020\n2\n1 1\n-inf 1 ; 0\n-inf 0 ;\n", None), "0: (-inf,0); 1: (-inf,1)");
    refused("scc2020\n1\n1 1\n-inf ; 0\n-1e99 ;\n", &["line 4", "(-inf)", "(-1e99)"]);
}

#[test]
fn queries_below_every_value_see_those_cells() {
    let rows = ["-1e999 -1e999", "-inf -inf", "0.5 inf", "1 inf", "-inf 9"];
    assert_eq!(answers(CYCLE, &rows, false).unwrap(), [2, 2, 2, 1, 2]);
    let rows = ["inf 0", "1e999 0", "inf -inf", "5 -inf", "5 0", "-inf inf"];
    assert_eq!(answers(REVERSED, &rows, false).unwrap(), [1, 1, 0, 1, 2, 1]);
    let rows = ["-inf -inf -1e999 -7", "-inf -inf inf inf", "1e999 0 inf 0", "-inf 0 -inf 0"];
    assert_eq!(answers(CYCLE, &rows, true).unwrap(), [2, 1, 2, 2]);
    for row in ["-9 0 -inf 0", "inf 0 9 0"] {
        assert!(answers(CYCLE, &[row], true).unwrap_err().to_string().contains("inf"));
    }
    // Without such cells, nothing is there at the start.
    assert_eq!(answers(&CYCLE.replace("-inf", "0"), &["-inf 5"], false).unwrap(), [0]);
}

#[test]
fn json_holds_them_in_its_second_version() {
    let (context, options) = (Context::new(), Options::default());
    for file in [CYCLE, REVERSED] {
        let source = document(file);
        let (module, ring) = (source.module(Some(0)).unwrap(), &source.ring);
        let basis = module.subquotient(ring, &context).unwrap().groebner_basis(&options, &context);
        let resolution = module.resolution(&options, &context).unwrap().over(ring).unwrap();
        for text in [
            written(|out| write_flange(out, ring, &module.flange(&context).unwrap())),
            written(|out| write_basis(out, &basis.unwrap())),
            written(|out| write_resolution(out, &resolution, None)),
        ] {
            assert!(text.contains("\"relgb\": 2"), "{text}");
            assert_eq!(betti(&text, None), betti(file, Some(0)), "{text}");
        }
    }
}

#[test]
fn a_discrete_axis_may_have_an_infinite_start() {
    let file = r#"{"relgb": 2, "ring": {"characteristic": 2, "variables": ["x", "y"]}, "flange":
        {"generators": [["-inf", 0]], "cogenerators": [[3, 0]], "entries": [[0, 0, 1]]}}"#;
    assert_eq!(betti(file, None), "0: (-inf,0); 1: (-inf,1) (4,0); 2: (4,1)");
    let dual =
        document(file).module(None).unwrap().flange(&Context::new()).unwrap().dual().unwrap();
    assert_eq!(dual.cogenerator(0), [None, Some(0.into())]);
    refused(file.replace("-inf", "inf"), &["generators[0][0]", "never born"]);
    refused(file.replace("[3,", "[\"-inf\","), &["cogenerators[0][0]", "never lives"]);
}

#[test]
fn pictures_put_them_on_the_frame() {
    let module = document(CYCLE).module(Some(0)).unwrap();
    let mut options = PlotOptions::default();
    let svg = plot(&module, &options, &Context::new()).unwrap();
    assert!(svg.contains(">-inf</text>") && svg.contains(r#"cx="0.0" cy="-0.0""#), "{svg}");
    options.held = vec![None, Some(parse_coordinate("-inf", false).unwrap())];
    let svg = plot(&module, &options, &Context::new()).unwrap();
    assert!(svg.contains("parameter 2 = -inf") && svg.contains("endless bars: 2"), "{svg}");
}
