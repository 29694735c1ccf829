//! Finite fields and number fields in files and in `--field`.

use crate::Shell;

fn ideal(field: &str, generators: &str) -> String {
    format!(
        r#"{{"relgb": 2, "ring": {{"characteristic": "{field}", "variables": ["x", "y"]}},
            "subquotient": {{"rank": 1, "generators": [{generators}], "relations": []}}}}"#
    )
}

#[test]
fn a_basis_reads_back() {
    let shell = Shell::new();
    // Over QQ(i) the second generator is a multiple of the first. In GF(9), a² = a + 1.
    for (field, generators, basis) in [
        ("QQ(i)", r#"["x/i+y"], ["x^2+y^2"]"#, r#"["x+(i)*y"]"#),
        ("GF(9)", r#"["ax+a^10y"]"#, r#"["x+(a)*y"]"#),
        ("GF(9)", r#"["x/(a+2)+y"]"#, r#"["x+(a+2)*y"]"#),
    ] {
        shell.write("i.json", &ideal(field, generators));
        let written = shell.run("relgb groebner i.json");
        assert!(written.contains(basis) && written.contains(r#""relgb": 2"#), "{written}");
        assert_eq!(shell.run("relgb groebner i.json | relgb groebner -"), written);
    }
    shell.write("i.json", &ideal("GF(5)[i]/(i^2+1)", r#"["x"]"#));
    shell.fails("relgb groebner i.json", 1, &["characteristic", "reducible over GF(5)"]);
}

#[test]
fn summands_depend_on_the_field() {
    let shell = Shell::new();
    // Four planes in a space of dimension 4, on an antichain: the fourth is the graph of the rotation.
    let planes = "scc2020\n2\n8 4 0\n3 0 ; 0:1\n3 0 ; 1:1\n2 1 ; 2:1\n2 1 ; 3:1\n1 2 ; 0:1 2:1\n1 2 ; 1:1 3:1\n\
        0 3 ; 0:1 3:1\n0 3 ; 1:1 2:-1\n0 0 ;\n0 0 ;\n0 0 ;\n0 0 ;\n";
    shell.write("m.scc", planes);
    for (field, splits) in
        [("QQ", false), ("QQ(i)", true), ("3", false), ("GF(9)", true), ("GF(27)", false)]
    {
        let second = format!("relgb decompose m.scc --degree 0 --field '{field}' --summand 1");
        assert_eq!(shell.outcome(&second).0 == 0, splits, "{field}");
        if splits {
            let betti = shell.run(&format!("{second} | relgb betti - --list | cut -c 1 | uniq -c"));
            assert!(betti.split_whitespace().take(4).eq(["2", "0", "4", "1"]), "{betti}");
        }
    }
}
