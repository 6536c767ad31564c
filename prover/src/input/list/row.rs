//! Finds the curve and the label among the fields of one line.

use super::fields::{looks_like_curve, rejoin, shown, split, without_comment};
use crate::Curve;
use crate::input::ParseError;
use crate::input::curve::{curve_within_limits, polynomial, read_curve};
use crate::input::expression::{Parsed, Parser, check_text_length};
use crate::input::token::plain;
use crate::input::wrapping::{Piece, unwrap_curve};

/// What a header says about the lines below it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Columns {
    count: usize,
    label: Option<usize>,
    f_and_h: Option<[usize; 2]>,
}

impl Columns {
    pub fn of_header(fields: &[Piece<'_>]) -> Self {
        let find = |name: &str| {
            let is_named = |field: &Piece<'_>| {
                shown(field.text).trim_end_matches("(x)").eq_ignore_ascii_case(name)
            };
            fields.iter().position(is_named)
        };
        let label = find("label").or_else(|| find("name"));
        Self { count: fields.len(), label, f_and_h: find("f").zip(find("h")).map(Into::into) }
    }
}

/// A line of a list that should hold a curve. It is not yet parsed, so skipping it is cheap.
#[derive(Clone, Debug)]
pub struct Row {
    pub(super) line: u64,
    pub(super) text: String,
    pub(super) columns: Columns,
}

/// What a [`Row`] holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The column headed `label` or `name`, else the first, else what stands before the curve and
    /// a colon. It is the user's own text: pass it through [`printable`](crate::input::printable) before showing it.
    pub label: Option<String>,
    pub curve: Result<Curve, ParseError>,
}

impl Row {
    /// The number of the line in the file, from 1.
    pub fn line(&self) -> u64 {
        self.line
    }

    pub fn parse(&self) -> Entry {
        let mut label = None;
        let curve = self.read(&mut label);
        Entry { label: label.filter(|label| !label.is_empty()), curve }
    }

    fn read(&self, label: &mut Option<String>) -> Parsed<Curve> {
        check_text_length(&self.text)?;
        let text = rejoin(&self.text);
        let line = without_comment(Piece::all(&text));
        let mut fields = split(line);
        let fits_header = fields.len() == self.columns.count;
        *label = self.columns.label.filter(|_| fits_header).map(|index| shown(fields[index].text));
        if let Some([f, h]) = self.columns.f_and_h {
            if !fits_header {
                return Err(
                    line.error(&format!("expected the header's {} columns", self.columns.count))
                );
            }
            *label = label.take().or_else(|| (f.min(h) > 0).then(|| shown(fields[0].text)));
            return from_columns(fields[f], fields[h]);
        }
        fields.retain(|field| !field.text.is_empty());
        let index = curve_column(&fields, fits_header);
        let follows_label = match index {
            Ok(index) => index > 0,
            Err(_) => !looks_like_curve(fields[0].text),
        };
        if follows_label && label.is_none() {
            *label = Some(shown(fields[0].text));
        }
        let index = index?;
        let unwrapped = unwrap_curve(fields.get(index).copied().unwrap_or(line))?;
        *label = label.take().or_else(|| unwrapped.name.map(shown));
        read_curve(&unwrapped)
    }
}

fn from_columns(f: Piece<'_>, h: Piece<'_>) -> Parsed<Curve> {
    let read = |field: Piece<'_>| {
        let mut parser = Parser::new(field.whole, field.span())?;
        let value = polynomial(&mut parser)?;
        parser.finish("polynomial").map(|()| value)
    };
    let h = if h.text.is_empty() { Default::default() } else { read(h)? };
    curve_within_limits(read(f)?, h)
}

/// Which field holds the curve. A separator might also be part of the curve, so a choice that
/// could drop some of it is refused.
fn curve_column(fields: &[Piece<'_>], fits_header: bool) -> Parsed<usize> {
    if fields.len() < 2 {
        return Ok(0);
    }
    let is_whole = |text: &str| text.contains(['=', '[']) || text.contains("Hyperelliptic");
    let is_closed = |field: Piece<'_>| {
        field.text.ends_with(']') || field.whole[field.span().end..].starts_with('"')
    };
    let mut candidates: Vec<usize> = (0..fields.len())
        .filter(|&index| {
            looks_like_curve(fields[index].text) && !fields[index].text.starts_with('=')
        })
        .collect();
    let (index, field) = match *candidates.as_slice() {
        [] => return Ok(fields.len() - 1),
        [index] => (index, fields[index]),
        [.., last] => {
            candidates.retain(|&index| is_whole(fields[index].text));
            match *candidates.as_slice() {
                [index] if index == last || fits_header || is_closed(fields[index]) => {
                    (index, fields[index])
                }
                _ => {
                    return Err(fields[last].error(
                        "more than one column looks like a curve; write f and h as [f, h], or \
                         name their columns f and h in a header",
                    ));
                }
            }
        }
    };
    if fits_header {
        return Ok(index);
    }
    let split_by_comma = |left: &Piece<'_>, right: &Piece<'_>| {
        let is_digit = |c: char| c.is_ascii_digit();
        &field.whole[left.span().end..right.span().start] == ","
            && left.text.ends_with(is_digit)
            && right.text.starts_with(is_digit)
    };
    let before = index.checked_sub(1).map(|previous| &fields[previous]);
    let after = fields.get(index + 1);
    if after.is_some_and(|after| split_by_comma(&field, after))
        || !is_whole(field.text) && before.is_some_and(|before| split_by_comma(before, &field))
    {
        return Err(field.error(
            "a comma between digits could be part of a number or end a column; write fractions \
             with /, and put the curve in quotes or add a header",
        ));
    }
    match after {
        Some(after) if !is_whole(field.text) => Err(after.error(
            "this could be h or another column; write the curve as an equation or as [f, h], or \
             add a header",
        )),
        Some(after)
            if !is_closed(field) && after.text.starts_with(|c| "+-*/^".contains(plain(c))) =>
        {
            Err(after.error(
                "this could be more of the equation; put the curve in quotes or add a header",
            ))
        }
        _ => Ok(index),
    }
}
