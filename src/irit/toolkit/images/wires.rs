//! Wires in the unit cube whose shadows on the XY and the ZY plane look like two images.
//!
//! Wires are chosen one at a time, each to lessen the squared error of the shadows the most. A wire's worth only falls
//! as others are strung, so among all pairs of pins it is enough to look again at the one that was best.

use std::collections::BinaryHeap;

use formats::io::raster::Raster;
use kernel::error::Result;
use kernel::math::{DVec2, DVec3, Random};

/// The most pins on an edge when all pairs are tried, the most wires, and the most wires that are tried at random.
const MOST_PINS: usize = 200;
const MOST_WIRES: usize = 1_000_000;
const MOST_TRIALS: usize = 200_000_000;

/// Where the wires come from.
#[derive(Clone, Copy)]
pub enum Ends {
    AllPins,
    /// The best of so many at random: between pins, or between any points of the cube.
    Random {
        trials: usize,
        is_free: bool,
    },
}

pub struct Stringing {
    pub wires: usize,
    /// On each edge of the cube.
    pub pins: usize,
    pub ends: Ends,
    /// What one wire does to a pixel, on which white is 1.
    pub ink: f64,
    /// Whether the wires are red, green and blue on black, and not black on white.
    pub is_coloured: bool,
    /// The weight of each image.
    pub weights: [f64; 2],
    /// What a pixel on a full step from black to white weighs, beyond 1.
    pub edges: f64,
}

/// A wire's ends, and its colour's place among red, green and blue; 0 if it is black.
pub type Wire = ([DVec3; 2], usize);

struct Canvas {
    size: [usize; 2],
    /// The axis along which its columns are counted.
    axis: usize,
    /// For each pixel the ink that it asks for, the ink that it has, and its weight.
    pixels: Vec<(DVec3, DVec3, f64)>,
}

impl Canvas {
    /// The pixels of a wire's shadow: one in each column or in each row, whichever are more.
    fn shadow(&self, ends: [DVec3; 2]) -> impl Iterator<Item = usize> + use<> {
        let (size, width) = (DVec2::from(self.size.map(|own| own as f64)), self.size[0]);
        let [from, to] = ends.map(|end| (DVec2::new(end[self.axis], end.y) * size).floor().min(size - 1.0));
        let steps = (to - from).abs().max_element();
        let step = (to - from) / steps.max(1.0);
        (0..=steps as usize)
            .map(move |i| from + 0.5 + step * i as f64)
            .map(move |at| at.x as usize + width * at.y as usize)
    }
}

impl Stringing {
    /// The wires, and their shadow for each image.
    pub fn string(&self, images: &[Raster]) -> Result<(Vec<Wire>, Vec<Raster>)> {
        ensure!((1..=MOST_WIRES).contains(&self.wires), Range, "the number of lines is not between 1 and {MOST_WIRES}");
        ensure!(self.ink > 0.0, Range, "the intensity of a line, {}, is not positive", self.ink);
        ensure!(self.pins > 0, Range, "the number of pins is not positive");
        let mut canvases: Vec<Canvas> =
            images.iter().enumerate().map(|(i, own)| self.canvas(own, i, images.len())).collect();
        let wires = match self.ends {
            Ends::AllPins => self.best_of_all(&mut canvases)?,
            Ends::Random { trials, is_free } => self.best_of_some(&mut canvases, trials, is_free)?,
        };
        let shade =
            |ink: DVec3| if self.is_coloured { ink.min(DVec3::ONE) } else { DVec3::splat(1.0 - ink.x.min(1.0)) };
        let shadow =
            |own: &Canvas| Raster { size: own.size, pixels: own.pixels.iter().map(|own| shade(own.1)).collect() };
        Ok((wires, canvases.iter().map(shadow).collect()))
    }

