//! Images that are read from PNG files and from Netpbm's PPM and PGM files.

use std::path::Path;

use super::file;
use kernel::error::Result;
use kernel::math::DVec3;

const MOST_PIXELS: usize = 1 << 26;

pub struct Raster {
    pub size: [usize; 2],
    /// Red, green and blue from 0 to 1, row by row from the bottom.
    pub pixels: Vec<DVec3>,
}

fn require_size([width, height]: [usize; 2]) -> Result<()> {
    let fits = (1..=MOST_PIXELS).contains(&width.saturating_mul(height));
    ensure!(fits, Range, "an image of {width} by {height} does not have 1 to {MOST_PIXELS} pixels");
    Ok(())
}

impl Raster {
    /// The format is known by the file's content. What is transparent is white.
    pub fn load(path: &Path) -> Result<Self> {
        let decoded = file::read(path).and_then(|bytes| match bytes[..] {
            [0x89, b'P', b'N', b'G', ..] => Self::png(&bytes),
            [b'P', kind @ (b'2' | b'3' | b'5' | b'6'), ..] => Self::netpbm(&bytes[2..], kind),
            _ => bail!(Read, "it is no PNG, PPM or PGM image"),
        });
        decoded.map_err(|error| error.within(path.display()))
    }

    /// From rows that start at the top, of gray or of red, green and blue, and then perhaps opacity.
    pub fn from_samples(size: [usize; 2], channels: usize, sample: &dyn Fn(usize) -> f64) -> Result<Self> {
        require_size(size)?;
        let pixel = |index: usize| {
            let first = channels * (index % size[0] + size[0] * (size[1] - 1 - index / size[0]));
            let colour = DVec3::from([0, 1, 2].map(|i| sample(first + if channels < 3 { 0 } else { i })));
            if channels.is_multiple_of(2) { DVec3::ONE.lerp(colour, sample(first + channels - 1)) } else { colour }
        };
        Ok(Self { size, pixels: (0..size[0] * size[1]).map(pixel).collect() })
    }

    fn png(bytes: &[u8]) -> Result<Self> {
        let failed = |error: png::DecodingError| error!(Read, "the image cannot be decoded: {error}");
        let mut decoder = png::Decoder::new(std::io::Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(failed)?;
        let size = [reader.info().width as usize, reader.info().height as usize];
        require_size(size)?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
        let channels = reader.next_frame(&mut samples).map_err(failed)?.color_type.samples();
        Self::from_samples(size, channels, &|i| f64::from(samples[i]) / 255.0)
    }

    fn netpbm(mut rest: &[u8], kind: u8) -> Result<Self> {
        let mut next = || {
            while let [b'#', ..] = rest.trim_ascii_start() {
                rest = rest.trim_ascii_start();
                rest = &rest[rest.iter().position(|&own| own == b'\n' || own == b'\r').unwrap_or(rest.len())..];
            }
            let text = rest.trim_ascii_start();
            let digits;
            (digits, rest) = text.split_at(text.iter().take_while(|own| own.is_ascii_digit()).count());
            let value = String::from_utf8_lossy(digits).parse::<usize>();
            value.map_err(|_| error!(Read, "the image lacks a number where one is due"))
        };
        let (size, white) = ([next()?, next()?], next()?);
        require_size(size)?;
        ensure!((1..=65535).contains(&white), Read, "the value of white, {white}, is not between 1 and 65535");
        let channels = if matches!(kind, b'3' | b'6') { 3 } else { 1 };
        let (count, width) = (size[0] * size[1] * channels, 1 + usize::from(white > 255));
        let samples: Vec<usize> = if kind < b'5' {
            (0..count).map(|_| next()).collect::<Result<_>>()?
        } else {
            // A header that was saved with CRLF ends in two bytes.
            let skipped = 1 + usize::from(rest.starts_with(b"\r\n") && rest.len() >= count * width + 2);
            let bytes =
                rest.get(skipped..skipped + count * width).ok_or_else(|| error!(Read, "the image is cut short"))?;
            bytes.chunks(width).map(|own| own.iter().fold(0, |sum, &byte| 256 * sum + usize::from(byte))).collect()
        };
        Self::from_samples(size, channels, &|i| samples[i].min(white) as f64 / white as f64)
    }

    /// The brightness of a colour, by the weights of ITU-R BT.601.
    pub fn gray(colour: DVec3) -> f64 {
        colour.dot(DVec3::new(0.299, 0.587, 0.114))
    }

    /// Each new pixel is the mean of the old ones that it covers.
    pub fn resized(&self, size: [usize; 2]) -> Self {
        let covered = |axis: usize, i: usize| {
            let first = i * self.size[axis] / size[axis];
            first..((i + 1) * self.size[axis] / size[axis]).max(first + 1)
        };
        let pixel = |index: usize| {
            let (columns, rows) = (covered(0, index % size[0]), covered(1, index / size[0]));
            let count = (columns.len() * rows.len()) as f64;
            rows.flat_map(|j| &self.pixels[j * self.size[0]..][columns.clone()]).sum::<DVec3>() / count
        };
        Self { size, pixels: (0..size[0] * size[1]).map(pixel).collect() }
    }
}
