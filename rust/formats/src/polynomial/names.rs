//! Finds the names of variables in text, also where nothing stands between them.

use relgb::Result;

use crate::message::{invalid, quote};

/// Whether a name can start with this byte.
pub fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || matches!(byte, b'_' | b'@' | b'$' | 0x80..)
}

/// Whether a name can go on with this byte, outside brackets.
pub fn continues_name(byte: u8) -> bool {
    starts_name(byte) || byte.is_ascii_digit() || byte == b'\''
}

/// Checks that `name` can be told from the text around it, as `x`, `x_1`, `x(1)` and `x_(1,2)` can.
pub fn check_name(name: &str) -> Result<()> {
    let mut depth = 0;
    let fits = |byte: u8| match byte {
        b'(' | b'{' | b'[' => {
            depth += 1;
            true
        }
        b')' | b'}' | b']' => {
            depth -= 1;
            depth >= 0
        }
        b',' | b'-' | b' ' => depth > 0,
        _ => continues_name(byte),
    };
    let sound = name.bytes().next().is_some_and(starts_name) && name.bytes().all(fits);
    if !sound || depth != 0 || name.contains(char::is_control) || name.starts_with("gen(") {
        invalid!("{} cannot name a variable; use names such as x, x1, x_1 or x(1)", quote(name));
    }
    Ok(())
}

#[derive(Debug, Default)]
struct Node {
    children: Vec<(u8, usize)>,
    variable: Option<usize>,
}

/// A variable at the start of some text.
pub struct Found {
    pub variable: usize,
    pub length: usize,
    /// Whether digits after it are an exponent, as in `x2y`: it is one letter that starts no other
    /// name.
    pub is_short: bool,
}

/// A trie of the names.
#[derive(Debug)]
pub struct Names(Vec<Node>);

impl Names {
    pub fn new(names: &[String]) -> Self {
        let mut trie = Self(vec![Node::default()]);
        for (variable, name) in names.iter().enumerate() {
            let mut node = 0;
            for byte in name.bytes() {
                node = trie.child(node, byte).unwrap_or_else(|| {
                    let child = trie.0.len();
                    trie.0[node].children.push((byte, child));
                    trie.0.push(Node::default());
                    child
                });
            }
            trie.0[node].variable = Some(variable);
        }
        trie
    }

    fn child(&self, node: usize, byte: u8) -> Option<usize> {
        self.0[node].children.iter().find(|child| child.0 == byte).map(|child| child.1)
    }

    /// The longest name that `text` starts with.
    pub fn find(&self, text: &[u8]) -> Option<Found> {
        let (mut node, mut found) = (0, None);
        for (length, &byte) in (1..).zip(text) {
            let Some(child) = self.child(node, byte) else { break };
            node = child;
            if let Some(variable) = self.0[node].variable {
                let is_short = length == 1 && self.0[node].children.is_empty();
                found = Some(Found { variable, length, is_short });
            }
        }
        found
    }
}
