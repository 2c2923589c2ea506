//! Rocket fuel that burns from the least w of a trivariate to the greatest, with a thrust that follows a profile.
//!
//! The fuel is cut into layers, each of which burns for the same time. The boost of a front is the thrust that is
//! wanted over that which plain fuel gives there. An element that is deeper than its layer's least must also burn
//! faster.

use super::{MOST_ITEMS, indices};
use formats::object::{Object, SplineKind, boundary};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::Interval;
use kernel::math::quadrature::gauss3;

/// A patch of a front.
pub struct Patch {
    pub surface: Tensor,
    pub index: [usize; 3],
    pub area: f64,
    /// The depth of the element behind it, or for the last front, of the one before.
    pub depth: f64,
}

/// What the designer decides.
pub trait Chemistry {
    /// The thrust that is wanted at a time from 0 to 1.
    fn thrust(&self, time: f64) -> Result<f64>;
    /// The thrust of plain fuel on a patch of a front, which has the given area.
    fn plain_thrust(&self, patch: &Patch, front: &Tensor, area: f64) -> Result<f64>;
    /// The amount of accelerant that gives a boost.
    fn accelerant(&self, boost: f64) -> Result<f64>;
    /// May change an element, and the boosts at its front and back.
    fn deform(&self, element: Tensor, boosts: &mut [f64; 2]) -> Result<Tensor>;
    /// Hears of each element: its patch, the area of its front, and its mean accelerant.
    fn report(&self, patch: &Patch, area: f64, accelerant: f64);
}

pub struct Design {
    /// The elements along u and v, and the layers.
    pub counts: [usize; 3],
    /// Whether the first quarter along u is left out.
    pub is_cut_open: bool,
    /// Whether only the outer faces are made.
    pub is_skin: bool,
    /// The change of accelerant that gets the full colour; if negative, the greatest that there is.
    pub colouring: Option<f64>,
}

/// An element's index, its shape, and the accelerant at its corners.
type Element = ([usize; 3], Tensor, Vec<f64>);

fn area(patch: &Tensor) -> f64 {
    let spans = |axis: usize| patch.spans(axis, usize::MAX).into_iter().flat_map(Interval::halves);
    let element = |u: f64, v: f64| {
        let (_, [a, b]) = patch.tangents([u, v]);
        [a.cross(b).length()]
    };
    spans(0).flat_map(|us| spans(1).map(move |vs| gauss3(us, |u| gauss3(vs, |v| element(u, v)))[0])).sum()
}

/// The length of an element along w, at shares of its u and v.
fn depth(element: &Tensor, [u, v]: [f64; 2]) -> f64 {
    let (u, v) = (element.range(0).at(u), element.range(1).at(v));
    element
        .spans(2, usize::MAX)
        .into_iter()
        .map(|span| gauss3(span, |w| [element.tangents([u, v, w]).1[2].length()])[0])
        .sum()
}

const CORNERS: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]];

impl Design {
    fn element(&self, fuel: &Tensor, index: [usize; 3]) -> Tensor {
        let end =
            |axis: usize, step: usize| fuel.range(axis).at((index[axis] + step) as f64 / self.counts[axis] as f64);
        fuel.region(&[0, 1, 2].map(|axis| Interval::new(end(axis, 0), end(axis, 1))))
    }

    /// The patches of the front before a layer, its area, and its boost.
    fn front(&self, fuel: &Tensor, layer: usize, chemistry: &dyn Chemistry) -> Result<(Vec<Patch>, f64, f64)> {
        let time = layer as f64 / self.counts[2] as f64;
        let patch = |[i, j, _]: [usize; 3]| {
            let element = self.element(fuel, [i, j, layer.min(self.counts[2] - 1)]);
            let surface = element.slice(2, fuel.range(2).at(time));
            Patch { area: area(&surface), surface, index: [i, j, layer], depth: depth(&element, [0.5; 2]) }
        };
        let patches: Vec<Patch> = indices([self.counts[0], self.counts[1], 1]).map(patch).collect();
        let (whole, area) = (fuel.slice(2, fuel.range(2).at(time)), patches.iter().map(|own| own.area).sum());
        let plain = patches.iter().map(|own| chemistry.plain_thrust(own, &whole, area)).sum::<Result<f64>>()?;
        ensure!(plain > 0.0, Degenerate, "plain fuel gives no thrust at the time {time}");
        Ok((patches, area, chemistry.thrust(time)? / plain))
    }

