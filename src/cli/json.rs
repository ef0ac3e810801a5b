//! JSON that is written as it is made, so that a huge tape or memory is never held twice.

use std::fmt::Display;
use std::io::{self, Write};
use std::iter::FusedIterator;
use std::path::PathBuf;

use serde_json::Value;
use simcheck::Limit;
use simcheck::ram::Bits;

const CHUNK_CHARS: usize = 1 << 16;

/// An object that is being written.
pub(super) struct Object<'w> {
    out: &'w mut dyn Write,
    is_empty: bool,
}

impl Object<'_> {
    pub(super) fn write(
        out: &mut dyn Write,
        fields: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
    ) -> io::Result<()> {
        out.write_all(b"{")?;
        fields(&mut Object { out, is_empty: true })?;
        out.write_all(b"}")
    }

    /// Writes a key, and returns the writer for its value.
    pub(super) fn key(&mut self, name: &str) -> io::Result<&mut dyn Write> {
        let comma = if std::mem::take(&mut self.is_empty) { "" } else { "," };
        write!(self.out, "{comma}{}:", Value::from(name))?;
        Ok(self.out)
    }

    /// Writes every field of `object`.
    pub(super) fn fields(&mut self, object: &Value) -> io::Result<()> {
        object
            .as_object()
            .into_iter()
            .flatten()
            .try_for_each(|(name, value)| write!(self.key(name)?, "{value}"))
    }
}

/// The inside of a string, without its quotes.
pub(super) fn write_escaped(
    out: &mut dyn Write,
    mut chars: impl FusedIterator<Item = char>,
) -> io::Result<()> {
    loop {
        let quoted = Value::from(chars.by_ref().take(CHUNK_CHARS).collect::<String>()).to_string();
        match &quoted[1..quoted.len() - 1] {
            "" => return Ok(()),
            escaped => out.write_all(escaped.as_bytes())?,
        }
    }
}

/// What stands for `bits` in a string.
pub(super) fn digits(bits: &Bits) -> impl FusedIterator<Item = char> {
    bits.iter().map(|bit| if bit { '1' } else { '0' }).fuse()
}

/// A list of `items`, each of which displays as JSON.
pub(super) fn write_list(
    out: &mut dyn Write,
    items: impl IntoIterator<Item: Display>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        write!(out, "{}{item}", if index > 0 { "," } else { "" })?;
    }
    out.write_all(b"]")
}

/// A JSON integer with these decimal digits, however many.
pub(super) fn integer(digits: &str) -> Value {
    digits.parse().map_or(Value::Null, Value::Number)
}

pub(super) fn limit_name(limit: Limit) -> &'static str {
    match limit {
        Limit::Steps => "steps",
        Limit::Time => "time",
        Limit::Memory => "memory",
        _ => "interrupt",
    }
}

pub(super) fn paths(paths: &[PathBuf]) -> Value {
    paths.iter().map(|path| path.to_string_lossy()).collect()
}
