//! Splits a line into the fields of a table, and tells curves from other text.

use crate::input::token::{plain, raised_digit};
use crate::input::wrapping::Piece;

/// In order of precedence: a comma separates only where none of the others does.
const SEPARATORS: [u8; 4] = [b'\t', b';', b'|', b','];

/// The offsets and values of the bytes outside all brackets and quotes.
fn outer_bytes(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let (mut depth, mut quoted) = (0usize, false);
    text.bytes().enumerate().filter(move |&(_, byte)| {
        match byte {
            b'"' => quoted = !quoted,
            _ if quoted => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => return depth == 0,
        }
        false
    })
}

/// Undoes what a spreadsheet does to `[f,h]`: it splits at the comma, and saves a tab, a semicolon
/// or quotes in its place. Read as a space, the tab would multiply f and h.
pub(super) fn rejoin(text: &str) -> String {
    let (mut joined, mut depth, mut previous) = (String::with_capacity(text.len()), 0usize, ' ');
    for (offset, symbol) in text.char_indices() {
        depth = (depth + usize::from(symbol == '[')).saturating_sub(usize::from(symbol == ']'));
        let is_padding = || "[,".contains(previous) || text[offset + 1..].starts_with([',', ']']);
        let symbol = match symbol {
            '"' if depth > 0 => ' ',
            '\t' | ';' if depth > 0 && !is_padding() => ',',
            _ => symbol,
        };
        previous = if symbol.is_whitespace() { previous } else { symbol };
        joined.push(symbol);
    }
    joined
}

/// The fields, trimmed.
pub(super) fn split(line: Piece<'_>) -> Vec<Piece<'_>> {
    // Magma's and Sage's statements are not fields.
    if line.text.contains("PolynomialRing") || line.text.contains("QQ[]") {
        return vec![line.trim()];
    }
    let bytes = line.text.as_bytes();
    let mut outer: Vec<_> = outer_bytes(line.text).collect();
    // LaTeX writes spaces as \, and \; and LMFDB-style columns may be set apart by spaces alone.
    outer.retain(|&(offset, byte)| offset == 0 || bytes[offset - 1] != b'\\' || byte == b'\t');
    let is_word =
        |&(_, byte): &(usize, u8)| byte.is_ascii_alphanumeric() || b"._- ".contains(&byte);
    let is_spaced = line.text.contains(['[', '"']) && !line.text.contains("Hyperelliptic");
    let separator = (SEPARATORS.into_iter())
        .find(|separator| outer.iter().any(|(_, byte)| byte == separator))
        .or_else(|| (is_spaced && outer.iter().all(is_word)).then_some(b' '));
    let ends = outer.iter().filter(|(_, byte)| Some(*byte) == separator).map(|(offset, _)| *offset);
    let mut start = 0;
    let field = |end| line.before(end).after(std::mem::replace(&mut start, end + 1)).trim();
    ends.chain([bytes.len()]).map(field).collect()
}

/// The line without a comment, which takes all of it or follows a curve.
pub(super) fn without_comment(line: Piece<'_>) -> Piece<'_> {
    let after_mark =
        |text| ["#", "//", "\\\\"].into_iter().find_map(|mark| str::strip_prefix(text, mark));
    let text =
        line.text.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '"'));
    if after_mark(text).is_some() {
        return line.before(0);
    }
    // What follows // or \\ may be the rest of the formula: 1 // 2 is a division.
    let starts_comment = |&(offset, byte): &(usize, u8)| {
        matches!(byte, b' ' | b'\t')
            && after_mark(&line.text[offset + 1..]).is_some_and(|rest| {
                let continues = |c: char| c.is_ascii_digit() || "+-&=(".contains(plain(c));
                line.text[offset + 1..].starts_with('#')
                    || !rest.trim_start().starts_with(continues)
            })
    };
    match outer_bytes(line.text).find(starts_comment) {
        Some((offset, _)) if looks_like_curve(&line.text[..offset]) => line.before(offset),
        _ => line,
    }
}

/// Whether there is only the ruling or the punctuation of a table or a list, or a Markdown fence.
pub(super) fn is_empty(text: &str) -> bool {
    let is_fence =
        text.strip_prefix("```").is_some_and(|rest| rest.chars().all(char::is_alphabetic));
    is_fence || text.chars().all(|c| c.is_whitespace() || ",;:|\"'[]-=\u{1a}\u{feff}".contains(c))
}

/// Whether the text may be meant as a curve, however badly it is written.
pub(super) fn looks_like_curve(text: &str) -> bool {
    let symbols = || text.chars().map(plain);
    let words =
        || text.split(|c: char| !plain(c).is_ascii_alphabetic()).filter(|word| !word.is_empty());
    let is_variable = |word: &str| word.chars().all(|c| "xyXY".contains(plain(c)));
    let is_formula = symbols().any(|c| c.is_ascii_digit() || raised_digit(c).is_some())
        && symbols().any(|c| "^*+-=".contains(c) || raised_digit(c).is_some())
        && words().next().is_some()
        && (words().any(is_variable) || words().all(|word| word.chars().count() == 1));
    let is_nested_list =
        text.split_once('[').is_some_and(|(_, rest)| rest.trim_start().starts_with('['));
    is_formula || is_nested_list || text.contains("HyperellipticCurve(")
}

/// The text that a field shows in a spreadsheet, where it may be a link.
pub(super) fn shown(field: &str) -> String {
    let link = field.strip_prefix("=HYPERLINK(").and_then(|link| link.rsplit_once(','));
    link.map_or(field, |(_, text)| text.trim_matches(['"', ')', ' '])).replace("\"\"", "\"")
}
