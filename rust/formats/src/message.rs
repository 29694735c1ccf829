//! The wording of errors: their place, and the user's text in them.

use std::fmt::Display;

use relgb::Error;

use crate::text::to_text;

/// Returns [`Error::Invalid`] with a formatted message.
macro_rules! invalid {
    ($($message:tt)*) => { return Err(relgb::Error::Invalid(format!($($message)*))) };
}

/// Returns [`Error::Limit`] with a formatted message.
macro_rules! past_limit {
    ($($message:tt)*) => { return Err(relgb::Error::Limit(format!($($message)*))) };
}
pub(crate) use {invalid, past_limit};

/// Puts `place` in front of the message.
pub fn at(place: impl Display, error: Error) -> Error {
    match error {
        Error::Stopped(_) => error,
        Error::Limit(cause) => Error::Limit(format!("{place}: {cause}")),
        Error::Unsupported(cause) => Error::Unsupported(format!("{place}: {cause}")),
        _ => Error::Invalid(format!("{place}: {error}")),
    }
}

/// Puts the line in front of the message.
pub fn at_line(line: usize, error: Error) -> Error {
    at(format_args!("line {line}"), error)
}

/// The start of the user's text, in quotes and safe to print on a terminal.
pub fn quote(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 40;
    let text = text.as_ref();
    let start = to_text(text[..text.len().min(4 * SHOWN + 4)].to_vec());
    let mut quoted = String::from("`");
    for (count, character) in start.chars().enumerate() {
        match character {
            _ if count == SHOWN => return quoted + "…`",
            '"' | '\'' | '\\' => quoted.push(character),
            _ => quoted.extend(character.escape_debug()),
        }
    }
    quoted + "`"
}

/// What to say after an unknown `word`: the known one that it resembles, or else all of them.
pub fn suggest(word: &str, known: &[&str]) -> String {
    let word: String = word.chars().take(40).flat_map(char::to_lowercase).collect();
    let distances = known.iter().map(|name| (strsim::damerau_levenshtein(&word, name), name));
    match distances.min() {
        Some((..=2, name)) => format!("did you mean `{name}`?"),
        _ => format!("expected one of {}", known.join(", ")),
    }
}
