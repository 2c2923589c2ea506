//! Models that show images when they are seen along the axes.
//!
//! The first image is on the XZ plane, the second on the YZ plane and the third on the XY plane. An image's columns
//! run along the first of its plane's axes, and its top is at the far end of the second.

pub mod blobs;
mod dither;
mod spread;
mod wires;

pub use dither::Dither;
pub use spread::Spread;
pub use wires::{Ends, Stringing};

use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Interval, memory};

/// For each image, the axes along which its columns and its rows are counted, and the axis along which it is seen.
const VIEWS: [[usize; 3]; 3] = [[0, 2, 1], [1, 2, 0], [0, 1, 2]];

/// An image's bytes, sampled from corner to corner of the B-spline of an order that has the pixels as control points.
pub fn scaled(bytes: &[u8], size: [usize; 2], channels: usize, wanted: [usize; 2], order: usize) -> Result<Vec<u8>> {
    ensure!(order >= 1, Range, "the order, {order}, is not positive");
    memory::require(wanted[0] * wanted[1] * channels, "the image")?;
    let blends = |axis: usize| {
        let basis = Tensor::open_basis(size[axis], order.min(size[axis]))?;
        let at =
            |i: usize| if wanted[axis] == 1 { 0.5 } else { Interval::UNIT.at(i as f64 / (wanted[axis] - 1) as f64) };
        Ok((0..wanted[axis]).map(|i| basis.values(at(i))).collect::<Vec<_>>())
    };
    let (columns, rows): (Vec<_>, Vec<_>) = (blends(0)?, blends(1)?);
    let (mut made, mut line) = (Vec::with_capacity(wanted[0] * wanted[1] * channels), vec![0.0; size[0] * channels]);
    for (first, factors) in &rows {
        line.fill(0.0);
        for (factor, row) in factors.iter().zip(bytes.chunks(line.len()).skip(*first)) {
            line.iter_mut().zip(row).for_each(|(sum, &value)| *sum += factor * f64::from(value));
        }
        for (first, factors) in &columns {
            let blend = |channel: usize| {
                (*first..).zip(factors).map(|(i, own)| own * line[i * channels + channel]).sum::<f64>()
            };
            made.extend((0..channels).map(|channel| blend(channel).round() as u8));
        }
    }
    Ok(made)
}
