use std::io::Read;

use relgb::Context;
use relgb_formats::{Problem, read};

use crate::{betti, example, gzip, refused};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn files_as_people_save_them_read_like_the_clean_file() {
    for name in ["multicritical.scc", "triangle.txt", "flange.json"] {
        let clean = example(name);
        let (marked, windows) = (format!("\u{feff}{clean}"), clean.replace('\n', "\r\n"));
        let (head, tail) = clean.as_bytes().split_at(50);
        let variants = [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&windows, u16::to_le_bytes),
            utf16(&windows, u16::to_be_bytes),
            marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            windows.clone().into_bytes(),
            clean.replace('\n', "\r").into_bytes(),
            clean.replace(' ', "\t").into_bytes(),
            clean.replace('\n', " \t\n\n").into_bytes(),
            clean.trim_end().into(),
            clean.to_uppercase().into_bytes(),
            [b"# caf\xe9\n", clean.as_bytes()].concat(),
            gzip(&utf16(&marked, u16::to_le_bytes)),
            [gzip(head), gzip(tail)].concat(),
        ];
        for (i, variant) in variants.iter().enumerate() {
            assert_eq!(betti(variant, None), betti(&clean, None), "{name}, variant {i}");
        }
    }
}

#[test]
fn lines_are_counted_alike_for_every_line_end() {
    // Some CRLF lies across the end of a read.
    for padding in ["", " "] {
        for end in ["\n", "\r\n", "\r"] {
            let file = format!("{padding}scc2020\n1\n1\n{}x", "\n".repeat(9000));
            refused(file.replace('\n', end), &["line 9004:"]);
        }
    }
}

/// Gives one byte at a time, as a slow pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

#[test]
fn characters_survive_the_ends_of_reads() {
    for padding in ["", "a"] {
        let label = padding.to_owned() + &"𝛽".repeat(20_000);
        let file = utf16(&format!("--datatype bifiltration\n--xlabel {label}\n"), u16::to_le_bytes);
        let document = read(Trickle(&file), None, &Context::new()).unwrap();
        let Problem::Filtration(filtration) = document.problem else { panic!("a filtration") };
        assert_eq!(filtration.complex().grid().axes()[0].label(), Some(&*label));
    }
}

#[test]
fn damaged_and_binary_files_are_refused() {
    let packed = gzip(example("multicritical.scc").as_bytes());
    refused(&packed[..packed.len() - 3], &["gzip", "cut short"]);
    refused(&utf16("\u{feff}scc2020", u16::to_le_bytes)[..9], &["middle of a character"]);
    refused(b"PK\x03\x04", &["not text"]);
    refused([0; 100], &["not text"]);
}
