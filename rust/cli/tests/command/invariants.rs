//! The subcommands for the invariants. The manual has their main examples.

use crate::{Shell, checkout};

/// The rectangle [1, 3) × [0, 2) and the free module at (0, 0), in a basis that mixes them.
const MIXED: &str = "scc2020\n2\n2 2 0\n3 0 ; 0 1\n1 2 ; 0 1\n0 0 ;\n1 0 ;\n";

fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("m.scc", MIXED);
    shell
}

#[test]
fn lines_come_from_a_table() {
    let shell = shell();
    shell.write("lines.csv", "\u{feff}x,y,dx,dy\r\n0,0,4,4\r\n0, 2, 1, 0\r\n");
    let bars = shell.run("relgb barcodes m.scc --degree 0 --lines lines.csv");
    assert_eq!(bars, "line,birth,death\n0,0,inf\n0,0.25,0.5\n1,0,inf\n");
    shell.fails("relgb barcodes m.scc --base 0,0 --direction 1,-1", 1, &["line 1", "axis 2"]);
    shell.fails("relgb barcodes m.scc --base 0,inf --direction 1,1", 1, &["inf"]);
    shell.fails(
        "relgb barcodes m.scc --base 0,0 --direction 1,1 --direction 1,2",
        2,
        &["for each"],
    );
}

#[test]
fn a_summand_reads_back() {
    let shell = shell();
    let rectangle =
        "relgb decompose m.scc --degree 0 --summand 1 | relgb signed-barcode - | tail -n +2";
    assert_eq!(shell.run(rectangle), "1,0,3,2,1\n");
    shell.fails("relgb decompose m.scc --degree 0 --summand 2", 1, &["no summand 2"]);
    shell.run("relgb decompose m.scc --degree 0 --summand 0 -o free.scc");
    let row =
        shell.run("relgb matching-distance m.scc free.scc --degree 0 --error 0.1 | tail -n 1");
    let bounds: Vec<f64> = row.split(',').take(2).map(|bound| bound.parse().unwrap()).collect();
    assert!(bounds[0] <= 1.0 && 1.0 <= bounds[1] && bounds[1] - bounds[0] < 0.101, "{row}");
    shell.fails("relgb matching-distance m.scc none.scc --error 1", 1, &["none.scc"]);
}

#[test]
fn a_subquotient_decomposes_as_json() {
    let shell = Shell::new();
    shell.write(
        "m.json",
        r#"{"relgb": 1, "ring": {"characteristic": 0, "variables": ["x", "y"]},
            "subquotient": {"rank": 2, "generators": [["1", "0"], ["0", "1"]], "relations": [["x", "x*y"]]}}"#,
    );
    let table = "summand,generators,relations,interval,proved\n0,1,0,true,true\n1,1,1,true,true\n";
    assert_eq!(shell.run("relgb decompose m.json --list"), table);
    assert_eq!(
        shell.run("relgb decompose m.json --summand 1 | relgb betti - --list"),
        "0 1\n1 2\n"
    );
    assert!(shell.run("relgb decompose m.json --maps").contains("from_original"));
}

#[test]
fn the_examples_in_the_help_run() {
    let shell = Shell::new();
    shell.run("cp examples/multicritical.scc complex.scc");
    for name in ["barcodes", "signed-barcode", "landscapes", "decompose", "matching-distance"] {
        assert!(shell.run(&format!("relgb {name} --help | tail -n 1 | bash")).lines().count() > 1);
    }
}

/// AIDA, as in multipers 2.6.1, finds so many summands, with these sums of squares of their numbers
/// of generators and of relations.
#[test]
fn public_files_have_the_summands_of_aida() {
    let folder = checkout().join("../shared/real/persistence-algebra");
    if !folder.is_dir() {
        return eprintln!("../shared is absent, so the public files are not tested");
    }
    for (file, expected) in [
        ("function_delaunay_7_2.scc", [2, 5, 17]),
        ("full_rips_size_1_instance_5_min_pres.scc", [36, 51, 90]),
        ("k_fold_46_10_2_min_pres.firep", [1073, 1736, 6738]),
        ("off_dragon_min_pres.scc", [3816, 2118729, 2121504]),
    ] {
        let table = Shell::new()
            .run(&format!("relgb decompose {} -qH 0 --list", folder.join(file).display()));
        let mut found = [0; 3];
        for row in table.lines().skip(1).map(|row| Vec::from_iter(row.split(','))) {
            let square = |column: usize| row[column].parse::<u64>().unwrap().pow(2);
            found = [found[0] + 1, found[1] + square(1), found[2] + square(2)];
            assert_eq!(row[4], "true");
        }
        assert_eq!(found, expected, "{file}");
    }
}
