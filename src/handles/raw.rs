//! Reading and writing through callers' pointers. Each function is unsafe on the terms of this crate's contract.

use std::ffi::{CStr, OsStr, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use kernel::error::Result;
use kernel::math::tolerance::LARGEST;
use kernel::math::{DVec2, DVec3, Interval, Rect};

/// The most items in one array of a call.
pub const MOST_ITEMS: usize = 100_000_000;

/// A count that may be zero.
pub fn count(value: c_int, what: &str) -> Result<usize> {
    let fits = usize::try_from(value).ok().filter(|&value| value <= MOST_ITEMS);
    fits.ok_or_else(|| error!(Range, "the number of {what}, {value}, is not between 0 and {MOST_ITEMS}"))
}

/// The place among `count` items that a 1-based index gives.
pub fn place(index: c_int, count: usize, what: &str) -> Result<usize> {
    let fits = usize::try_from(index).ok().and_then(|index| index.checked_sub(1)).filter(|&place| place < count);
    fits.ok_or_else(|| error!(Index, "{what} {index} is not between 1 and {count}"))
}

/// A number that is finite, and small enough to compute with.
#[inline(always)]
pub fn real(value: f64, what: &str) -> Result<f64> {
    #[cold]
    fn refusal(value: f64, what: &str) -> kernel::error::Error {
        error!(Range, "{what} holds {value:e}, which is not a number within ±{LARGEST:e}")
    }
    if value.abs() <= LARGEST { Ok(value) } else { Err(refusal(value, what)) }
}

/// A tolerance or another size, for which zero is allowed.
pub fn size(value: f64, what: &str) -> Result<f64> {
    ensure!(real(value, what)? >= 0.0, Range, "{what}, {value}, is negative");
    Ok(value)
}

#[inline(always)]
pub unsafe fn slice<'a, T>(pointer: *const T, count: usize, what: &str) -> Result<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    ensure!(!pointer.is_null(), NoData, "{what} is NULL");
    ensure!(count <= 3 * MOST_ITEMS, Range, "{what} would have {count} items, which is too many");
    Ok(std::slice::from_raw_parts(pointer, count))
}

#[inline]
pub unsafe fn reals<'a>(pointer: *const f64, count: usize, what: &str) -> Result<&'a [f64]> {
    let values = slice(pointer, count, what)?;
    values.iter().try_for_each(|&value| real(value, what).map(drop))?;
    Ok(values)
}

#[inline]
pub unsafe fn array<const N: usize>(pointer: *const f64, what: &str) -> Result<[f64; N]> {
    let values = reals(pointer, N, what)?;
    Ok(std::array::from_fn(|i| values[i]))
}

#[inline]
pub unsafe fn point(pointer: *const f64, what: &str) -> Result<DVec3> {
    array(pointer, what).map(DVec3::from)
}

#[inline]
pub unsafe fn uv(pointer: *const f64, what: &str) -> Result<DVec2> {
    array(pointer, what).map(DVec2::from)
}

pub unsafe fn points(pointer: *const f64, count: usize, what: &str) -> Result<Vec<DVec3>> {
    Ok(reals(pointer, 3 * count, what)?.chunks_exact(3).map(DVec3::from_slice).collect())
}

pub unsafe fn uvs(pointer: *const f64, count: usize, what: &str) -> Result<Vec<DVec2>> {
    Ok(reals(pointer, 2 * count, what)?.chunks_exact(2).map(DVec2::from_slice).collect())
}

pub unsafe fn interval(pointer: *const f64, what: &str) -> Result<Interval> {
    array(pointer, what).map(|[lo, hi]| Interval::new(lo, hi))
}

pub unsafe fn rect(pointer: *const f64, what: &str) -> Result<Rect> {
    array(pointer, what).map(|[u0, u1, v0, v1]| Rect::new(Interval::new(u0, u1), Interval::new(v0, v1)))
}

/// Triangles of 1-based indices into `vertices` points, as 0-based ones.
pub unsafe fn triangles(pointer: *const c_int, count: usize, vertices: usize) -> Result<Vec<[usize; 3]>> {
    let corner = |index: c_int| place(index, vertices, "vertex");
    slice(pointer, 3 * count, "the list of triangles")?
        .chunks_exact(3)
        .map(|own| Ok([corner(own[0])?, corner(own[1])?, corner(own[2])?]))
        .collect()
}

pub unsafe fn name<'a>(pointer: *const c_char) -> Result<&'a [u8]> {
    ensure!(!pointer.is_null(), NoName, "the name is NULL");
    Ok(CStr::from_ptr(pointer).to_bytes())
}

pub unsafe fn path<'a>(pointer: *const c_char) -> Result<&'a Path> {
    Ok(Path::new(OsStr::from_bytes(name(pointer)?)))
}

#[inline(always)]
pub unsafe fn put<T: Copy>(pointer: *mut T, value: T) -> Result<()> {
    ensure!(!pointer.is_null(), NoData, "an output pointer is NULL");
    pointer.write_unaligned(value);
    Ok(())
}

#[inline]
pub unsafe fn put_all<T: Copy>(pointer: *mut T, values: &[T]) -> Result<()> {
    if !values.is_empty() {
        ensure!(!pointer.is_null(), NoData, "an output pointer is NULL");
        pointer.copy_from(values.as_ptr(), values.len());
    }
    Ok(())
}

/// Writes an output that the caller may decline with NULL.
#[inline]
pub unsafe fn offer<T>(pointer: *mut T, value: T) {
    if !pointer.is_null() {
        pointer.write(value);
    }
}

/// The address of items that the caller borrows; NULL if there are none.
pub fn lent<T, U>(items: &[T]) -> *const U {
    if items.is_empty() { std::ptr::null() } else { items.as_ptr().cast() }
}

/// A copy on the C heap, for the caller to free; NULL if there are no items.
pub fn block<T: Copy>(items: &[T]) -> Result<*mut T> {
    if items.is_empty() {
        return Ok(std::ptr::null_mut());
    }
    // SAFETY: `malloc` gives NULL or a new block that is large enough, and aligned for any type of the interface.
    unsafe {
        let block = libc::malloc(size_of_val(items)).cast::<T>();
        ensure!(!block.is_null(), Memory, "{} bytes could not be allocated", size_of_val(items));
        block.copy_from_nonoverlapping(items.as_ptr(), items.len());
        Ok(block)
    }
}

/// Gives the caller a [`block`].
pub unsafe fn put_block<T: Copy>(pointer: *mut *mut T, items: &[T]) -> Result<()> {
    put(pointer, std::ptr::null_mut())?;
    put(pointer, block(items)?)
}
