//! Numbers, strings and attributes in a stream: one after another, with no alignment, in the writer's byte order.

use formats::io::effective::{Sink, Source};
use handles::types::{ATTRCSYS, ATTRINT, ATTRREAL, ATTRSTRING, MAGIC};
use kernel::error::Result;
use kernel::math::effort;
use kernel::math::tolerance::LARGEST;
use kernel::topo::{Attributes, Value};

#[derive(Default)]
pub struct Output(pub Vec<u8>);

impl Output {
    fn put(&mut self, bytes: &[u8]) {
        effort::watch_output(self.0.len(), self.0.len() + bytes.len());
        self.0.extend_from_slice(bytes);
    }

    fn put_string(&mut self, text: &std::ffi::CStr) {
        self.put_ints([text.count_bytes() as i32 + 1]);
        self.put(text.to_bytes_with_nul());
    }
}

impl Sink for Output {
    const IS_STREAM: bool = true;

    fn put_ints(&mut self, values: impl IntoIterator<Item = i32>) {
        values.into_iter().for_each(|value| self.put(&value.to_ne_bytes()));
    }

    fn put_reals(&mut self, values: impl IntoIterator<Item = f64>) {
        values.into_iter().for_each(|value| self.put(&value.to_ne_bytes()));
    }

    fn put_type(&mut self, mtype: i16) {
        self.put(&mtype.to_ne_bytes());
    }

    fn announce(&mut self, _: &Attributes) {}

    fn put_attributes(&mut self, attributes: &Attributes) {
        let attributes = attributes.portable();
        self.put_ints([attributes.len() as i32]);
        for (name, value) in attributes.iter() {
            let (kind, length) = match value {
                Value::Ints(ints) => (ATTRINT, ints.len()),
                Value::Reals(reals) => (ATTRREAL, reals.len()),
                Value::Text(text) => (ATTRSTRING, text.count_bytes()),
                Value::System(reals) => (ATTRCSYS, reals.len()),
                Value::Pointer(_) => continue,
            };
            self.put_ints([kind, length as i32]);
            self.put_string(name);
            match value {
                Value::Ints(ints) => self.put_ints(ints.iter().copied()),
                Value::Reals(reals) | Value::System(reals) => self.put_reals(reals.iter().copied()),
                Value::Text(text) => self.put_string(text),
                Value::Pointer(_) => {}
            }
        }
    }
}

pub struct Input<'a> {
    bytes: &'a [u8],
    pub at: usize,
    is_swapped: bool,
}

impl<'a> Input<'a> {
    /// Reads the magic number, which tells the byte order.
    pub fn new(bytes: &'a [u8]) -> Result<Self> {
        let mut input = Self { bytes, at: 0, is_swapped: false };
        let magic = input.int()?;
        input.is_swapped = magic.swap_bytes() == MAGIC;
        ensure!(magic == MAGIC || input.is_swapped, Read, "the bytes are not those of an exported model");
        Ok(input)
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        let Some(taken) = self.bytes[self.at..].get(..count) else { bail!(Read, "the stream is cut short") };
        self.at += count;
        Ok(taken)
    }

    fn number<const N: usize>(&mut self) -> Result<[u8; N]> {
        let bytes = self.take(N)?;
        Ok(std::array::from_fn(|i| bytes[if self.is_swapped { N - 1 - i } else { i }]))
    }

    pub fn int(&mut self) -> Result<i32> {
        self.number().map(i32::from_ne_bytes)
    }

    /// Any real, finite or not.
    pub fn any_real(&mut self) -> Result<f64> {
        self.number().map(f64::from_ne_bytes)
    }

    pub fn skip_reals(&mut self, count: usize) -> Result<()> {
        self.take(count * size_of::<f64>()).map(drop)
    }

    fn string(&mut self) -> Result<&'a [u8]> {
        let count = self.take_count()?;
        Ok(self.take(count)?.split(|&byte| byte == 0).next().unwrap_or_default())
    }

    pub fn attributes(&mut self) -> Result<Attributes> {
        let count = self.take_count()?;
        let read = |_| {
            let (kind, length, name) = (self.int()?, self.take_count()?, self.string()?);
            let value = match kind {
                ATTRINT => Some(Value::Ints(self.many(length, Self::int)?)),
                ATTRREAL => Some(Value::Reals(self.many(length, Self::any_real)?)),
                ATTRSTRING => Some(Value::text(self.string()?)),
                ATTRCSYS => Value::stored_system(self.many(length, Self::any_real)?),
                _ => None,
            };
            let unknown = || error!(Read, "no attribute has type {kind} and length {length}");
            Ok((name.to_vec(), value.ok_or_else(unknown)?))
        };
        (0..count).map(read).collect()
    }
}

impl Source for Input<'_> {
    const IS_STREAM: bool = true;

    fn take_int(&mut self) -> Result<i64> {
        self.int().map(i64::from)
    }

    fn take_real(&mut self) -> Result<f64> {
        let value = self.any_real()?;
        ensure!(value.abs() <= LARGEST, Read, "the number {value:e} is too large");
        Ok(value)
    }

    fn take_count(&mut self) -> Result<usize> {
        let (count, left) = (self.int()?, self.bytes.len() - self.at);
        let fits = usize::try_from(count).ok().filter(|&count| count <= left);
        fits.ok_or_else(|| {
            error!(Read, "a count is {count}, with {left} bytes left: the stream is cut short or spoilt")
        })
    }

    fn take_type(&mut self) -> Result<i64> {
        self.number().map(|bytes| i16::from_ne_bytes(bytes).into())
    }

    fn announced(&mut self) -> Result<usize> {
        Ok(0)
    }

    fn take_attributes(&mut self, _: usize) -> Result<Attributes> {
        self.attributes()
    }
}