    fn elements(&self, fuel: &Tensor, chemistry: &dyn Chemistry) -> Result<Vec<Element>> {
        let (mut front, mut all) = (self.front(fuel, 0, chemistry)?, Vec::new());
        for layer in 0..self.counts[2] {
            let back = self.front(fuel, layer + 1, chemistry)?;
            let elements: Vec<Tensor> = front.0.iter().map(|patch| self.element(fuel, patch.index)).collect();
            let least =
                elements.iter().flat_map(|own| CORNERS.map(|corner| depth(own, corner))).fold(f64::INFINITY, f64::min);
            ensure!(least > 0.0, Degenerate, "layer {layer} has no depth at some place");
            for (patch, element) in front.0.iter().zip(elements) {
                let mut boosts = [front.2, back.2];
                let element = chemistry.deform(element, &mut boosts)?;
                let needs =
                    boosts.iter().flat_map(|boost| CORNERS.map(|corner| boost * depth(&element, corner) / least));
                let amounts = needs.map(|boost| chemistry.accelerant(boost)).collect::<Result<Vec<f64>>>()?;
                chemistry.report(patch, front.1, amounts.iter().sum::<f64>() / 8.0);
                all.push((patch.index, element, amounts));
            }
            front = back;
        }
        Ok(all)
    }

    /// The elements, or their outer faces, with the attributes `Accelerant` and `AccelerantCorners`.
    pub fn build(&self, fuel: &Tensor, chemistry: &dyn Chemistry) -> Result<Vec<Object>> {
        let total: f64 = self.counts.iter().map(|&own| own as f64).product();
        ensure!(
            (1.0..=MOST_ITEMS as f64).contains(&total),
            Range,
            "{:?} are not 1 to {MOST_ITEMS} elements",
            self.counts
        );
        let (elements, plain) = (self.elements(fuel, chemistry)?, chemistry.accelerant(1.0)?);
        let mean = |amounts: &[f64]| amounts.iter().sum::<f64>() / 8.0;
        let widest = elements.iter().map(|own| (mean(&own.2) - plain).abs()).fold(f64::MIN_POSITIVE, f64::max);
        let first = if self.is_cut_open { self.counts[0].div_ceil(4).min(self.counts[0] - 1) } else { 0 };
        let mut all = Vec::new();
        for (index, element, amounts) in elements.into_iter().filter(|own| own.0[0] >= first) {
            let corners: Vec<String> = amounts.iter().map(f64::to_string).collect();
            let mut marks = Object::default()
                .with("Accelerant", mean(&amounts))
                .with("AccelerantCorners", corners.join(",").as_str());
            if let Some(full) = self.colouring {
                let share = ((mean(&amounts) - plain) / if full > 0.0 { full } else { widest }).clamp(-1.0, 1.0);
                let parts = [1.0 + share.min(0.0), 1.0 - share.abs(), 1.0 - share.max(0.0)];
                marks = marks.with("rgb", parts.map(|own| (255.0 * own).round().to_string()).join(",").as_str());
            }
            if self.is_skin {
                let is_outer =
                    |side: usize| index[side / 2] == [[first, 0, 0][side / 2], self.counts[side / 2] - 1][side % 2];
                let faces = boundary(&element).into_iter().enumerate().filter(|face| is_outer(face.0));
                all.extend(
                    faces.map(|face| marks.holding(Object::from_splines(SplineKind::Surface, [face.1]).content)),
                );
            } else {
                all.push(marks.holding(Object::from_splines(SplineKind::Trivariate, [element]).content));
            }
        }
        Ok(all)
    }
}
