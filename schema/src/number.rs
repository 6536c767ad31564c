//! Unbounded numbers, held as decimal text with one spelling each.

use serde::{Deserialize, Serialize};
use std::fmt;

/// Text that is not the canonical spelling of a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NumberError(&'static str);

impl fmt::Display for NumberError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "expected {}", self.0)
    }
}

impl std::error::Error for NumberError {}

fn is_positive(text: &str) -> bool {
    !text.is_empty() && !text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_integer(text: &str) -> bool {
    text == "0" || is_positive(text.strip_prefix('-').unwrap_or(text))
}

fn is_rational(text: &str) -> bool {
    match text.split_once('/') {
        Some((above, below)) => {
            is_integer(above) && above != "0" && is_positive(below) && below != "1"
        }
        None => is_integer(text),
    }
}

fn is_abscissa(text: &str) -> bool {
    text == "inf" || is_rational(text)
}

macro_rules! decimal_type {
    ($(#[$doc:meta])* $name:ident, $is_valid:ident, $expected:literal) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(try_from = "String")]
        pub struct $name(String);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl TryFrom<String> for $name {
            type Error = NumberError;
            fn try_from(text: String) -> Result<Self, NumberError> {
                if $is_valid(&text) { Ok(Self(text)) } else { Err(NumberError($expected)) }
            }
        }

        impl From<i64> for $name {
            fn from(value: i64) -> Self {
                Self(value.to_string())
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(&self.0)
            }
        }
    };
}

decimal_type!(
    /// An integer, such as `"-12"`.
    Int, is_integer, "a decimal integer with no plus sign or leading zero"
);
decimal_type!(
    /// A rational number, such as `"-49/18"` or `"3"`. The verifier requires lowest terms.
    Rat, is_rational, "an integer, or a fraction with a denominator above 1"
);
decimal_type!(
    /// An x-coordinate: a rational number or `"inf"`.
    Abscissa, is_abscissa, "a rational number or \"inf\""
);

impl Abscissa {
    pub fn infinity() -> Self {
        Self("inf".to_owned())
    }

    /// The value, unless it is infinity.
    pub fn finite(&self) -> Option<Rat> {
        (self.0 != "inf").then(|| Rat(self.0.clone()))
    }
}

impl From<Rat> for Abscissa {
    fn from(value: Rat) -> Self {
        Self(value.0)
    }
}
