//! Progress, and the ways to stop.

use std::fs::File;
use std::io::Read;
use std::os::fd::{FromRawFd, OwnedFd};
use std::process::{Command, Stdio};
use std::ptr::null_mut;

use crate::{RELGB, Shell};

/// A folder with an older output `out`, and the cyclic 14-roots, whose basis nobody has computed.
fn endless() -> Shell {
    let product = |start: usize, length: usize| {
        (start..start + length).map(|k| format!("x{}", k % 14)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..14).map(|start| product(start, length)).collect::<Vec<_>>().join("+");
    let generators: Vec<_> = (1..14).map(sum).chain([product(0, 14) + "-1"]).collect();
    let variables: Vec<_> = (0..14).map(|k| format!("x{k}")).collect();
    let ring = format!(r#"{{"characteristic": 32003, "variables": {variables:?}}}"#);
    let module = format!(r#"{{"rank": 1, "generators": {generators:?}}}"#);
    let shell = Shell::new();
    shell.write(
        "cyclic.json",
        &format!(r#"{{"relgb": 1, "ring": {ring}, "subquotient": {module}}}"#),
    );
    shell.write("out", "old\n");
    shell
}

#[track_caller]
fn assert_untouched(shell: &Shell) {
    assert_eq!(shell.run("cat out; ls -A"), "old\ncyclic.json\nexamples\nout\n");
}

#[test]
fn the_limits_end_the_run_with_their_own_status() {
    let shell = endless();
    let (status, _, message) = shell.outcome("relgb groebner cyclic.json -o out --time-limit 0.5");
    // No progress reaches a pipe.
    assert_eq!((status, &*message), (4, "relgb: the time limit of 0.5 s was reached\n"));
    shell.fails("relgb groebner cyclic.json -o out --memory-limit 2M", 3, &["memory limit"]);
    assert_untouched(&shell);
    shell.run("relgb betti examples/rings.txt --memory-limit 20M --time-limit 1h --threads 2");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_the_system_refuses_is_reported() {
    let script = "ulimit -v 200000; { echo '{'; cat /dev/zero; } | relgb betti - --threads 1";
    Shell::new().fails(script, 3, &["out of memory"]);
}

/// Starts the endless run with a terminal as its standard error.
fn on_terminal(shell: &Shell, flags: &[&str]) -> (std::process::Child, File) {
    let (mut screen, mut terminal) = (0, 0);
    // SAFETY: the pointers are valid or may be null, and the two descriptors are new.
    let (screen, terminal) = unsafe {
        assert_eq!(
            libc::openpty(&mut screen, &mut terminal, null_mut(), null_mut(), null_mut()),
            0
        );
        (File::from_raw_fd(screen), OwnedFd::from_raw_fd(terminal))
    };
    let mut command = Command::new(RELGB);
    command.args(["groebner", "cyclic.json", "-o", "out"]).args(flags).current_dir(shell.path(""));
    (command.stdin(Stdio::null()).stderr(terminal).spawn().unwrap(), screen)
}

fn read_until(screen: &mut File, end: &str) -> String {
    let mut shown = Vec::new();
    while !shown.ends_with(end.as_bytes()) {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
    String::from_utf8(shown).unwrap()
}

#[test]
fn a_terminal_shows_progress_until_ctrl_c() {
    let shell = endless();
    let (mut child, mut screen) = on_terminal(&shell, &["--time-limit", "60"]);
    assert!(read_until(&mut screen, " left").contains('%'));
    // SAFETY: this only sends a signal, to a child that has not been waited for.
    unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGINT) };
    assert!(read_until(&mut screen, "\n").ends_with("relgb: interrupted\r\n"));
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_untouched(&shell);
}

#[test]
fn quiet_shows_no_progress() {
    let shell = endless();
    let (mut child, mut screen) = on_terminal(&shell, &["--quiet", "--time-limit", "0.5"]);
    assert!(read_until(&mut screen, "\n").starts_with("relgb: the time limit"));
    assert_eq!(child.wait().unwrap().code(), Some(4));
}

#[test]
fn timings_name_each_phase() {
    let (_, _, line) = Shell::new().outcome("relgb betti examples/triangle.txt --timings");
    let words: Vec<_> = line.split_whitespace().collect();
    assert_eq!(
        words.iter().step_by(2).collect::<Vec<_>>(),
        [&"read", &"check", &"compute", &"write"]
    );
    assert!(words.iter().skip(1).step_by(2).all(|seconds| seconds.parse::<f64>().is_ok()));
}
