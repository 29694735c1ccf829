//! Where results go.

use crate::Shell;

const BETTI: &str = "relgb betti examples/multicritical.scc";
/// Some hundred kilobytes of output.
const LONG: &str =
    "yes 1,1 | head -100000 > many.csv; relgb hilbert examples/flange.json --queries many.csv";

#[test]
fn a_file_is_replaced_whole_and_keeps_its_links_and_permissions() {
    let shell = Shell::new();
    shell.run(&format!("echo old > real && chmod 640 real && ln -s real link && {BETTI} -o link"));
    assert_eq!(shell.run("cat real"), shell.run(BETTI));
    assert_eq!(
        shell.run("find real -perm 640; readlink link; ls -A"),
        "real\nreal\nexamples\nlink\nreal\n"
    );
    assert_eq!(shell.run(&format!("umask 022; {BETTI} -o new && find new -perm 644")), "new\n");
}

#[test]
fn a_failure_leaves_the_older_file_and_nothing_else() {
    let shell = Shell::new();
    shell.write("out", "old\n");
    shell.fails("echo scc2020 | relgb present - -o out", 1, &["standard input: line 1"]);
    shell.fails(
        &format!("{} -o out", LONG.replace(';', "; ulimit -f 8;")),
        5,
        &["cannot write out"],
    );
    assert_eq!(shell.run("cat out; ls -A"), "old\nexamples\nmany.csv\nout\n");
}

#[test]
fn a_place_that_takes_no_file_is_refused_before_reading() {
    Shell::new().fails("relgb betti absent.scc -o absent/out", 5, &["cannot write absent/out"]);
    Shell::new().fails("relgb betti absent.scc -o .", 5, &["cannot write ."]);
}

#[test]
fn pipes_and_open_files_are_written_in_place() {
    let shell = Shell::new();
    let table = shell.run(BETTI);
    assert_eq!(shell.run(&format!("mkfifo pipe; {BETTI} -o pipe & cat pipe; test -p pipe")), table);
    assert_eq!(shell.run(&format!("{BETTI} -o -")), table);
    let appended = shell.run(&format!("echo first > log; {BETTI} -o /dev/stdout >> log; cat log"));
    assert_eq!(appended, format!("first\n{table}"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_has_its_own_status() {
    Shell::new().fails(&format!("{BETTI} > /dev/full"), 5, &["standard output", "No space left"]);
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    assert_eq!(Shell::new().run(&format!("{LONG} | head -1")), "x,y,dimension\n");
}
