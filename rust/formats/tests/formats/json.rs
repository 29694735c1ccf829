use relgb::{Characteristic, Context, Options, Subquotient};
use relgb_formats::{
    Problem, parse_matrix, read_bytes, write_basis, write_flange, write_presentation,
    write_resolution, write_subquotient,
};

use crate::{betti, document, example, refused, written};

const RUNNING: &str = "0: (0,1) (1,0); 1: (0,2) (1,2) (2,1) (3,0); 2: (2,2) (3,2)";

fn file(ring: &str, kind: &str) -> String {
    format!(
        r#"{{"relgb": 1, "ring": {{"characteristic": 0, "variables": ["x", "y"]{ring}}}, {kind}}}"#
    )
}

fn subquotient(file: &str) -> Subquotient {
    match document(file).problem {
        Problem::Subquotient { module, .. } => module,
        other => panic!("not a subquotient: {other:?}"),
    }
}

#[test]
fn the_running_module_is_a_diagram_and_a_flange_matrix() {
    assert_eq!(betti(example("diagram.json"), None), RUNNING);
    assert_eq!(betti(example("flange.json"), None), RUNNING);
}

#[test]
fn columns_are_dense_sparse_or_text() {
    let columns = r#"[["x", 0, -2], {"2": "-2", "0": "x"}, "x*gen(1)-2*gen(3)", "[\u0078,0,-2]"]"#;
    let module = subquotient(&file(
        "",
        &format!(r#""subquotient": {{"rank": 3, "generators": {columns}}}"#),
    ));
    let expected = parse_matrix(module.ring(), 3, "[x,0,-2],".repeat(4).as_bytes()).unwrap();
    assert_eq!((module.generators(), module.relations().columns()), (&expected, 0));
}

#[test]
fn a_subquotient_is_read_as_it_was_written() {
    let ring = r#", "degrees": [[1, 0], [2, -1]], "order": [[3, 1]], "position": "first", "greatest": "last""#;
    let kinds = [
        r#""rank": 2, "degrees": [[0, 0], [1, -4]], "generators": [["x", "-y/3"], []], "relations": [[1, 0]]"#
            .replace("[]", "{}"),
        r#""rank": 50000, "generators": [{"49999": "x+1"}, {}]"#.into(),
        r#""rank": 0, "generators": [[]]"#.into(),
        r#""rank": 2, "generators": [], "schreyer": {"rank": 1, "columns": ["x", "y"],
           "schreyer": {"rank": 2, "columns": [["x", "y"]]}}"#
            .into(),
        r#""rank": 1, "generators": ["x"], "axes": [{"type": "discrete", "values": [-1, 4]},
           {"type": "real", "reversed": true, "label": "a \"b\"", "values": [2.50, "1/3", "-.5"]}]"#
            .into(),
    ];
    for kind in kinds {
        let ring = if kind.contains("axes") { "" } else { ring };
        let module = subquotient(&file(ring, &format!(r#""subquotient": {{{kind}}}"#)));
        let text = written(|out| write_subquotient(out, &module));
        let again = subquotient(&text);
        assert!(text.len() < 1000);
        assert_eq!(
            (again.ring(), again.ambient(), again.grid()),
            (module.ring(), module.ambient(), module.grid())
        );
        assert_eq!(
            (again.generators(), again.relations()),
            (module.generators(), module.relations())
        );
    }
}

#[test]
fn results_are_read_as_the_same_module() {
    let (context, mut options) = (Context::new(), Options::default());
    options.maps = true;
    let module = subquotient(&example("ideals.json"));
    let basis = module.groebner_basis(&options, &context).unwrap();
    let presentation = module.presentation(&options, &context).unwrap();
    let resolution = module.resolution(&options, &context).unwrap();
    for text in [
        written(|out| write_basis(out, &basis)),
        written(|out| write_presentation(out, &presentation, None)),
        written(|out| write_resolution(out, &resolution, None)),
    ] {
        let betti = subquotient(&text).betti(&options, &context).unwrap();
        let steps: Vec<Vec<_>> = betti.steps.into_iter().map(Vec::from_iter).collect();
        assert_eq!(steps, [[(vec![3], 2)], [(vec![5], 6)], [(vec![6], 4)]], "{text}");
    }
}

#[test]
fn real_grades_survive_every_kind() {
    let (context, options) = (Context::new(), Options::default());
    for name in ["multicritical.scc", "triangle.txt"] {
        let source = document(example(name));
        let (module, ring) = (source.module(None).unwrap(), &source.ring);
        let basis = module.subquotient(ring, &context).unwrap().groebner_basis(&options, &context);
        let resolution = module.resolution(&options, &context).unwrap().over(ring).unwrap();
        for text in [
            written(|out| write_flange(out, ring, &module.flange(&context).unwrap())),
            written(|out| write_basis(out, &basis.unwrap())),
            written(|out| write_resolution(out, &resolution, None)),
        ] {
            assert_eq!(betti(&text, None), betti(example(name), None), "{text}");
        }
    }
}

#[test]
fn a_cogenerator_is_the_last_degree_or_the_end() {
    let flange = r#""flange": {"axes": [{"type": "discrete"}, {"type": "real"}],
        "generators": [[0, 0.5]], "cogenerators": [[3, 3]], "entries": [[0, 0, 1]]}"#;
    assert_eq!(betti(file("", flange), None), "0: (0,0.5); 1: (0,3) (4,0.5); 2: (4,3)");
    for infinity in ["null", "\"inf\""] {
        let endless = flange.replace("[3, 3]", &format!("[{infinity}, 3]"));
        assert_eq!(betti(file("", &endless), None), "0: (0,0.5); 1: (0,3)");
    }
}

#[test]
fn a_complex_is_read_as_its_homology() {
    // The kernel of (x y) is spanned by (y, -x), and x times that is a boundary.
    let complex = r#""complex": {"rank": 2, "degrees": [[1, 0], [0, 1]],
        "outgoing": {"rank": 1, "columns": ["x", "y"]}, "incoming": [["x*y", "-x^2"]]}"#;
    let file = file(r#", "degrees": [[1, 0], [0, 1]]"#, complex);
    assert_eq!(betti(file, None), "0: (1,1); 1: (2,1)");
}

#[test]
fn a_quotient_ideal_joins_the_relations() {
    let file =
        file(r#", "quotient": ["x^2"]"#, r#""subquotient": {"rank": 1, "generators": ["1"]}"#);
    assert_eq!(betti(file, None), "0: (0,0); 1: (2,0)");
}

#[test]
fn another_field_replaces_that_of_the_file() {
    let file = file("", r#""subquotient": {"rank": 1, "generators": ["3*x+y/2"]}"#);
    let read = |p| read_bytes(file.as_bytes(), Characteristic::new(p).ok(), &Context::new());
    let Problem::Subquotient { module, .. } = read(3).unwrap().problem else { panic!("a module") };
    assert_eq!(module.generators(), &parse_matrix(module.ring(), 1, b"2y").unwrap());
    assert!(read(2).unwrap_err().to_string().contains("characteristic 2"));
}

#[test]
fn faults_name_their_line_and_path() {
    for (from, to, parts) in [
        ("\"relations\"", "\"relatoins\"", &["line 7", "did you mean `relations`"][..]),
        ("\"relations\"", "\"generators\"", &["line 7", "twice"]),
        ("\"relgb\": 1", "\"relgb\": 2, \"new\": 0", &["line 2", "version 2", "newer"]),
        ("\"relgb\": 1,", "", &["`relgb` is missing"]),
        ("\"rank\": 1,", "", &["line 4, subquotient", "`rank` is missing"]),
        ("\"rank\": 1,", "\"rank\": 1", &["line 6", "not JSON"]),
        ("\"rank\": 1,", "\"rank\": 2,", &["line 6", "vector of rank 2"]),
        ("\"rank\": 1,", "\"rank\": 1, \"degrees\": [0, 0],", &["line 5", "2 entries"]),
        ("\"y^3\"", "[\"y\", \"x\"]", &["line 6", "2 entries", "rank 1"]),
        ("\"y^3\"", "{\"1\": \"x\"}", &["line 6", "row 1 is out of range"]),
        ("\"y^3\"", "{\"0\": \"x\", \"0\": \"y\"}", &["line 6", "twice"]),
        ("\"y^3\"", "[\"gen(1)\"]", &["line 6", "not a vector"]),
        ("\"y^3\"", "\"1,5*x\"", &["line 6", "decimal comma"]),
        ("\"y^3\"", "\"\"", &["line 6", "ends too soon"]),
        ("\"y^5\"", "[\"z^5\"]", &["line 7, subquotient.relations[5][0]", "unknown variable `z`"]),
        ("\"characteristic\": 0", "\"characteristic\": 6", &["line 3", "not prime"]),
        ("\"characteristic\": 0", "\"characteristic\": 0, \"order\": [[-1, 1]]", &["not global"]),
        ("\"characteristic\": 0", "\"characteristic\": 0, \"order\": \"ds\"", &["`ds`", "grevlex"]),
        ("[\"y\", \"x\"]", "[\"y\", \"x+1\"]", &["line 3", "cannot name a variable"]),
        ("\"relgb\": 1,", "\"relgb\": 1, \"flange\": {},", &["exactly one"]),
    ] {
        refused(example("ideals.json").replace(from, to), parts);
    }
    for (from, to, parts) in [
        (
            "[[1, 1], [2, 1]]",
            "[[0, 1], [2, 1]]",
            &["line 7", "row", "column", "(1, 0)", "(0, 1)"][..],
        ),
        ("[[1, 1], [2, 1]]", "[[1], [2, 1]]", &["line 6", "2 variables"]),
        ("[[1, 1], [2, 1]]", "[[1.5, 1], [2, 1]]", &["line 6", "real"]),
        ("[[1, 1], [2, 1]]", "[[Infinity, 1], [2, 1]]", &["line 6", "null"]),
        ("[1, 1, \"1\"]", "[1, 2, \"1\"]", &["line 7", "column 2 is out of range"]),
    ] {
        refused(example("flange.json").replace(from, to), parts);
    }
    refused(example("diagram.json").replace("[[1, 1]]", "[[2, 1]]"), &["diagram", "commute"]);
}
