//! The notation in which the outline's text is written.
//!
//! Text is words, with `*strong words*`, code in backquotes and `$mathematics$`, none inside
//! another. In mathematics a letter is a variable and `\name` is an upright word. `^` and `_` take
//! a whole integer, one character, or `[a group]`. Spaces are written as plain text needs them.
//!
//! A certificate holds no free text, only numbers, so nothing in it can be taken for markup.

/// A run of text of one kind.
pub enum Span<'a> {
    Words(&'a str),
    Strong(&'a str),
    Code(&'a str),
    Math(Vec<Atom<'a>>),
}

/// A piece of a formula.
pub enum Atom<'a> {
    Digits(&'a str),
    Name(&'a str),
    Symbol(char),
    Above(Vec<Atom<'a>>),
    Below(Vec<Atom<'a>>),
}

pub fn spans(mut text: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    while let Some(start) = text.find(['$', '*', '`']) {
        let (mark, rest) = text[start..].split_at(1);
        let (inside, after) = rest.split_once(mark).unwrap_or((rest, ""));
        spans.push(Span::Words(&text[..start]));
        spans.push(match mark {
            "$" => Span::Math(atoms(inside)),
            "*" => Span::Strong(inside),
            _ => Span::Code(inside),
        });
        text = after;
    }
    spans.push(Span::Words(text));
    spans
}

pub fn atoms(mut formula: &str) -> Vec<Atom<'_>> {
    let mut atoms = Vec::new();
    while let Some(first) = formula.chars().next() {
        let rest = &formula[first.len_utf8()..];
        let (atom, after) = match first {
            '0'..='9' => map(run(formula, |c| c.is_ascii_digit()), Atom::Digits),
            '\\' => map(run(rest, |c| c.is_ascii_alphabetic()), Atom::Name),
            '^' => map(script(rest), |inside| Atom::Above(self::atoms(inside))),
            '_' => map(script(rest), |inside| Atom::Below(self::atoms(inside))),
            _ => (Atom::Symbol(first), rest),
        };
        atoms.push(atom);
        formula = after;
    }
    atoms
}

fn map<'a>(
    (head, rest): (&'a str, &'a str),
    atom: impl Fn(&'a str) -> Atom<'a>,
) -> (Atom<'a>, &'a str) {
    (atom(head), rest)
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !belongs(c)).unwrap_or(text.len()))
}

fn script(text: &str) -> (&str, &str) {
    if let Some(group) = text.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        return group;
    }
    match run(text, |c| c.is_ascii_digit() || c == '-') {
        ("", _) => text.split_at(text.chars().next().map_or(0, char::len_utf8)),
        integer => integer,
    }
}
