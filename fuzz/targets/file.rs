//! Any bytes are read or refused. What is read can be written, and then reads the same; and a small
//! graded module can be resolved and drawn.
#![no_main]

use relgb::{Characteristic, Context, Options};
use relgb_formats::{
    Document, PlotOptions, Problem, ReadOptions, plot, read_bytes, write_flange, write_scc,
    write_subquotient,
};

fn write(document: &Document) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    let outcome = match &document.problem {
        Problem::Filtration(filtration) => write_scc(&mut text, filtration.complex()),
        Problem::Subquotient { module, .. } if module.ambient().rank() < 1000 => {
            write_subquotient(&mut text, module)
        }
        Problem::Flange(flange) => write_flange(&mut text, &document.ring, flange),
        _ => return None,
    };
    outcome.expect("memory takes any text");
    Some(text)
}

fn fuzz(bytes: &[u8]) {
    let context = Context::new();
    let mut options = ReadOptions::default();
    options.field = [None, None, Some(Characteristic::ZERO)][bytes.len() % 3];
    options.memory_limit = Some(1 << 24);
    let Ok(document) = options.read(bytes, &context) else { return };
    let Some(text) = write(&document) else { return };
    let again = read_bytes(&text, None, &context).expect("what is written is read");
    assert_eq!(write(&again).as_deref().map(str::from_utf8), Some(str::from_utf8(&text)));
    // Computing is far slower than reading, so only some inputs go on.
    if bytes.len().is_multiple_of(4)
        && document.ring.variables().len() <= 4
        && let Ok(module) = document.module(None)
    {
        // Either may refuse; neither may panic.
        drop(module.resolution(&Options::default(), &context));
        drop(plot(&module, &PlotOptions::default(), &context));
    }
}

libfuzzer_sys::fuzz_target!(
    // With the fuzzer's own thread as the only worker, no input starts a thread.
    init: rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap(),
    |bytes: &[u8]| fuzz(bytes)
);
