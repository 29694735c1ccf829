//! The subcommands of module algebra, on ideals whose answers are found by hand.

use crate::Shell;

fn with_ideals() -> Shell {
    let shell = Shell::new();
    for (name, variables, generators) in
        [("i", "x", r#""x^2*y", "x^3*y""#), ("j", "x", r#""x""#), ("other", "z", r#""z""#)]
    {
        let ring = format!(r#"{{"characteristic": 0, "variables": ["{variables}", "y"]}}"#);
        let ideal = format!(r#"{{"rank": 1, "generators": [{generators}]}}"#);
        shell.write(name, &format!(r#"{{"relgb": 1, "ring": {ring}, "subquotient": {ideal}}}"#));
    }
    shell
}

#[test]
fn ideals_go_in_and_come_out() {
    let shell = with_ideals();
    for (command, expected) in [
        ("colon i j", "x*y"),
        ("saturate i j", "y"),
        ("intersect j i", "x^2*y"),
        ("trim i", "x^2*y"),
        ("hom j j", "x"),
        ("eliminate j --variables y", "x"),
        ("basis i --at 3", "x^2*y"),
    ] {
        let found = shell.run(&format!("relgb {command} | grep -A 1 generators | tail -n 1"));
        assert_eq!(found.trim(), format!(r#"["{expected}"]"#), "{command}");
    }
}

#[test]
fn persistence_modules_have_hom_and_ext() {
    let shell = Shell::new();
    shell.write("bar", "scc2020\n1\n1 1 0\n0.5 ; 0\n0.1 ;\n");
    shell.write("ray", "scc2020\n1\n0 1 0\n0.3 ;\n");
    assert_eq!(shell.run("relgb ext -q bar ray --dimensions"), "index,dimension\n0,0\n1,1\n");
    assert_eq!(shell.run("relgb ext -q ray bar --dimensions"), "index,dimension\n0,1\n1,0\n");
    shell.fails("relgb hom -q bar ray", 1, &["real grades"]);
}

#[test]
fn faults_name_their_file() {
    let shell = with_ideals();
    shell.fails("relgb hom i missing", 1, &["the second module, missing"]);
    shell.fails("relgb tensor i other", 1, &["the second module is over another ring"]);
    shell.fails("relgb colon i other", 1, &["an ideal of the same ring"]);
    shell.fails("relgb eliminate i --variables t", 1, &["no variable t"]);
    shell.fails("relgb hom - -", 2, &["both be standard input"]);
}

#[test]
fn the_examples_in_their_help_run() {
    let shell = Shell::new();
    shell.run("cp examples/multicritical.scc complex.scc && cp examples/ideals.json module.json");
    let names = "hom tensor ext tor intersect colon saturate annihilator trim eliminate series \
                 numbers basis";
    for subcommand in names.split_whitespace() {
        let help = shell.run(&format!("relgb {subcommand} --help"));
        let examples: Vec<_> = help.lines().filter(|line| line.starts_with("  relgb ")).collect();
        assert!(!examples.is_empty(), "{subcommand}");
        examples.into_iter().for_each(|example| _ = shell.run(example));
    }
}
