//! The habits of multipers, RIVET, msolve and GamBa.

use crate::Shell;

/// The Koszul complex of x and y, with no comment on its degree.
const RESOLUTION: &str = "scc2020\n2\n1 2 1 0\n1 1 ; 0 1\n1 0 ; 0\n0 1 ; 0\n0 0 ;\n";

#[test]
fn a_degree_that_was_a_choice_is_named() {
    let shell = Shell::new();
    shell.write("r.scc", RESOLUTION);
    let note = "relgb: r.scc: taking the homology in degree 1; --degree chooses another: 0, 2\n";
    assert_eq!(shell.outcome("relgb betti r.scc --list"), (0, String::new(), note.into()));
    for script in [
        "relgb betti r.scc --quiet",
        "relgb resolve examples/triangle.txt --field 3 | relgb betti -",
        "relgb present r.scc --degree 0 | relgb betti -",
        "head -n 6 r.scc | sed 's/1 2 1 0/1 2 1/' | relgb betti -",
        "relgb betti examples/triangle.txt",
    ] {
        assert_eq!(shell.outcome(script).2, "", "{script}");
    }
    let note = shell.outcome("grep -v homology examples/triangle.txt | relgb betti -").2;
    assert!(note.ends_with("degree 0; --degree chooses another: 1, 2\n"), "{note}");
}

#[test]
fn blocks_in_increasing_degree_are_named() {
    let shell = Shell::new();
    shell.write("r.scc", "scc2020\n2\n2 1\n0 0 ;\n0 0 ;\n1 1 ; 0 1\n");
    shell.fails("relgb betti r.scc", 1, &["line 6", "increasing degree", "reverse=True"]);
}

#[test]
fn multipers_gets_negated_axes_and_no_fractions() {
    let shell = Shell::new();
    shell.write("p.scc", "scc2020\n2\n1 2\n--reverse 1\n-1/4 +2 ; 0 1\ninf 1/2 ;\n3.0 -inf ;\n");
    let text = shell.run("relgb present p.scc --multipers");
    assert!(!text.contains("--reverse"), "{text}");
    assert!(text.contains("\n1 2\n"), "multipers would take a final 0 for a block: {text}");
    shell.write("m.scc", &text);
    assert_eq!(shell.run("relgb betti m.scc --list"), "0 -inf 0.5\n0 -3.0 -inf\n1 0.25 2\n");
    assert_eq!(
        shell
            .run("relgb resolve examples/flange.json --field 2 --multipers | relgb betti --list -"),
        shell.run("relgb betti examples/flange.json --field 2 --list")
    );
    shell.fails("relgb present p.scc --multipers --field 3", 1, &["GF(2)"]);
}

#[test]
fn rivet_needs_three_dimensions_and_no_header() {
    // A triangle whose boundary is there at (1, 1). Its vertices are not listed.
    let shell = Shell::new();
    shell.write("t.txt", "0 1 ; 0 1\n1 2 ; 1 0\n0 2 ; 0 0\n0 1 2 ; 2 2\n");
    let command = "relgb betti t.txt --list --datatype bifiltration";
    assert_eq!(shell.run(&format!("{command} -H 2")), "");
    shell.fails(&format!("{command} -H 1"), 1, &["line 1", "face [0]", "degree 1"]);
    // The boundary of a tetrahedron, and then its inside.
    let mut file = String::from("0 1 2 3 ; 5 5\n");
    for (vertices, grade) in
        [("0 1,0 2,0 3,1 2,1 3,2 3,0 1 2,0 1 3,0 2 3", "0 0"), ("1 2 3", "1 2")]
    {
        file.extend(vertices.split(',').map(|simplex| format!("{simplex} ; {grade}\n")));
    }
    shell.write("t.txt", &file);
    assert_eq!(shell.run(&format!("{command} --homology 2 --field 3")), "0 1 2\n1 5 5\n");
    shell.write("f.txt", "1 1 0\n1 2 ; 0\n3 1 ;\n");
    assert_eq!(shell.run("relgb betti f.txt --list --datatype firep --xreverse"), "0 3 1\n1 1 2\n");
    shell.fails("relgb betti f.txt --datatype firp", 2, &["did you mean `firep`"]);
    shell.fails("relgb betti examples/multicritical.scc --xreverse", 1, &["scc2020", "--xreverse"]);
}

#[test]
fn polynomial_systems_come_in_and_go_out() {
    let shell = Shell::new();
    shell.write("s.ms", "x_(1,2), y,\r\n7,\r\n0,\r\ny^2 + 2*y^2\r\n - 3, x_(1,2) -\r\n y,\r\n");
    let basis = "x_(1,2),y\n7\nx_(1,2)+6*y,\ny^2+6\n";
    assert_eq!(shell.run("relgb groebner s.ms --system"), basis);
    assert_eq!(shell.run("relgb groebner s.ms --system | relgb groebner - --system"), basis);
    assert_eq!(shell.run("printf 'x\\n0\\n0' | relgb groebner - --system"), "x\n0\n0\n");
    for (text, parts) in [
        ("x,y\\n7\\nx+1\\ny-1", ["line 4", "comma"]),
        ("x,y\\n7\\nx+1,\\n\\ny-z", ["line 5", "z"]),
        ("x,y\\n6\\nx", ["line 2", "prime"]),
        ("x,x\\n7\\nx", ["line 1", "x"]),
    ] {
        shell.fails(&format!("printf '{text}' | relgb groebner -"), 1, &parts);
    }
    shell.fails("relgb groebner examples/ideals.json --system", 1, &["no relations"]);
}
