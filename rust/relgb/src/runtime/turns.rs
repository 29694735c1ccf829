//! Several methods for one answer, which take turns until one is done.
//!
//! A method is paused, not restarted, so the whole takes the time of the best method divided by
//! its share. Only one runs at a time, on all the threads.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use super::context::Context;
use super::error::{Error, Result};
use super::gate::{Gate, Signal};

/// The first turns, which are equal, and the longest, which bounds the wait for a stop signal.
const TURNS: [Duration; 2] = [Duration::from_millis(2), Duration::from_millis(40)];

/// How long the first method runs before the others start, so that it does small problems alone.
const HEAD_START: Duration = Duration::from_millis(25);

/// The first answer of `method(i, context)`, where method i gets the time `shares[i]` in the long
/// run. If all fail, the first error.
pub(crate) fn take_turns<T: Send>(
    shares: &[u32],
    method: &(dyn Fn(usize, &Context) -> Result<T> + Sync),
    context: &Context,
) -> Result<T> {
    let gates: Vec<_> = shares.iter().map(|_| Arc::new(Gate::default())).collect();
    let (sender, answers) = mpsc::channel();
    let greatest = shares.iter().copied().max().unwrap_or(1);
    let outcome = std::thread::scope(|scope| {
        let start = |i: usize| {
            let (sender, context) = (sender.clone(), context.behind(gates[i].clone()));
            let work = move || context.run(|| method(i, &context));
            let thread = move || _ = sender.send((i, catch_unwind(AssertUnwindSafe(work))));
            let started = std::thread::Builder::new().spawn_scoped(scope, thread);
            started.map_err(|cause| Error::Limit(format!("cannot start threads: {cause}")))
        };
        let schedule = || {
            let (mut errors, mut turn) = (vec![None; shares.len()], TURNS[0]);
            for (count, i) in (0..shares.len()).cycle().enumerate() {
                context.check()?;
                if errors[i].is_some() {
                    continue;
                }
                gates[i].set(Signal::Run);
                if count < shares.len() {
                    start(i)?;
                }
                let share = TURNS[0].max(turn * shares[i] / greatest);
                let answer = answers.recv_timeout(if count == 0 { HEAD_START } else { share });
                gates[i].set(Signal::Pause);
                turn = TURNS[1].min(turn * 17 / 16);
                match answer {
                    Ok((j, Ok(Err(error)))) => errors[j] = Some(error),
                    Ok((_, Ok(Ok(answer)))) => return Ok(Ok(answer)),
                    Ok((_, Err(panic))) => return Ok(Err(panic)),
                    Err(_) => {}
                }
                if errors.iter().all(Option::is_some) {
                    break;
                }
            }
            Err(errors.swap_remove(0).expect("all have failed"))
        };
        let outcome = schedule();
        gates.iter().for_each(|gate| gate.set(Signal::End));
        outcome
    });
    outcome.map(|answer| answer.unwrap_or_else(|panic| resume_unwind(panic)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Stop;

    fn endless(context: &Context) -> Result<usize> {
        loop {
            context.check()?;
        }
    }

    #[test]
    fn a_method_that_ends_wins_over_those_that_fail_or_never_end() {
        let inner = |i, context: &Context| match i {
            0 => endless(context),
            1 => Err(Error::Limit("too large".into())),
            _ => Ok(i),
        };
        let outer = |i, context: &Context| take_turns(&[9, 1, 1][..2 + i], &inner, context);
        assert_eq!(take_turns(&[1, 1], &outer, &Context::new()), Ok(2));
    }

    #[test]
    fn errors_and_stops_come_through() {
        let fail = |i: usize, _: &Context| Err::<(), _>(Error::Limit(i.to_string()));
        assert_eq!(take_turns(&[1, 1], &fail, &Context::new()), Err(Error::Limit("0".into())));
        let stop = |i, context: &Context| {
            (0..i).for_each(|_| context.stop(Stop::Memory));
            endless(context)
        };
        assert_eq!(take_turns(&[1, 1], &stop, &Context::new()), Err(Stop::Memory.into()));
    }
}
