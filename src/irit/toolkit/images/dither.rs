//! Points in a cube whose shadows along two or three axes are dithered images.
//!
//! Each pixel is a square of cells, of which its gray level asks for a number to be lit. A point lights one cell of
//! each image, and may only be put where each of them is lit already or still wanted. Points that light a cell of
//! every image are placed first, and then those that hide behind others.

use super::{Spread, VIEWS};
use formats::io::raster::Raster;
use formats::object::{Object, Polygon, Vertex};
use kernel::error::Result;
use kernel::math::DVec3;

/// The most cells along a side, for two images and for three. The work grows with the cube of that.
const MOST_CELLS: [usize; 2] = [2048, 1024];

const MOST_POINTS: usize = 20_000_000;
const MOST_SPHERES: usize = 1_000_000;

pub struct Dither {
    /// The cells along a side of a pixel.
    pub cells: usize,
    /// A point's y is fewer than this many pixels from where the spread puts it.
    pub reach: usize,
    /// Whether dark is lit.
    pub is_negative: bool,
    /// How often each point gets another behind lit cells.
    pub layers: usize,
    /// It holds only if `reach` spans a row; else the spread is the diagonal.
    pub spread: Spread,
}

struct Job<'a> {
    dither: &'a Dither,
    /// The pixels along each axis.
    size: [usize; 3],
    /// For each image, how many more cells each pixel wants, and which cells are lit.
    wanted: Vec<Vec<u8>>,
    lit: Vec<Vec<bool>>,
    /// The y of the pixel to aim at, for each x and z.
    depths: Vec<Vec<usize>>,
    points: Vec<[usize; 3]>,
}

impl Dither {
    /// The points, in pixels, and the sum of the gray that the shadows lack, on which a white pixel counts as 1.
    pub fn points(&self, images: &[Raster]) -> Result<(Vec<DVec3>, f64)> {
        ensure!(self.reach > 0, Range, "the width for matching is not positive");
        let [width, height] = [0, 1].map(|axis| images.iter().map(|own| own.size[axis]).fold(1, usize::max));
        let size = if images.len() == 2 { [width, width, height] } else { [width.max(height); 3] };
        let (side, most) = (width.max(height), MOST_CELLS[images.len() - 2]);
        ensure!(side * self.cells <= most, Range, "{side} pixels of {} cells are more than {most} cells", self.cells);
        let spread = if self.reach >= size[0] { self.spread } else { Spread::Diagonal { is_falling: false, start: 0 } };
        let wanted: Vec<_> =
            images.iter().zip(VIEWS).map(|(own, [a, b, _])| self.counts(own, [size[a], size[b]])).collect();
        let lit = wanted.iter().map(|own| vec![false; own.len() * self.cells * self.cells]).collect();
        let mut job =
            Job { dither: self, size, wanted, lit, depths: spread.depths(size[0], images.len()), points: Vec::new() };
        for gain in (1..=images.len()).rev() {
            (0..if gain == images.len() { 1 } else { images.len() }).for_each(|view| job.light(view, gain));
        }
        job.thicken()?;
        let lacking: f64 = job.wanted.iter().flatten().map(|&own| f64::from(own)).sum();
        let centre = |cell: &[usize; 3]| DVec3::from(cell.map(|own| own as f64 + 0.5)) / self.cells as f64;
        Ok((job.points.iter().map(centre).collect(), lacking / (self.cells * self.cells) as f64))
    }

    /// The cells that each pixel wants. What rounding takes from one goes to the next in its row.
    fn counts(&self, image: &Raster, size: [usize; 2]) -> Vec<u8> {
        let (levels, mut all) = ((self.cells * self.cells) as f64, Vec::new());
        for (j, row) in image.resized(size).pixels.chunks(size[0]).enumerate() {
            // Rows start out of step, or a flat gray would make upright stripes.
            let mut carried = 0.98 * ((0.618 * j as f64).fract() - 0.5);
            for gray in row.iter().map(|own| Raster::gray(*own)) {
                let own = levels * if self.is_negative { 1.0 - gray } else { gray };
                // A gray that is as near to a level as a byte can be is that level.
                if (own - own.round()).abs() <= levels / 500.0 {
                    all.push(own.round() as u8);
                    continue;
                }
                carried += own;
                all.push(carried.round().clamp(0.0, levels) as u8);
                carried -= f64::from(all[all.len() - 1]);
            }
        }
        all
    }

