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
        for operation in [
            "groebner",
            "groebner --order lex --position first --maps",
            "present",
            "present --representatives",
            "present --nonminimal",
            "resolve",
            "resolve --nonminimal",
            "flange",
        ] {
            let script = format!("relgb {operation} {input} | relgb betti --list -");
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
fn an_ungraded_module_has_no_minimal_resolution() {
    // Two coprime polynomials have one syzygy.
    let ring = r#"{"characteristic": 0, "variables": ["x", "y"]}"#;
    let module = r#"{"rank": 1, "generators": ["x^2+x", "y+1"]}"#;
    let shell = Shell::new();
    shell.write("i.json", &format!(r#"{{"relgb": 1, "ring": {ring}, "subquotient": {module}}}"#));
    shell.fails("relgb betti i.json", 1, &["nonminimal"]);
    assert_eq!(shell.run("relgb betti i.json --nonminimal"), "       0 1\ntotal: 2 1\n");
    for operation in ["present", "resolve"] {
        assert!(shell.run(&format!("relgb {operation} i.json")).contains("\"minimal\": false"));
    }
    // The unit cancels a generator.
    let module =
        r#"{"rank": 2, "generators": [[1, 0], [0, 1]], "relations": [[1, "y+1"], ["x", "y"]]}"#;
    shell.write("m.json", &format!(r#"{{"relgb": 1, "ring": {ring}, "subquotient": {module}}}"#));
    assert_eq!(
        shell.run("relgb present m.json | grep -o '\"rank\": .'"),
        "\"rank\": 1\n".repeat(2)
    );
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

#[test]
fn a_limit_on_the_multidegree_keeps_what_lies_below_it() {
    // The Koszul complex of x², y³.
    let ring = r#"{"characteristic": 5, "variables": ["x", "y"], "degrees": [[1, 0], [0, 1]]}"#;
    let module =
        r#"{"rank": 1, "degrees": [[0, 0]], "generators": [1], "relations": ["x^2", "y^3"]}"#;
    let shell = Shell::new();
    shell.write("k.json", &format!(r#"{{"relgb": 1, "ring": {ring}, "subquotient": {module}}}"#));
    let list =
        |limit| shell.run(&format!("relgb betti k.json --list --max-degree {limit} | grep -v '#'"));
    assert_eq!(list("2,2"), "0 0 0\n1 2 0\n");
    assert_eq!(list("2,3"), "0 0 0\n1 0 3\n1 2 0\n2 2 3\n");
    assert_eq!(list("1"), "0 0 0\n1 0 3\n");
    shell.fails("relgb betti k.json --max-degree 1,2,3", 1, &["3 entries"]);
    shell.fails("relgb betti k.json --max-degree 1,x", 2, &["integers"]);
}

#[test]
fn a_position_between_blocks_is_read_and_written() {
    // Terms are compared by x, then by row, then by y. So y² leads only if the position is last.
    let ring = r#"{"characteristic": 0, "variables": ["x", "y"], "order": [[1, 0], [0, 1]], "position": 1}"#;
    let module = r#"{"rank": 2, "generators": [["2*x", "3*x*y^2"]]}"#;
    let shell = Shell::new();
    shell.write("m.json", &format!(r#"{{"relgb": 2, "ring": {ring}, "subquotient": {module}}}"#));
    let basis = shell.run("relgb groebner m.json | relgb groebner - --probabilistic");
    for part in [r#""relgb": 2"#, r#""position": 1"#, r#"["x", "3/2*x*y^2"]"#] {
        assert!(basis.contains(part), "{basis}");
    }
    let basis = shell.run("relgb groebner m.json --position last");
    assert!(basis.contains(r#""relgb": 1"#) && basis.contains(r#"["2/3*x", "x*y^2"]"#), "{basis}");
    shell.fails("sed 's/n\": 1/n\": 3/' m.json | relgb groebner -", 1, &["position", "3 rows"]);
}

#[test]
fn a_probabilistic_result_is_confirmed_and_says_what_it_is() {
    // The constant is 1 modulo the first primes that the lifting takes.
    let shell = Shell::new();
    shell.write(
        "cyclic.ms",
        "a,b,c,d,e,w\n0\na+b+c+d+e,a*b+b*c+c*d+d*e+e*a,a*b*c+b*c*d+c*d*e+d*e*a+e*a*b,\n\
         a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c,a*b*c*d*e-1,w-1237939855970869356393279168",
    );
    let (status, basis, note) =
        shell.outcome("relgb groebner cyclic.ms --order lex --probabilistic --system");
    assert!(status == 0 && note.contains("not proved"), "{note}");
    assert!(basis.contains("\nw-1237939855970869356393279168,\n"), "{basis}");
    assert_eq!(basis, shell.run("relgb groebner cyclic.ms --order lex --system"));
    shell.write("graded.ms", "x,y,z\n0\nx^2+3*y*z,y^2-5*x*z,x*y+7*z^2");
    assert!(shell.run("relgb present graded.ms").contains("\"proved\": true"));
    assert!(shell.run("relgb present graded.ms --probabilistic").contains("\"proved\": false"));
}

#[test]
fn the_route_is_printed_on_request() {
    let shell = Shell::new();
    for command in ["groebner examples/ideals.json", "betti examples/triangle.txt"] {
        let (status, out, route) = shell.outcome(&format!("relgb {command} --verbose"));
        assert_eq!((status, out), (0, shell.run(&format!("relgb {command}"))));
        assert!(route.starts_with("relgb: "), "{command}");
    }
}
