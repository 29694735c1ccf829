//! The constructors of the C ABI give a value or a status for any arguments, and never panic.
//!
//! Random arguments seldom fit each other. So each call starts from sound ones, and the input
//! changes, adds and drops some.
#![no_main]

extern crate relgb_c;

use std::ffi::{CString, c_char, c_void};
use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

type Handle = *mut c_void;

unsafe extern "C" {
    fn relgb_job_new(operation: *const c_char, job: *mut Handle) -> i32;
    fn relgb_job_set_integers(
        job: Handle,
        key: *const c_char,
        data: *const i64,
        length: u64,
    ) -> i32;
    fn relgb_job_set_text(job: Handle, key: *const c_char, data: *const c_char, length: u64)
    -> i32;
    fn relgb_job_set_value(job: Handle, key: *const c_char, value: Handle) -> i32;
    fn relgb_job_start(job: Handle) -> i32;
    fn relgb_job_poll(job: Handle, milliseconds: i64) -> i32;
    fn relgb_job_result(job: Handle, value: *mut Handle) -> i32;
    fn relgb_job_free(job: Handle);
    fn relgb_value_free(value: Handle);
}

const RUNNING: i32 = 1;
const INTERNAL: i32 = 10;

/// Each operation with its `key=value` arguments. `@i` is the result of call i, and a key that
/// ends in `?` is left out unless the input changes it.
const CALLS: [&str; 9] = [
    "new_ring characteristic=7 variables=x,y degree_length?=2 degrees?=1,0,0,1 order?=lex \
     weights?=1,2 position?=first greatest?=last",
    "new_matrix ring=@0 rows=2 starts=0,1,3 row_indices=0,0,1 coefficients=1,2,3 \
     exponents=1,0,0,1,2,2 text?=[x,y]",
    "new_matrix ring=@0 rows=2 starts=0,1,2 row_indices=0,1 monomials=1,0,0,1 monomial_indices=1,0",
    "new_free_module ring=@0 rank=2 degrees?=0,1",
    "new_free_module ring=@0 rank=2 schreyer_target=@3 schreyer_map=@1",
    "new_subquotient ambient=@4 generators=@1 relations=@2",
    "new_complex characteristic=0 parameters=2 sizes=2,1 birth_starts=0,1,2,4 \
     births=0,0,0,1,1,2,2,1 face_starts=0,0,0,2 faces=0,1 coefficients=1,-1 real?=1,0 \
     reversed?=0,1 labels?=a",
    "new_flange characteristic=3 parameters=2 generators=1,0,0,1 cogenerators=1,1,2,1 \
     row_indices=0,1,1 column_indices=0,0,1 coefficients=1,1,2 real?=0,1 reversed?=1,0 labels?=a",
    "new_diagram characteristic=5 parameters=2 degrees=0,0,1,0,0,1 dimensions=1,2,1 \
     sources=0,0,0,0 axes=0,1 coefficients=1,2,3",
];

const WORDS: [&str; 20] = [
    "0",
    "1",
    "2",
    "3",
    "-1",
    "1025",
    "67108864",
    "2147483647",
    "2147483648",
    "4294967295",
    "4294967296",
    "9223372036854775807",
    "-9223372036854775808",
    "inf",
    "-inf",
    "1/7",
    "0.5",
    "1e30",
    "@0",
    "@1",
];

fn change(words: &mut Vec<String>, input: &mut Unstructured) -> Result<()> {
    let place = input.choose_index(words.len() + 1)?;
    let word = match input.ratio(1, 8)? {
        true => input.arbitrary()?,
        false => input.choose(&WORDS)?.to_string(),
    };
    match input.choose_index(4)? {
        0 => words.truncate(place),
        1 => words.insert(place, word),
        _ => words.get_mut(place).into_iter().for_each(|old| old.clone_from(&word)),
    }
    Ok(())
}

/// Runs one call, and returns its value or null.
fn call(template: &str, earlier: &[Handle], input: &mut Unstructured) -> Result<Handle> {
    let (operation, arguments) = template.split_once(' ').unwrap();
    let arguments = arguments.split(' ').map(|argument| argument.split_once('=').unwrap());
    let mut arguments: Vec<(&str, Vec<String>)> =
        arguments.map(|(key, value)| (key, value.split(',').map(String::from).collect())).collect();
    while !input.is_empty() && input.arbitrary()? {
        let index = input.choose_index(arguments.len())?;
        let (key, words) = &mut arguments[index];
        *key = key.trim_end_matches('?');
        change(words, input)?;
    }
    arguments.extend([("threads", vec!["1".into()]), ("memory_limit", vec!["1000000000".into()])]);

    let (mut job, mut value) = (null_mut(), null_mut());
    let sound = |status| assert_ne!(status, INTERNAL, "{operation} {arguments:?}");
    // SAFETY: every pointer is to live data of the given length, or is a live handle or null.
    unsafe {
        assert_eq!(relgb_job_new(CString::new(operation).unwrap().as_ptr(), &mut job), 0);
        for (key, words) in arguments.iter().filter(|(key, _)| !key.ends_with('?')) {
            let (key, text) = (CString::new(*key).unwrap(), words.join(","));
            let handle = text.strip_prefix('@').and_then(|i| earlier.get(i.parse::<usize>().ok()?));
            let integers: Option<Vec<i64>> = words.iter().map(|word| word.parse().ok()).collect();
            sound(match (handle, integers) {
                (Some(&handle), _) => relgb_job_set_value(job, key.as_ptr(), handle),
                (_, Some(all)) => {
                    relgb_job_set_integers(job, key.as_ptr(), all.as_ptr(), all.len() as u64)
                }
                _ => relgb_job_set_text(job, key.as_ptr(), text.as_ptr().cast(), text.len() as u64),
            });
        }
        sound(relgb_job_start(job));
        while relgb_job_poll(job, 1000) == RUNNING {}
        sound(relgb_job_result(job, &mut value));
        relgb_job_free(job);
    }
    Ok(value)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, bytes @ ..] = bytes else { return };
    // The first six calls build on each other, and the others stand alone.
    let calls = [&CALLS[..6], &CALLS[6..7], &CALLS[7..8], &CALLS[8..]][usize::from(choice % 4)];
    let (mut input, mut values) = (Unstructured::new(bytes), Vec::new());
    for template in calls {
        values.push(call(template, &values, &mut input).unwrap_or(null_mut()));
    }
    assert!(
        !bytes.is_empty() || values.iter().all(|value| !value.is_null()),
        "the templates are sound"
    );
    // SAFETY: each is null or a live handle, and is freed once.
    values.into_iter().for_each(|value| unsafe { relgb_value_free(value) });
});
