//! JSON values that know their line and their path, and are parsed only when asked.
//!
//! A value stays a slice of the file, so numbers keep their spelling and a large matrix is never
//! held as a tree.

use std::borrow::Cow;
use std::fmt;

use relgb::{Error, Rational, Result};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::message::{at, invalid, quote, suggest};
use crate::number;

/// The text of a file, from its line `first_line` on.
pub struct File {
    pub text: String,
    pub first_line: usize,
}

impl File {
    /// Checks the syntax of the whole file.
    pub fn root(&self) -> Result<Node<'_>> {
        match serde_json::from_str::<&RawValue>(&self.text) {
            Ok(raw) => Ok(Node { file: self, text: raw.get(), parent: None, step: Step::Root }),
            Err(error) => Err(self.syntax_error(&error)),
        }
    }

    fn syntax_error(&self, error: &serde_json::Error) -> Error {
        let (line, column) = (error.line().saturating_sub(1), error.column());
        let text = self.text.split('\n').nth(line).unwrap_or_default().as_bytes();
        let rest = text.get(column.saturating_sub(1)..).unwrap_or_default();
        let cause = match error.to_string().split(" at line ").next().unwrap_or_default() {
            _ if error.is_eof() => "the file ends too soon".into(),
            _ if rest.starts_with(b"Infinity") => "write infinity as null or \"inf\"".into(),
            cause => format!("{cause}, at {}", quote(rest)),
        };
        Error::Invalid(format!("line {}: this is not JSON: {cause}", self.first_line + line))
    }
}

#[derive(Clone, Copy)]
enum Step {
    Root,
    Key(&'static str),
    Index(usize),
}

/// A value whose syntax is sound.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    file: &'a File,
    text: &'a str,
    parent: Option<&'a Node<'a>>,
    step: Step,
}

/// The line and the path.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let before = self.text.as_ptr().addr() - self.file.text.as_ptr().addr();
        let ends = memchr::memchr_iter(b'\n', &self.file.text.as_bytes()[..before]).count();
        write!(f, "line {}", self.file.first_line + ends)?;
        let path: Vec<_> = std::iter::successors(Some(self), |node| node.parent).collect();
        path.iter().rev().enumerate().try_for_each(|(depth, node)| match node.step {
            Step::Root => Ok(()),
            Step::Key(key) => write!(f, "{}{key}", if depth == 1 { ", " } else { "." }),
            Step::Index(index) => write!(f, "[{index}]"),
        })
    }
}

impl<'a> Node<'a> {
    /// Names this place in the error of `outcome`.
    pub fn locate<T>(&self, outcome: Result<T>) -> Result<T> {
        outcome.map_err(|error| at(self, error))
    }

    pub fn fail<T>(&self, cause: impl fmt::Display) -> Result<T> {
        invalid!("{self}: {cause}")
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        self.fail(format_args!("expected {what}, not {}", quote(self.text)))
    }

    pub fn is_null(&self) -> bool {
        self.text == "null"
    }

    pub fn is_list(&self) -> bool {
        self.text.starts_with('[')
    }

    pub fn is_object(&self) -> bool {
        self.text.starts_with('{')
    }

    fn child(&'a self, raw: &'a RawValue, step: Step) -> Self {
        Self { file: self.file, text: raw.get(), parent: Some(self), step }
    }

    pub fn items(&'a self) -> Result<impl ExactSizeIterator<Item = Node<'a>>> {
        let items = serde_json::from_str::<Vec<&RawValue>>(self.text)
            .or_else(|_| self.expected("a list"))?;
        Ok(items.into_iter().enumerate().map(|(index, raw)| self.child(raw, Step::Index(index))))
    }

    /// Reads each item of a list.
    pub fn list<T>(&'a self, mut read: impl FnMut(&Node) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.map(|item| read(&item)).collect()
    }

    /// Reads a list that has one item for each of `count` `things`.
    pub fn list_for<T>(
        &'a self,
        count: usize,
        things: &str,
        read: impl FnMut(&Node) -> Result<T>,
    ) -> Result<Vec<T>> {
        let items = self.list(read)?;
        if items.len() != count {
            return self
                .fail(format_args!("{} entries are given for {count} {things}", items.len()));
        }
        Ok(items)
    }

    fn members(&self) -> Result<Vec<(&'a RawValue, &'a RawValue)>> {
        let members = serde_json::Deserializer::from_str(self.text).deserialize_map(Members);
        members.or_else(|_| self.expected("an object"))
    }

    /// The members of an object whose keys are distinct rows below `rank`, by increasing row.
    pub fn rows(&'a self, rank: usize) -> Result<Vec<(usize, Node<'a>)>> {
        let mut rows = Vec::new();
        for (key, value) in self.members()? {
            let row = Self { text: key.get(), ..*self }.index("row", rank)?;
            rows.push((row, self.child(value, Step::Index(row))));
        }
        rows.sort_by_key(|&(row, _)| row);
        match rows.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => pair[1].1.fail("this row is given twice"),
            None => Ok(rows),
        }
    }

