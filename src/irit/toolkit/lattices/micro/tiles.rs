//! Ready-made tiles of trivariates in the unit cube: a cross and a spring, and the parts that the fork shares.
//!
//! A tube is a loft through sections. A section is a patch of three by three control points, square or round, and a
//! hollow one is the four walls between two such patches.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use super::super::indices;
use super::{block, jacobian};
use formats::object::{DMat4, Object, SplineKind};
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec2, DVec3};

/// The tube at one face of a tile.
#[derive(Clone, Copy, Debug)]
pub struct Mouth {
    pub outer: f64,
    /// 0 if it is solid.
    pub inner: f64,
    /// The factor on its second direction.
    pub stretch: f64,
    pub is_round: bool,
    /// The thickness of a skin over the face at its four corners, the first direction running fastest.
    pub skin: Option<[f64; 4]>,
    /// How much thicker the skin is at the tube, from 0 to 1.
    pub bulk: f64,
    pub shift: DVec3,
}

/// A rectangle or an ellipse at a height.
#[derive(Clone, Copy)]
pub(super) struct Section {
    pub centre: DVec3,
    pub half: DVec2,
    is_round: bool,
}

impl Section {
    pub fn square(centre: DVec3, half: DVec2) -> Self {
        Self { centre, half, is_round: false }
    }

    pub fn at(self, z: f64) -> Self {
        Self { centre: self.centre.with_z(z), ..self }
    }

    /// Its control points. Those of a rectangle have the weights of an ellipse too, if `is_weighted`.
    fn net(self, is_weighted: bool) -> Vec<f64> {
        let mut net = Vec::new();
        for [i, j, _] in indices([3, 3, 1]) {
            let (way, is_corner) = (DVec2::new(i as f64, j as f64) - 1.0, i != 1 && j != 1);
            let reach = if self.is_round { if is_corner { FRAC_1_SQRT_2 } else { SQRT_2 } } else { 1.0 };
            let weight: f64 =
                [i, j].map(|own| if own == 1 && is_weighted { FRAC_1_SQRT_2 } else { 1.0 }).iter().product();
            net.extend(((self.centre + (reach * way * self.half).extend(0.0)) * weight).to_array());
            net.extend(is_weighted.then_some(weight));
        }
        net
    }

    /// Its four corners.
    fn corners(self) -> impl Iterator<Item = DVec3> {
        indices([2, 2, 1])
            .map(move |[i, j, _]| self.centre + ((2.0 * DVec2::new(i as f64, j as f64) - 1.0) * self.half).extend(0.0))
    }
}

/// The solid whose rows of control points are some sections. It has the least degrees unless `is_weighted`.
fn loft(sections: &[Section], order: usize, is_weighted: bool) -> Result<Tensor> {
    let along = Tensor::open_basis(sections.len(), order)?;
    if !is_weighted {
        let side = Tensor::open_basis(2, 2)?;
        return Ok(Tensor::from_points(vec![side.clone(), side, along], sections.iter().flat_map(|own| own.corners())));
    }
    let side = Tensor::open_basis(3, 3)?;
    Ok(Tensor::new(vec![side.clone(), side, along], 3, true, sections.iter().flat_map(|own| own.net(true)).collect()))
}

/// A Bézier [`loft`].
pub(super) fn tube(sections: &[Section]) -> Result<Tensor> {
    loft(sections, sections.len(), sections.iter().any(|own| own.is_round))
}

/// The four walls between a solid and one within it.
pub(super) fn walls(outer: &Tensor, inner: &Tensor) -> Vec<Tensor> {
    (0..4)
        .map(|side| inner.slice(side / 2, (side % 2) as f64).ruled(&outer.slice(side / 2, (side % 2) as f64)))
        .collect()
}

pub(super) fn right_handed(solid: Tensor) -> Tensor {
    if jacobian(&solid, [0.5; 3]) < 0.0 { solid.reversed(0) } else { solid }
}

pub(super) fn solids(parts: Vec<Tensor>) -> Object {
    Object::list(parts.into_iter().map(|own| Object::from_splines(SplineKind::Trivariate, [right_handed(own)])))
}

