//! Runs the examples in the manual and in `--help`.

use crate::{Shell, checkout};

/// The language and the text of each fenced block of a page.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = std::fs::read_to_string(checkout().join(page)).unwrap();
    let inside = text.split("```").skip(1).step_by(2);
    inside.map(|block| block.split_once('\n').unwrap()).map(|(a, b)| (a.into(), b.into())).collect()
}

/// A `console` block holds commands after `$`, each with what it prints. A block marked
/// `LANGUAGE NAME` is a file for the commands that follow.
#[test]
fn the_pages_show_what_the_command_prints() {
    for page in
        ["README.md", "docs/algebra.md", "docs/command.md", "docs/formats.md", "docs/invariants.md"]
    {
        let (shell, mut commands) = (Shell::new(), 0);
        for (language, text) in blocks(page) {
            if let Some((_, name)) = language.split_once(' ') {
                shell.write(name, &text);
                shell.run(&format!("relgb groebner {name}"));
            } else if language == "console" {
                for step in format!("\n{text}").split("\n$ ").skip(1) {
                    let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                    let (_, out, error) = shell.outcome(command);
                    assert_eq!((out + &error).trim_end(), expected.trim_end(), "{page}: {command}");
                    commands += 1;
                }
            }
        }
        assert!(commands > 0, "{page}");
    }
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let picture = std::fs::read_to_string(checkout().join("docs/hilbert.svg")).unwrap();
    let command = "relgb plot examples/rings.txt --title 'H₁ of two rings with outliers'";
    assert!(Shell::new().run(command) == picture, "run: {command} -o docs/hilbert.svg");
}

#[test]
fn the_examples_in_the_help_run() {
    let shell = Shell::new();
    shell.run("cp examples/multicritical.scc complex.scc && cp examples/triangle.txt rivet.txt");
    shell.run("cp examples/ideals.json module.json");
    shell.write("three.scc", "scc2020\n3\n1 0\n0 0 0 ;\n");
    for subcommand in
        ["", "groebner", "present", "resolve", "betti", "flange", "hilbert", "rank", "plot"]
    {
        let help = shell.run(&format!("relgb {subcommand} --help"));
        let examples: Vec<_> = help.lines().filter(|line| line.starts_with("  relgb ")).collect();
        assert!(!examples.is_empty(), "{subcommand}");
        for example in examples {
            shell.run(example.trim().split("   ").next().unwrap());
        }
    }
}

#[test]
fn bash_completes_subcommands_and_flags() {
    let complete = |words: &str, last: &str, before: &str| {
        Shell::new().run(&format!(
            "source <(relgb completions bash); COMP_WORDS=({words}); \
             COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _relgb relgb {last} {before}; echo $COMPREPLY"
        ))
    };
    assert_eq!(complete("relgb gro", "gro", "relgb"), "groebner\n");
    assert_eq!(complete("relgb betti --li", "--li", "betti"), "--list\n");
}