    /// The value of `key`, whatever other keys the object has.
    pub fn peek(&'a self, key: &'static str) -> Result<Option<Node<'a>>> {
        let is_key = |name: &RawValue| name.get().trim_matches('"').eq_ignore_ascii_case(key);
        let member = self.members()?.into_iter().find(|(name, _)| is_key(name));
        Ok(member.map(|(_, value)| self.child(value, Step::Key(key))))
    }

    /// The members of an object that has no other keys than `known`.
    pub fn object(&'a self, known: &[&'static str]) -> Result<Object<'a>> {
        let mut members: Vec<(&str, Node)> = Vec::new();
        for (key, value) in self.members()? {
            let place = Self { text: key.get(), ..*self };
            let key = known[place.choice("key", known)?];
            if members.iter().any(|member| member.0 == key) {
                return place.fail(format_args!("the key `{key}` is given twice"));
            }
            members.push((key, self.child(value, Step::Key(key))));
        }
        Ok(Object { node: self, members })
    }

    pub fn string(&self) -> Result<Cow<'a, str>> {
        match self.text.strip_prefix('"') {
            Some(rest) if !rest.contains('\\') => Ok(rest[..rest.len() - 1].into()),
            _ => serde_json::from_str::<String>(self.text)
                .map(Cow::from)
                .or_else(|_| self.expected("a string")),
        }
    }

    /// The text of a string, or the spelling of a number.
    pub fn scalar(&self) -> Result<Cow<'a, str>> {
        match self.text.as_bytes()[0] {
            b'"' => self.string(),
            b'-' | b'0'..=b'9' => Ok(self.text.into()),
            _ => self.expected("a number or a string"),
        }
    }

    /// Which of `words` this string is, in any letter case.
    pub fn choice(&self, what: &str, words: &[&str]) -> Result<usize> {
        let word = self.string()?;
        match words.iter().position(|known| known.eq_ignore_ascii_case(word.trim())) {
            Some(index) => Ok(index),
            None => self.fail(format_args!(
                "unknown {what} {}; {}",
                quote(&*word),
                suggest(&word, words)
            )),
        }
    }

    pub fn boolean(&self) -> Result<bool> {
        self.text.parse().or_else(|_| self.expected("true or false"))
    }

    pub fn rational(&self) -> Result<Rational> {
        self.locate(number::parse_rational(&self.scalar()?))
    }

    pub fn integer(&self) -> Result<i64> {
        self.rational()?.to_i64().map_or_else(|| self.expected("an integer of 64 bits"), Ok)
    }

    /// A count up to `limit`.
    pub fn count(&self, what: &str, limit: usize) -> Result<usize> {
        self.locate(number::natural(self.rational()?.to_string().as_bytes(), what, limit))
    }

    /// One of `count` things, from 0.
    pub fn index(&self, thing: &str, count: usize) -> Result<usize> {
        match self.integer()? {
            index if (0..count as i64).contains(&index) => Ok(index as usize),
            index => self.fail(format_args!(
                "{thing} {index} is out of range: there are {count}, counted from 0"
            )),
        }
    }
}

/// The members of an object. One whose value is `null` counts as absent.
pub struct Object<'a> {
    node: &'a Node<'a>,
    members: Vec<(&'static str, Node<'a>)>,
}

impl<'a> Object<'a> {
    pub fn get(&self, key: &str) -> Option<&Node<'a>> {
        let member = self.members.iter().find(|member| member.0 == key);
        member.map(|member| &member.1).filter(|node| !node.is_null())
    }

    pub fn require(&self, key: &str) -> Result<&Node<'a>> {
        self.get(key).map_or_else(|| self.node.fail(format_args!("the key `{key}` is missing")), Ok)
    }

    /// Reads the value of `key`, if there is one.
    pub fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(&Node) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }
}

/// Collects the keys and values of an object, repeats included.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(&'de RawValue, &'de RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(
        self,
        mut map: A,
    ) -> std::result::Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