/// A skin over a face, and the straight end of the tube that passes through it.
pub(super) struct Skin {
    /// The height at which the rest of the tube starts.
    pub level: f64,
    /// Four [`walls`] around the neck.
    pub plate: Vec<Tensor>,
    neck: Tensor,
    pub bore: Option<Tensor>,
}

impl Skin {
    pub fn solids(self) -> Vec<Tensor> {
        [self.plate, self.bore.map_or_else(|| vec![self.neck.clone()], |bore| walls(&self.neck, &bore))].concat()
    }
}

impl Mouth {
    /// Its skin over a part of a face that is centred on the z axis. The tube is free as far as the height `root`.
    pub(super) fn skin(&self, [outer, inner]: [Section; 2], face: Section, root: f64) -> Result<Option<Skin>> {
        let Some(skin) = self.skin else { return Ok(None) };
        let (z, mean) = (face.centre.z, skin.iter().sum::<f64>() / 4.0);
        let (free, inward) = ((root - z).abs(), (root - z).signum());
        ensure!(skin.iter().all(|&own| own < free), Range, "a skin of {skin:?} would reach the middle of the tile");
        let level = z + inward * (mean + 0.5 * self.bulk * (free - mean));
        let plate = loft(&[face.at(z + inward), face], 2, self.is_round)?;
        let plate = plate.mapped(3, plate.is_rational(), &|point, weight, net| {
            let (x, y) = (point[0] / weight + 0.5, point[1] / weight + 0.5);
            let depth = (1.0 - y) * ((1.0 - x) * skin[0] + x * skin[1]) + y * ((1.0 - x) * skin[2] + x * skin[3]);
            net.extend([point[0], point[1], weight * z + depth * (point[2] - weight * z)]);
            net.extend(self.is_round.then_some(weight));
        });
        let neck = tube(&[outer.at(level), outer])?;
        let bore = (self.inner > 0.0).then(|| tube(&[inner.at(level), inner])).transpose()?;
        Ok(Some(Skin { level, plate: walls(&plate, &neck), neck, bore }))
    }

    /// Its outer and inner sections about a centre, which must lie within `room` of the axis.
    pub(super) fn sections(&self, centre: DVec3, room: f64) -> Result<[Section; 2]> {
        let (outer, inner) = (self.outer, self.inner);
        ensure!(0.0 <= inner && inner < outer, Range, "the radii {inner} and {outer} of a tube do not rise from 0");
        ensure!(self.stretch > 0.0, Range, "the scale of a tube, {}, is negative", self.stretch);
        ensure!((0.0..=1.0).contains(&self.bulk), Range, "the shape of a skin, {}, is not between 0 and 1", self.bulk);
        let made = [outer, inner].map(|own| Section {
            centre,
            half: own * DVec2::new(1.0, self.stretch),
            is_round: self.is_round,
        });
        let fits = (centre.truncate().abs() + made[0].half).max_element() <= room;
        ensure!(fits, Range, "a tube of radius {outer} does not fit on its face of the tile");
        Ok(made)
    }

    /// The half-width of the square that has about the area of its section, over its radius.
    pub(super) fn fullness(&self) -> f64 {
        if self.is_round { 0.85 } else { 1.0 }
    }

    /// The arm that runs along z from a hub about the origin to the face at z = 0.5.
    fn arm(&self, shift: DVec3, [hub, bore]: [Section; 2]) -> Result<Vec<Tensor>> {
        let [outer, inner] = self.sections(shift.with_z(0.5), 0.5)?;
        let skin = self.skin([outer, inner], Section::square(0.5 * DVec3::Z, DVec2::splat(0.5)), hub.centre.z)?;
        let (top, mut parts) = skin.map_or((0.5, Vec::new()), |own| (own.level, own.solids()));
        let is_straight =
            !self.is_round && outer.half == hub.half && shift.truncate() == DVec2::ZERO && self.inner == 0.0;
        let body = |from: Section, to: Section| match is_straight {
            true => tube(&[from, to.at(top)]),
            false => tube(&[from, to.at(0.5 * (hub.centre.z + top)), to.at(top)]),
        };
        parts.extend(if self.inner > 0.0 {
            walls(&body(hub, outer)?, &body(bore, inner)?)
        } else {
            vec![body(hub, outer)?]
        });
        Ok(parts)
    }
}

