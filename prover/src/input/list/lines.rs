//! Decodes a stream into lines, whatever its encoding and line ends.

use crate::input::LENGTH;
use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};

/// The bytes from which the encoding is told.
const SAMPLE: u64 = 64;

/// Windows-1252 from 0x80 to 0x9f. Elsewhere it agrees with Latin-1, and so with Unicode.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// How the units of the text are stored. Single bytes are UTF-8, or else Windows-1252.
#[derive(Clone, Copy)]
struct Encoding {
    width: usize,
    big_endian: bool,
}

pub(super) struct Lines<R> {
    source: BufReader<Chain<Cursor<Vec<u8>>, R>>,
    encoding: Encoding,
    after_return: bool,
    units: Vec<u32>,
}

impl<R: Read> Lines<R> {
    pub fn new(mut source: R) -> io::Result<Self> {
        let mut sample = Vec::new();
        source.by_ref().take(SAMPLE).read_to_end(&mut sample)?;
        let encoding = detect(&sample)?;
        let source = BufReader::new(Cursor::new(sample).chain(source));
        Ok(Self { source, encoding, after_return: false, units: Vec::new() })
    }

    /// The next line. One that is past the limit on length is cut, but still past it.
    pub fn next_line(&mut self) -> io::Result<Option<String>> {
        const FEED: u32 = b'\n' as u32;
        const RETURN: u32 = b'\r' as u32;
        self.units.clear();
        loop {
            let Some(unit) = self.next_unit()? else {
                return Ok((!self.units.is_empty()).then(|| self.decode()));
            };
            let after_return = std::mem::replace(&mut self.after_return, unit == RETURN);
            match unit {
                FEED if after_return => {}
                FEED | RETURN => return Ok(Some(self.decode())),
                _ if self.units.len() <= LENGTH => self.units.push(unit),
                _ => {}
            }
        }
    }

    fn next_unit(&mut self) -> io::Result<Option<u32>> {
        let Encoding { width, big_endian } = self.encoding;
        let mut unit = 0;
        for index in 0..width {
            let Some(&byte) = self.source.fill_buf()?.first() else {
                // Half a character must not pass for the end of a complete line.
                return Ok((index > 0).then_some(char::REPLACEMENT_CHARACTER.into()));
            };
            self.source.consume(1);
            unit |= u32::from(byte) << (8 * if big_endian { width - 1 - index } else { index });
        }
        Ok(Some(unit))
    }

    fn decode(&self) -> String {
        let (units, unknown) = (self.units.iter(), char::REPLACEMENT_CHARACTER);
        match self.encoding.width {
            1 => String::from_utf8(units.map(|&unit| unit as u8).collect())
                .unwrap_or_else(|error| error.as_bytes().iter().map(from_windows).collect()),
            2 => char::decode_utf16(units.map(|&unit| unit as u16))
                .map(|symbol| symbol.unwrap_or(unknown))
                .collect(),
            _ => units.map(|&unit| char::from_u32(unit).unwrap_or(unknown)).collect(),
        }
    }
}

fn from_windows(&byte: &u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|index| WINDOWS_1252.chars().nth(index.into()));
    special.unwrap_or(byte.into())
}

fn detect(sample: &[u8]) -> io::Result<Encoding> {
    let refuse = |what| Err(io::Error::new(io::ErrorKind::InvalidData, what));
    // ASCII has a zero in every other byte of UTF-16, and no text in single bytes has any.
    let has_zeros = |first| {
        8 * sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > sample.len()
    };
    let (width, big_endian) = match sample {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return refuse("it is a spreadsheet or an archive; save the list as CSV or plain text");
        }
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', b'X', b'Z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            return refuse("it is compressed; unpack it first");
        }
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => (4, true),
        [0xff, 0xfe, ..] => (2, false),
        [0xfe, 0xff, ..] => (2, true),
        _ if has_zeros(1) => (2, false),
        _ if has_zeros(0) => (2, true),
        _ => (1, false),
    };
    Ok(Encoding { width, big_endian })
}
