//! Bytes as text.

/// Reads `bytes` as UTF-8, and any byte that is not UTF-8 as Latin-1.
pub fn to_text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let mut text = String::new();
        for part in error.as_bytes().utf8_chunks() {
            text.push_str(part.valid());
            text.extend(part.invalid().iter().map(|&byte| char::from(byte)));
        }
        text
    })
}
