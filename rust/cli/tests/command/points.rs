//! Points, distances and images as input.

use crate::Shell;

/// A rectangle of 3 by 4, with a height at each corner.
const CORNERS: &str = "x,y,height\n0,0,1\n3,0,2\n3,4,6\n0,4,1\n";
const HEIGHTS: &str = "corners.csv --function 'column[height]'";

fn shell() -> Shell {
    let shell = Shell::new();
    shell.write("corners.csv", CORNERS);
    shell
}

#[test]
fn every_subcommand_takes_points() {
    let (shell, input) = (shell(), format!("{HEIGHTS} -H 1"));
    let the_loop = "0 6 4\n1 6 5\n";
    assert_eq!(shell.run(&format!("relgb betti --list {input}")), the_loop);
    for operation in ["groebner", "present", "resolve --field QQ", "flange"] {
        let script = format!("relgb {operation} {input} | relgb betti --list -");
        assert_eq!(shell.run(&script), the_loop, "{script}");
    }
    let table = shell.run(&format!("relgb hilbert {input} --at 6,4.5 --at 5,4.5"));
    assert!(table.ends_with("\n6,4.5,1\n5,4.5,0\n"), "{table}");
    assert!(shell.run(&format!("relgb rank {input} --from 6,4 --to 9,4.9")).ends_with(",1\n"));
    let picture = shell.run(&format!("relgb plot {input} --ylabel metres"));
    assert!(picture.contains(">height<") && picture.contains(">metres<"), "{picture}");
    shell.fails(&format!("relgb present {input} --representatives"), 1, &["lists its cells"]);
}

#[test]
fn flags_choose_the_filtration() {
    let shell = shell();
    for (flags, expected) in [
        ("--xreverse", "0 1 4\n1 1 5\n"),
        ("--maxdist 4.5", "0 6 4\n"),
        ("--bifil degree", "0 2 4\n1 2 5\n"),
        ("--bifil delaunay", "0 6 2\n1 6 2.5\n"),
        ("--ybins 2", ""),
    ] {
        assert_eq!(
            shell.run(&format!("relgb betti --list {HEIGHTS} -H 1 {flags}")),
            expected,
            "{flags}"
        );
    }
    // Each corner has itself and one more within 3, and the mean distance 3.
    for (function, value) in [("balldensity[3]", "0.25"), ("eccentricity[]", "3"), ("dtm[1]", "0")]
    {
        let script =
            format!("relgb betti --list corners.csv --columns x,2 -H 1 --function '{function}'");
        assert_eq!(shell.run(&script), format!("0 {value} 4\n1 {value} 5\n"), "{function}");
    }
    shell.fails(
        "relgb betti corners.csv --function 'column[hight]'",
        1,
        &["did you mean `height`"],
    );
    shell.fails("relgb betti corners.csv --function user", 1, &["no function"]);
    shell.fails("relgb betti corners.csv --function 'gaussian[-1]'", 2, &["above 0"]);
    shell.fails("relgb betti corners.csv --maxdist far", 2, &["--maxdist", "`far`"]);
}

#[test]
fn bins_move_each_grade_to_the_end_of_its_bin() {
    let shell = Shell::new();
    shell
        .write("v.txt", "--datatype bifiltration\n--xbins 2\n0 ; 0 0\n1 ; 1 1\n2 ; 3 5\n3 ; 4 6\n");
    assert_eq!(shell.run("relgb betti --list v.txt"), "0 2 0\n0 2 1\n0 4 5\n0 4 6\n");
    let coarse = "0 0 2\n0 1 2\n0 3 6\n0 4 6\n";
    assert_eq!(shell.run("relgb betti --list v.txt --xbins 0 --ybins 3"), coarse);
    assert_eq!(shell.run("relgb present v.txt -x 0 | relgb betti --list - -y 3"), coarse);
    shell.fails("relgb betti examples/flange.json --xbins 2", 1, &["JSON", "--xbins"]);
}
