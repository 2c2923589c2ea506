//! The record of an effective body. `.egads` files and streams hold the same items in nearly the same order, the one as
//! text and the other as bytes.

mod read;
mod write;

pub use read::read;
pub use write::write;

use kernel::error::Result;
use kernel::topo::Attributes;

/// Where a record is written.
pub trait Sink {
    const IS_STREAM: bool;
    fn put_ints(&mut self, values: impl IntoIterator<Item = i32>);
    fn put_reals(&mut self, values: impl IntoIterator<Item = f64>);
    /// The type of a part.
    fn put_type(&mut self, mtype: i16);
    /// A file gives the number of a part's attributes well before them.
    fn announce(&mut self, attributes: &Attributes);
    fn put_attributes(&mut self, attributes: &Attributes);
}

/// Where a record is read from. Its items are those of a [`Sink`].
pub trait Source: Sized {
    const IS_STREAM: bool;
    fn take_int(&mut self) -> Result<i64>;
    /// A real that is finite and small enough to compute with.
    fn take_real(&mut self) -> Result<f64>;
    /// A number of items to come, which the rest of the data must be able to hold.
    fn take_count(&mut self) -> Result<usize>;
    fn take_type(&mut self) -> Result<i64>;
    fn announced(&mut self) -> Result<usize>;
    fn take_attributes(&mut self, announced: usize) -> Result<Attributes>;

    fn many<T>(&mut self, count: usize, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..count).map(|_| read(self)).collect()
    }

    /// The place among `count` items that a number from 1 gives.
    fn take_place(&mut self, count: usize, what: &str) -> Result<usize> {
        let number = self.take_int()?;
        ensure!((1..=count as i64).contains(&number), Read, "{what} is {number}, which is not between 1 and {count}");
        Ok(number as usize - 1)
    }

    /// Whether a sense is 1 rather than -1.
    fn take_sense(&mut self) -> Result<bool> {
        let sense = self.take_int()?;
        ensure!(sense == 1 || sense == -1, Read, "a sense is {sense}, not 1 or -1");
        Ok(sense == 1)
    }

    fn take_uv(&mut self) -> Result<kernel::math::DVec2> {
        Ok([self.take_real()?, self.take_real()?].into())
    }

    fn take_point(&mut self) -> Result<kernel::math::DVec3> {
        Ok(self.take_uv()?.extend(self.take_real()?))
    }

    /// Three of `vertices` vertices.
    fn take_triangle(&mut self, vertices: usize) -> Result<[u32; 3]> {
        let mut corner = || self.take_place(vertices, "a vertex").map(|vertex| vertex as u32);
        Ok([corner()?, corner()?, corner()?])
    }
}