/// A hub in the middle of the cube, with an arm to each face that has a mouth. Hollow arms share a hollow hub.
pub fn cross(mouths: &[Option<Mouth>; 6]) -> Result<Object> {
    /// The greatest half-width of the hub, which leaves the arms a length.
    const WIDEST: f64 = 0.45;
    let mean = |values: Vec<f64>| values.iter().sum::<f64>() / values.len().max(1) as f64;
    let given = || mouths.iter().flatten();
    ensure!(given().count() > 0, NoData, "a cross needs at least one arm");
    let half = mean(given().map(|own| own.outer * own.fullness()).collect()).min(WIDEST);
    let bore = half * mean(given().filter(|own| own.inner > 0.0).map(|own| own.inner / own.outer).collect());
    let hub = [half, bore].map(|own| Section::square(own * DVec3::Z, DVec2::splat(own)));
    let mut parts =
        if bore > 0.0 { Vec::new() } else { vec![block(DVec3::splat(0.5 - half), DVec3::splat(0.5 + half))?] };
    for (side, mouth) in mouths.iter().enumerate() {
        let [x, y] = [[1, 2], [0, 2], [0, 1]][side / 2].map(|axis| DVec3::AXES[axis]);
        let z = DVec3::AXES[side / 2] * [-1.0, 1.0][side % 2];
        let frame = DMat4::from_cols(x.extend(0.0), y.extend(0.0), z.extend(0.0), DVec3::splat(0.5).extend(1.0));
        let mut own =
            mouth.map_or(Ok(Vec::new()), |own| own.arm(DVec3::new(own.shift.dot(x), own.shift.dot(y), 0.0), hub))?;
        if bore > 0.0 && mouth.is_none_or(|own| own.inner == 0.0) {
            own.push(tube(&[hub[1], hub[0]])?);
        }
        parts.extend(own.iter().map(|part| part.transformed(&frame)));
    }
    Ok(solids(parts))
}

/// Four bars along z about the middle of the cube, whose middles bow outward by `bow` and are scaled by `scale`. With a
/// positive `height` they stand between two plates, which have an arm to each side whose width is positive.
pub fn spring(order: usize, [width, bow, scale]: [f64; 3], arms: [f64; 4], height: f64) -> Result<Object> {
    ensure!(order == 2 || order == 3, Range, "the order of a spring, {order}, is neither 2 nor 3");
    ensure!(width > 0.0 && scale > 0.0, Range, "the width {width} and the scale {scale} of a spring must be positive");
    let (height, reach, plate) = (height.max(0.0), width + bow, 1.5 * width);
    let fits = plate < 0.5 && reach + 0.5 * width * scale <= 0.5 && height < 0.5 && arms.iter().all(|&arm| arm <= 1.0);
    ensure!(fits, Range, "the springs or their crosses do not fit in the tile");
    ensure!(
        reach >= width * scale,
        Range,
        "the springs run into each other; they need a translation of {}",
        width * (scale - 1.0)
    );
    let mut parts = Vec::new();
    for (way, arm) in [DVec3::NEG_X, DVec3::X, DVec3::NEG_Y, DVec3::Y].into_iter().zip(arms) {
        let row = |(i, is_middle): (usize, bool)| {
            let centre = 0.5 + way * if is_middle { reach } else { width };
            let half = DVec2::splat(0.5 * width * if is_middle { scale } else { 1.0 });
            Section::square(centre.with_z(height + (1.0 - 2.0 * height) * [0.0, 0.1, 0.4, 0.6, 0.9, 1.0][i]), half)
        };
        let rows: Vec<Section> = [false, false, true, true, false, false].into_iter().enumerate().map(row).collect();
        parts.push(loft(&rows, order, false)?);
        for z in [0.0, 1.0 - height].into_iter().filter(|_| height > 0.0 && arm > 0.0) {
            let across = 0.5 * arm * way.cross(DVec3::Z);
            let (near, far) = (0.5 + plate * way - across, 0.5 + 0.5 * way + across);
            parts.push(block(near.min(far).with_z(z), near.max(far).with_z(z + height))?);
        }
    }
    for z in [0.0, 1.0 - height].into_iter().filter(|_| height > 0.0) {
        parts.push(block(DVec3::splat(0.5 - plate).with_z(z), DVec3::splat(0.5 + plate).with_z(z + height))?);
    }
    Ok(solids(parts))
}
