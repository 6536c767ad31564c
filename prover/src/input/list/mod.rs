//! Lists of curves, one a line.

mod fields;
mod lines;
mod row;

pub use row::{Entry, Row};

use super::LENGTH;
use super::wrapping::Piece;
use fields::{is_empty, looks_like_curve, split, without_comment};
use lines::Lines;
use row::Columns;
use std::io::{self, Read};

/// How many lines above the first curve may be titles and headers.
const HEADINGS: usize = 20;

/// The rows of a list of curves, read as they are asked for, in constant memory.
///
/// The list may be in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends, and may be a table
/// whose columns are set apart by tabs, semicolons, bars or commas. Blank lines and comments are
/// passed over, and so are lines above the first curve that look nothing like one. Every other
/// line is a [`Row`].
///
/// ```
/// use chabauty::input::List;
///
/// let text = "label,curve\n249.a.249.1,\"[[0,1,1],[1,0,0,1]]\"\n";
/// let row = List::new(text.as_bytes())?.next().unwrap()?;
/// assert_eq!((row.line(), row.parse().label.as_deref()), (2, Some("249.a.249.1")));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct List<R> {
    lines: Lines<R>,
    line: u64,
    headings: Vec<(u64, String)>,
    columns: Columns,
    has_begun: bool,
}

impl<R: Read> List<R> {
    /// Fails if the source cannot be read or is plainly not text.
    pub fn new(source: R) -> io::Result<Self> {
        let (lines, columns) = (Lines::new(source)?, Columns::default());
        Ok(Self { lines, line: 0, headings: Vec::new(), columns, has_begun: false })
    }

    /// The lines that were taken for titles or headers, with their numbers.
    pub fn headings(&self) -> &[(u64, String)] {
        &self.headings
    }

    fn is_row(&mut self, text: &str) -> bool {
        let content = without_comment(Piece::all(text));
        if text.len() > LENGTH && !content.text.is_empty() {
            return true;
        }
        // Lists joined end to end repeat their header.
        let heading = content.trim().text;
        if is_empty(content.text) || self.headings.iter().any(|(_, known)| known == heading) {
            return false;
        }
        if self.has_begun || self.headings.len() == HEADINGS {
            return true;
        }
        let fields = split(content);
        self.has_begun = fields.iter().any(|field| looks_like_curve(field.text));
        if !self.has_begun {
            self.headings.push((self.line, heading.to_owned()));
            if fields.len() > 1 {
                self.columns = Columns::of_header(&fields);
            }
        }
        self.has_begun
    }
}

impl<R: Read> Iterator for List<R> {
    type Item = io::Result<Row>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let text = match self.lines.next_line().transpose()? {
                Ok(text) => text,
                Err(error) => return Some(Err(error)),
            };
            self.line += 1;
            if self.is_row(&text) {
                return Some(Ok(Row { line: self.line, text, columns: self.columns }));
            }
        }
    }
}
