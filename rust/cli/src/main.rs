//! The `relgb` command: read a file, compute, write the result.

mod arguments;
mod betti;
mod exit;
mod input;
mod invariant_arguments;
mod invariants;
mod memory;
mod module_arguments;
mod modules;
mod operations;
mod order;
mod output;
mod progress;
mod queries;
mod summands;
mod terminal;
mod view;

use std::convert::Infallible;
use std::io::{self, IsTerminal};
use std::time::Instant;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use relgb::{Context, Result};

use arguments::{Command, Operation};
use input::{is_standard, name};

#[global_allocator]
static ALLOCATOR: memory::Counting = memory::Counting;

fn main() {
    let operation = match Command::parse() {
        Command::Compute(operation) => operation,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "relgb", &mut script);
            return output::write(None, |out| out.write_all(&script));
        }
    };
    if let Some(conflict) = conflict(&operation) {
        Command::command().error(ErrorKind::ArgumentConflict, conflict).exit();
    }
    let common = operation.common();
    if let Err(error) = common.flags.options() {
        Command::command().error(ErrorKind::InvalidValue, error).exit();
    }
    exit::handle_signals();
    common.time_limit.into_iter().for_each(exit::limit_time);
    common.memory_limit.into_iter().for_each(memory::limit);
    let context = Context::new().with_threads(common.threads.unwrap_or(0).into());
    if !common.quiet && io::stderr().is_terminal() {
        progress::start(context.clone());
    }
    let Err(error) = context.run(|| run(&operation, &context));
    progress::stop();
    exit::fail(exit::BAD_INPUT, &format!("{}: {error}", name(&common.file)));
}

/// What is wrong with the arguments, beyond what clap sees.
fn conflict(operation: &Operation) -> Option<&'static str> {
    match operation {
        Operation::Module(operation) => operation.conflict(),
        Operation::Invariant(invariant) => invariant.conflict(),
        Operation::Rank { from, to, .. } if from.len() != to.len() => {
            Some("give one --to for each --from")
        }
        Operation::Rank { common, queries: Some(queries), .. }
        | Operation::Hilbert { common, queries: Some(queries), .. }
            if is_standard(queries) && is_standard(&common.file) =>
        {
            Some("the file and the queries cannot both be standard input")
        }
        Operation::View { common, .. } if common.output.is_some() => {
            Some("view writes no file; `relgb plot` does")
        }
        _ => None,
    }
}

/// Ends the process when it succeeds, since freeing the results would only take time.
fn run(operation: &Operation, context: &Context) -> Result<Infallible> {
    let common = operation.common();
    let destination = common.output.as_deref().filter(|path| !is_standard(path));
    destination.into_iter().for_each(output::probe);

    let start = Instant::now();
    let mut document = common.read(&common.file, context)?;
    let read = start.elapsed();

    context.begin("computing", 0);
    if let Some(algebra) = operation.algebra() {
        order::apply(algebra, &mut document)?;
    }
    let answer = operations::compute(operation, &document, context)?;
    let computed = start.elapsed();

    if common.verbose {
        context.route().iter().for_each(|line| progress::note(line));
    }

    // Progress would mix with a result that reaches the same terminal.
    if destination.is_some_and(|path| !path.exists() || path.is_file()) {
        context.begin("writing", 0);
    } else {
        progress::stop();
    }
    output::write(destination, &answer);
    progress::stop();
    if common.timings {
        let check = document.check_time;
        let [read, check, compute, write] =
            [read - check, check, computed - read, start.elapsed() - computed]
                .map(|time| time.as_secs_f64());
        terminal::print(&format!(
            "read {read:.6} check {check:.6} compute {compute:.6} write {write:.6}\n"
        ));
    }
    std::process::exit(0)
}