    fn canvas(&self, image: &Raster, index: usize, count: usize) -> Canvas {
        let ([width, height], is_even) = (image.size, self.weights[..count].iter().all(|&own| own == 0.0));
        let gray = |i: usize, j: usize| Raster::gray(image.pixels[i.min(width - 1) + width * j.min(height - 1)]);
        let pixel = |(at, &colour): (usize, &DVec3)| {
            let (i, j) = (at % width, at / width);
            let slope = (gray(i + 1, j) - gray(i.max(1) - 1, j)).hypot(gray(i, j + 1) - gray(i, j.max(1) - 1));
            let weight = (1.0 + self.edges * slope) * if is_even { 1.0 } else { self.weights[index] };
            (if self.is_coloured { colour } else { DVec3::X * (1.0 - gray(i, j)) }, DVec3::ZERO, weight)
        };
        Canvas { size: image.size, axis: 2 * index, pixels: image.pixels.iter().enumerate().map(pixel).collect() }
    }

    /// The pins are in the middles of equal parts of the edges.
    fn pin(&self, index: usize) -> DVec3 {
        let edge = index / self.pins;
        let mut point =
            [((index % self.pins) as f64 + 0.5) / self.pins as f64, (edge % 2) as f64, (edge / 2 % 2) as f64];
        point.rotate_right(edge / 4);
        point.into()
    }

    /// How much a wire of the best colour lessens the error, and that wire. Ink beyond the full is counted as error.
    fn worth(&self, canvases: &[Canvas], ends: [DVec3; 2]) -> (f64, Wire) {
        let mut sums = DVec3::ZERO;
        for canvas in canvases {
            for (wanted, drawn, weight) in canvas.shadow(ends).map(|i| canvas.pixels[i]) {
                sums += weight * (2.0 * (wanted - drawn) - self.ink);
            }
        }
        let colour = if self.is_coloured { sums.max_position() } else { 0 };
        (sums[colour], (ends, colour))
    }

    fn draw(&self, canvases: &mut [Canvas], (ends, colour): Wire) -> Wire {
        for canvas in canvases {
            canvas.shadow(ends).for_each(|i| canvas.pixels[i].1[colour] += self.ink);
        }
        (ends, colour)
    }

    fn best_of_all(&self, canvases: &mut [Canvas]) -> Result<Vec<Wire>> {
        ensure!(self.pins <= MOST_PINS, Range, "{} pins on an edge are more than {MOST_PINS}", self.pins);
        // The bits of a real, changed so that they are in its order as an integer.
        let rank = |worth: f64| worth.to_bits() as i64 ^ ((worth.to_bits() as i64 >> 63) as u64 >> 1) as i64;
        let pairs = (0..12 * self.pins).flat_map(|a| (0..a - a % self.pins).map(move |b| [a, b]));
        let mut heap: BinaryHeap<_> =
            pairs.map(|pair| (rank(self.worth(canvases, pair.map(|i| self.pin(i))).0), pair)).collect();
        let mut wires = Vec::new();
        while let Some((_, pair)) = heap.pop().filter(|_| wires.len() < self.wires) {
            let (worth, wire) = self.worth(canvases, pair.map(|i| self.pin(i)));
            if heap.peek().is_none_or(|next| rank(worth) >= next.0) {
                wires.push(self.draw(canvases, wire));
            }
            heap.push((rank(worth), pair));
        }
        Ok(wires)
    }

    fn best_of_some(&self, canvases: &mut [Canvas], trials: usize, is_free: bool) -> Result<Vec<Wire>> {
        let is_sound = trials > 0 && trials * self.wires <= MOST_TRIALS;
        ensure!(is_sound, Range, "the trials for all lines are not between 1 and {MOST_TRIALS}");
        let (mut dice, mut wires) = (Random(1), Vec::new());
        let mut ends = || {
            if is_free {
                return [(); 2].map(|()| DVec3::new(dice.share(), dice.share(), dice.share()));
            }
            let first = dice.below(12 * self.pins);
            let second = first - first % self.pins + self.pins + dice.below(11 * self.pins);
            [first, second % (12 * self.pins)].map(|i| self.pin(i))
        };
        for _ in 0..self.wires {
            let best = kernel::math::least_by((0..trials).map(|_| self.worth(canvases, ends())), |own| -own.0);
            wires.extend(best.map(|own| self.draw(canvases, own.1)));
        }
        Ok(wires)
    }
}
