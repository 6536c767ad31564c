//! From bytes to a certificate.

use crate::limits::{self, within};
use crate::rejection::{Check, reject, require};
use chabauty_schema::{Certificate, FORMAT};
use serde::Deserialize;
use serde_json::Value;

/// The certificate and its canonical text.
pub fn read(bytes: &[u8]) -> Check<(Certificate, String)> {
    within("the size in bytes", bytes.len(), limits::BYTES, "")?;
    let text = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    check_nesting_and_strings(text)?;
    check_format(text)?;
    check_syntax(text)
}

/// Rule `limit`, before any parser sees the text.
fn check_nesting_and_strings(text: &[u8]) -> Check {
    let (mut depth, mut string_start, mut escaped) = (0_usize, None, false);
    for (position, &byte) in text.iter().enumerate() {
        match (string_start, byte) {
            (None, b'[' | b'{') => {
                depth += 1;
                within("the nesting", depth, limits::NESTING, "")?;
            }
            (None, b']' | b'}') => depth = depth.saturating_sub(1),
            (None, b'"') => string_start = Some(position + 1),
            (Some(start), b'"') if !escaped => {
                within("the number of digits in a string", position - start, limits::DIGITS, "")?;
                string_start = None;
            }
            _ => {}
        }
        escaped = byte == b'\\' && !escaped;
    }
    Ok(())
}

/// Rule `format`: another version is refused by name, whatever else it holds.
fn check_format(text: &[u8]) -> Check {
    #[derive(Deserialize)]
    struct Header {
        format: u64,
    }
    if let Ok(Header { format }) = serde_json::from_slice(text) {
        let known = format == u64::from(FORMAT);
        require!(known, "format", "/format", "format {format} is unknown; this reads {FORMAT}");
    }
    Ok(())
}

/// Rule `syntax`: the text has the specified shape and no other.
fn check_syntax(text: &[u8]) -> Check<(Certificate, String)> {
    require!(!text.trim_ascii().is_empty(), "syntax", "", "the certificate is empty");
    let certificate: Certificate = serde_json::from_slice(text).map_err(|error| {
        let problem = if error.is_eof() { "cut short" } else { "malformed" };
        // The parser quotes the file, which must not reach a terminal as it is.
        reject!("syntax", "", "the certificate is {problem}: {}", printable(&error.to_string()))
    })?;
    let canonical = certificate.to_canonical_json();
    // The parser also takes a list for an object, and a missing field for null.
    let value = |text: &[u8]| serde_json::from_slice::<Value>(text).ok();
    let same = text == canonical.as_bytes() || value(text) == value(canonical.as_bytes());
    require!(same, "syntax", "", "a field is missing, or a value has another shape than specified");
    Ok((certificate, canonical))
}

/// Foreign text with everything but printable ASCII escaped, so that it cannot forge a verdict.
pub fn printable(text: &str) -> String {
    let escape = |symbol: char| match symbol {
        ' '..='~' => symbol.to_string(),
        _ => symbol.escape_default().to_string(),
    };
    text.chars().map(escape).collect()
}