    /// A list with an icosahedron about each point.
    pub fn spheres(points: &[DVec3], radius: f64) -> Result<Object> {
        ensure!(points.len() <= MOST_SPHERES, Range, "{} spheres are more than {MOST_SPHERES}", points.len());
        let golden = 0.5 * (1.0 + 5f64.sqrt());
        let corner = |i: usize| {
            let mut own = [0.0, [1.0, -1.0][i % 2], [golden, -golden][i / 2 % 2]];
            own.rotate_left(i / 4);
            DVec3::from(own).normalize()
        };
        let triples =
            (0..12 * 12 * 12).map(|k| [k / 144, k / 12 % 12, k % 12]).filter(|[a, b, c]| a < b.min(c) && b != c);
        let is_face =
            |[a, b, c]: &[DVec3; 3]| a.dot(*b).min(b.dot(*c)).min(c.dot(*a)) > 0.0 && a.cross(*b).dot(*c) < 0.0;
        let faces: Vec<[DVec3; 3]> = triples.map(|own| own.map(corner)).filter(is_face).collect();
        let sphere = |centre: &DVec3| {
            let face = |own: &[DVec3; 3]| Polygon::new(own.map(|way| Vertex::new(*centre + radius * way, -way)).into());
            Object::from_polygons(faces.iter().map(face).collect())
        };
        Ok(Object::list(points.iter().map(sphere)))
    }
}

impl Job<'_> {
    /// The places of a cell's shadow among an image's pixels and among its cells.
    fn shadow(&self, view: usize, cell: [usize; 3]) -> (usize, usize) {
        let ([a, b, _], cells) = (VIEWS[view], self.dither.cells);
        (cell[a] / cells + self.size[a] * (cell[b] / cells), cell[a] + self.size[a] * cells * cell[b])
    }

    /// The number of cells that a point would light, if it may be put there.
    fn gain(&self, cell: [usize; 3]) -> Option<usize> {
        (0..self.lit.len()).try_fold(0, |sum, view| match self.shadow(view, cell) {
            (_, own) if self.lit[view][own] => Some(sum),
            (pixel, _) => (self.wanted[view][pixel] > 0).then_some(sum + 1),
        })
    }

    fn is_in_reach(&self, pixel: [usize; 3]) -> bool {
        self.dither.reach >= self.size[0] || pixel[1].abs_diff(self.depths[pixel[0]][pixel[2]]) < self.dither.reach
    }

    /// The pixels in reach behind one of an image, the nearest to the spread's first.
    fn behind(&self, view: usize, mut pixel: [usize; 3]) -> Vec<usize> {
        let (axis, mut all) = (VIEWS[view][2], Vec::new());
        for depth in 0..self.size[axis] {
            pixel[axis] = depth;
            all.extend(self.is_in_reach(pixel).then(|| (pixel[1].abs_diff(self.depths[pixel[0]][pixel[2]]), depth)));
        }
        all.sort_unstable();
        all.into_iter().map(|own| own.1).collect()
    }

    /// Lights what it can of one image with points that each light at least `least` cells.
    fn light(&mut self, view: usize, least: usize) {
        let ([a, b, axis], cells) = (VIEWS[view], self.dither.cells);
        for index in 0..self.wanted[view].len() {
            if self.wanted[view][index] == 0 {
                continue;
            }
            let mut pixel = [0; 3];
            (pixel[a], pixel[b]) = (index % self.size[a], index / self.size[a]);
            let depths = self.behind(view, pixel);
            for turn in 0..cells * cells {
                // The cells of a pixel are taken along diagonals, from a row that changes from pixel to pixel.
                let mut cell = pixel.map(|own| own * cells);
                cell[a] += (turn + turn / cells) % cells;
                cell[b] += (turn + pixel[a]) % cells;
                if self.wanted[view][index] > 0 && !self.lit[view][self.shadow(view, cell).1] {
                    let all =
                        depths.iter().flat_map(|depth| (0..cells).map(move |i| depth * cells + (i + turn) % cells));
                    let found = all
                        .map(|depth| with(cell, axis, depth))
                        .find(|&own| self.gain(own).is_some_and(|own| own >= least));
                    found.into_iter().for_each(|own| self.place(own));
                }
            }
        }
    }

    fn place(&mut self, cell: [usize; 3]) {
        for view in 0..self.lit.len() {
            let (pixel, own) = self.shadow(view, cell);
            self.wanted[view][pixel] -= u8::from(!std::mem::replace(&mut self.lit[view][own], true));
        }
        self.points.push(cell);
    }

    /// Puts more points along y from each, where they change no shadow.
    fn thicken(&mut self) -> Result<()> {
        let (cells, count) = (self.dither.cells, self.points.len());
        let layers = self.dither.layers.min(self.size[1] * cells);
        ensure!(count * (layers + 1) <= MOST_POINTS, Range, "the contrast asks for more than {MOST_POINTS} points");
        let mut taken: rustc_hash::FxHashSet<[usize; 3]> = self.points.iter().copied().collect();
        for i in (0..count).filter(|_| layers > 0) {
            let (cell, length) = (self.points[i], self.size[1] * cells);
            let others = (1..length).map(|step| with(cell, 1, (cell[1] + step) % length));
            let hidden =
                others.filter(|&own| self.gain(own) == Some(0) && self.is_in_reach(own.map(|own| own / cells)));
            let added: Vec<_> = hidden.filter(|&own| taken.insert(own)).take(layers).collect();
            self.points.extend(added);
        }
        Ok(())
    }
}

fn with(mut cell: [usize; 3], axis: usize, value: usize) -> [usize; 3] {
    cell[axis] = value;
    cell
}
