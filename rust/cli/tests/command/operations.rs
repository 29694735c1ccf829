use crate::Shell;

/// The Betti degrees of the paper's running module.
const RUNNING: &str = "0 0 1\n0 1 0\n1 0 2\n1 1 2\n1 2 1\n1 3 0\n2 2 2\n2 3 2\n";

#[test]
fn every_result_is_read_as_the_same_module() {
    let shell = Shell::new();
    for (file, field) in [
        ("multicritical.scc", "2"),
        ("rings.txt", "QQ"),
        ("triangle.txt", "3"),
        ("diagram.json", "QQ"),
        ("flange.json", "5"),
    ] {
        let input = format!("examples/{file} --field {field}");
        let expected = shell.run(&format!("relgb betti --list {input}"));
        let lowest = if file.ends_with("json") { "" } else { "--degree 0" };
        for (operation, degree) in [
            ("groebner", ""),
            ("groebner --order lex --position first --maps", ""),
            ("present", ""),
            ("present --representatives", ""),
            ("present --nonminimal", ""),
            ("resolve", lowest),
            ("flange", ""),
        ] {
            let script = format!("relgb {operation} {input} | relgb betti --list - {degree}");
            assert_eq!(shell.run(&script), expected, "{script}");
        }
    }
}

#[test]
fn the_running_module_passes_through_every_flange_form() {
    let shell = Shell::new();
    for script in [
        "relgb flange --associated examples/diagram.json",
        "relgb groebner --flange examples/diagram.json",
        "relgb groebner --flange examples/flange.json",
        "relgb flange --dual examples/diagram.json | relgb flange --dual -",
    ] {
        assert_eq!(shell.run(&format!("{script} | relgb betti --list -")), RUNNING, "{script}");
    }
    shell.fails("relgb flange --associated examples/triangle.txt", 1, &["diagram"]);
}

#[test]
fn the_hilbert_function_is_given_on_the_grid_of_the_betti_degrees() {
    let table = Shell::new().run("relgb hilbert examples/diagram.json");
    let support: Vec<_> = table.lines().filter(|row| !row.ends_with(",0")).collect();
    assert_eq!(support, ["x,y,dimension", "0,1,1", "1,0,1", "1,1,2", "2,0,1", "2,1,1"]);
    assert_eq!(table.lines().count(), 1 + 4 * 3);
}

#[test]
fn queries_come_from_flags_and_from_tables() {
    let shell = Shell::new();
    let ranks = shell
        .run("echo 1,1,2,1 | relgb rank examples/flange.json --from -1,0 --to 1,1 --queries -");
    assert_eq!(ranks, "from_x,from_y,to_x,to_y,rank\n-1,0,1,1,0\n1,1,2,1,1\n");
    let reversed = shell.run("relgb hilbert examples/triangle.txt --at 8,1 --at 5,1 --at -inf,0.7");
    assert_eq!(reversed, "x1,x2,dimension\n8,1,0\n5,1,1\n-inf,0.7,1\n");
    shell.fails("relgb rank examples/flange.json --from 1 --to 1,1,1", 1, &["1 numbers"]);
    shell.fails("relgb rank examples/flange.json --from 2,0 --to 1,1", 1, &[]);
    shell.fails("relgb rank examples/flange.json --from 0,0 --from 0,0 --to 1,1", 2, &["--to"]);
    shell.fails("relgb hilbert - --queries -", 2, &["standard input"]);
    shell.fails("relgb hilbert examples/flange.json --queries absent", 1, &["absent"]);
}

#[test]
fn a_truncated_result_says_so() {
    let shell = Shell::new();
    for (script, mark) in [
        ("relgb betti examples/ideals.json --length 1", "# truncated"),
        ("relgb betti examples/triangle.txt --list --length 1", "# truncated"),
        ("relgb resolve examples/triangle.txt --length 1", "# truncated"),
        ("relgb resolve examples/ideals.json --length 1", "\"truncated\": true"),
        ("relgb groebner examples/ideals.json --max-degree 3", "\"truncated\": true"),
    ] {
        assert!(shell.run(script).contains(mark), "{script}");
        assert!(!shell.run(script.rsplit_once(" --").unwrap().0).contains(mark), "{script}");
    }
}

#[test]
fn a_quotient_ring_needs_a_length() {
    let shell = Shell::new();
    let ring = r#"{"characteristic": 3, "variables": ["x"], "quotient": ["x^2"]}"#;
    let module = r#"{"rank": 1, "generators": ["1"], "relations": ["x"]}"#;
    shell.write("k.json", &format!(r#"{{"relgb": 1, "ring": {ring}, "subquotient": {module}}}"#));
    let list = shell.run("relgb present k.json | relgb betti - --list --length 3");
    assert!(list.starts_with("0 0\n1 1\n2 2\n3 3\n# truncated"), "{list}");
    shell.fails("relgb resolve k.json", 1, &["--length"]);
}

#[test]
fn an_ungraded_module_has_only_a_nonminimal_resolution() {
    // Two coprime polynomials have one syzygy.
    let ring = r#"{"characteristic": 0, "variables": ["x", "y"]}"#;
    let module = r#"{"rank": 1, "generators": ["x^2+x", "y+1"]}"#;
    let shell = Shell::new();
    shell.write("i.json", &format!(r#"{{"relgb": 1, "ring": {ring}, "subquotient": {module}}}"#));
    shell.fails("relgb betti i.json", 1, &["nonminimal"]);
    assert_eq!(shell.run("relgb betti i.json --nonminimal"), "       0 1\ntotal: 2 1\n");
}

#[test]
fn mistakes_are_explained() {
    let shell = Shell::new();
    shell.fails("relgb betti absent.scc", 1, &["absent.scc", "cannot read"]);
    shell.fails("relgb betti examples", 1, &["examples", "cannot read"]);
    shell.fails("relgb betti examples/triangle.txt --field 6", 2, &["not prime"]);
    shell.fails("relgb betti examples/ideals.json --degree 1", 1, &["--max-degree"]);
    shell.fails("relgb flange examples/ideals.json", 1, &["graded"]);
}
