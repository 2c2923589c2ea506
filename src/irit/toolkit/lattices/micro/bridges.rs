//! Trivariates that lead from the loose faces of tiles to those of another set of tiles, or to a wall.
//!
//! Anchors that face each other are paired, the nearest first. One that is left may then join a pair as a second
//! branch, or else goes to the wall. A bridge that would run into an earlier one is left out.

use glam::{DMat4, DQuat};

use super::super::close_pairs;
use super::super::compose::samples;
use super::super::container::Container;
use super::jacobian;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{DVec3, Interval, Order, least_by};

/// A loose face of a tile.
#[derive(Clone)]
pub struct Anchor {
    pub face: Tensor,
    pub centre: DVec3,
    /// The unit direction in which a bridge leaves it.
    pub way: DVec3,
    /// The set of tiles that it belongs to.
    pub owner: usize,
    /// The diagonal of its tile's cell.
    pub size: f64,
}

#[derive(Clone, Copy)]
pub struct Shaping {
    /// The length of a bridge's end tangents, over the distance between its ends.
    pub stiffness: f64,
    /// The share of a forking face that lies between its branches.
    pub saddle: f64,
    /// Whether the tangents of a bridge that folds are shortened.
    pub avoids_folds: bool,
}

fn middle(face: &Tensor) -> DVec3 {
    face.point(&[face.range(0).mid(), face.range(1).mid()])
}

impl Anchor {
    fn with_face(&self, face: Tensor) -> Self {
        Self { centre: middle(&face), face, ..*self }
    }

    /// The rigid motion that lays it against a place, which it leaves along `way`.
    fn carried(&self, centre: DVec3, way: DVec3) -> DMat4 {
        DMat4::from_rotation_translation(DQuat::from_rotation_arc(self.way, way), centre)
            * DMat4::from_translation(-self.centre)
    }

    /// Its image on a wall.
    fn landed(&self, wall: &Container) -> Option<Self> {
        let foot = wall.nearest(self.centre, 2.0 * self.size)?;
        let way = (foot - self.centre).try_normalize().filter(|way| way.dot(self.way) > 0.0)?;
        let moved = self.face.transformed(&self.carried(foot, way));
        let face = moved.mapped(3, moved.is_rational(), &|point, weight, net| {
            let point = DVec3::from_slice(point) / weight;
            net.extend((wall.nearest(point, f64::INFINITY).unwrap_or(point) * weight).to_array());
            net.extend(moved.is_rational().then_some(weight));
        });
        Some(Self { way: -way, ..self.with_face(face) })
    }
}

impl Shaping {
    /// The cubic sweep between two faces, with the least twist.
    fn tube(&self, from: &Anchor, to: &Anchor) -> Result<Tensor> {
        const MOST_HALVINGS: i32 = 6;
        let corners = |face: &Tensor| samples(face, 1).iter().map(|at| face.point(at)).collect::<Vec<_>>();
        let wanted = corners(&from.face.transformed(&from.carried(to.centre, -to.way)));
        let poses = [to.face.clone(), to.face.swapped(0, 1)].into_iter();
        let poses = poses.flat_map(|own| [own.reversed(0), own]).flat_map(|own| [own.reversed(1), own]);
        let twist = |face: &Tensor| corners(face).iter().zip(&wanted).map(|(a, b)| a.distance_squared(*b)).sum();
        let both = from.face.coerced(3, false).ruled(&least_by(poses, twist).unwrap_or_else(|| to.face.clone()));
        let (start, end) = (both.slice(2, 0.0), both.slice(2, 1.0));
        let bases = [start.bases(), &[Tensor::open_basis(4, 4)?]].concat();
        let sweep = |halvings: i32| {
            let reach = self.stiffness * from.centre.distance(to.centre) / 3.0 * 0.5f64.powi(halvings);
            let inner =
                [(&start, from.way), (&end, to.way)].map(|(face, way)| face.scaled(1.0, &(reach * way).to_array()));
            let net = [start.net(), inner[0].net(), inner[1].net(), end.net()].concat();
            let made = Tensor::new(bases.clone(), both.dimension(), both.is_rational(), net);
            if jacobian(&made, [made.range(0).mid(), made.range(1).mid(), 0.5]) < 0.0 { made.reversed(0) } else { made }
        };
        let is_unfolded = |own: &Tensor| samples(own, 4).into_iter().all(|at| jacobian(own, at) >= 0.0);
        let tries = if self.avoids_folds { MOST_HALVINGS } else { 0 };
        Ok((0..tries).map(sweep).find(is_unfolded).unwrap_or_else(|| sweep(0)))
    }

    /// A short trunk, and a branch from each side of its top.
    fn fork(&self, inlet: &Anchor, outlets: [&Anchor; 2]) -> Result<Vec<Tensor>> {
        /// The trunk's share of the way to the nearer outlet.
        const TRUNK: f64 = 0.2;
        let rise =
            TRUNK * inlet.centre.distance(outlets[0].centre).min(inlet.centre.distance(outlets[1].centre)) * inlet.way;
        let top = inlet.with_face(inlet.face.scaled(1.0, &rise.to_array()));
        let (_, rates) = top.face.tangents([0, 1].map(|axis| top.face.range(axis).mid()));
        let spreads = rates.map(|rate| rate.normalize_or_zero().dot(outlets[1].centre - outlets[0].centre));
        let axis = usize::from(spreads[1].abs() > spreads[0].abs());
        let mut parts = vec![self.tube(inlet, &Anchor { way: -inlet.way, ..top.clone() })?];
        for (i, outlet) in outlets.into_iter().enumerate() {
            let (range, way) = (top.face.range(axis), if (i == 1) == (spreads[axis] > 0.0) { 0.5 } else { -0.5 });
            let half = Interval::between(range.at(0.5 + way * self.saddle), range.at(0.5 + way));
            parts.push(self.tube(&top.with_face(top.face.part(axis, half)), outlet)?);
        }
        Ok(parts)
    }
}

/// The anchors of each bridge between two sets, with the one that forks first. Two that meet already are listed twice.
fn matches(anchors: &[Anchor]) -> Vec<Vec<usize>> {
    /// The longest bridge, in diagonals of a cell.
    const REACH: f64 = 1.5;
    let centres: Vec<DVec3> = anchors.iter().map(|own| own.centre).collect();
    let mut pairs = close_pairs(&centres, REACH * anchors.iter().map(|own| own.size).fold(0.0, f64::max));
    let sees = |a: usize, b: usize| anchors[a].way.dot(centres[b] - centres[a]) > 0.1 * centres[a].distance(centres[b]);
    // Faces that meet already need no bridge.
    let is_met = |&[a, b]: &[usize; 2]| centres[a].distance(centres[b]) <= 1e-6 * anchors[a].size;
    pairs.retain(|&[a, b]| anchors[a].owner != anchors[b].owner && (is_met(&[a, b]) || sees(a, b) && sees(b, a)));
    pairs.order_by(|own| centres[own[0]].distance(centres[own[1]]));
    let (mut groups, mut group_of) = (Vec::<Vec<usize>>::new(), vec![None; anchors.len()]);
    for pair @ [a, b] in pairs.iter().copied() {
        if group_of[a].is_none() && group_of[b].is_none() {
            (group_of[a], group_of[b]) = (Some(groups.len()), Some(groups.len()));
            groups.push(if is_met(&pair) { vec![a, b, a, b] } else { vec![a, b] });
        }
    }
    for [inlet, outlet] in pairs.iter().flat_map(|&[a, b]| [[a, b], [b, a]]) {
        if let (Some(group), None) = (group_of[inlet].filter(|&own| groups[own].len() == 2), group_of[outlet]) {
            groups[group] = vec![inlet, groups[group][0] + groups[group][1] - inlet, outlet];
            group_of[outlet] = Some(group);
        }
    }
    groups
}

/// The bridges that keep clear of those before them, judged by balls along their axes.
fn apart(bridges: Vec<Vec<Tensor>>) -> Vec<Vec<Tensor>> {
    let mut balls = Vec::new();
    for (place, tube) in bridges.iter().enumerate().flat_map(|(place, own)| own.iter().map(move |tube| (place, tube))) {
        let sections = Interval::new(0.1, 1.0).steps(12).map(|share| tube.slice(2, share));
        balls.extend(sections.map(|own| (place, middle(&own), 0.35 * own.bounds().diagonal())));
    }
    let reach = 2.0 * balls.iter().map(|ball| ball.2).fold(0.0, f64::max);
    let mut is_kept = vec![true; bridges.len()];
    for [a, b] in close_pairs(&balls.iter().map(|ball| ball.1).collect::<Vec<_>>(), reach) {
        let (a, b) = (balls[a], balls[b]);
        is_kept[b.0] &= a.0 == b.0 || !is_kept[a.0] || a.1.distance(b.1) >= a.2 + b.2;
    }
    bridges.into_iter().zip(is_kept).filter_map(|(own, is_kept)| is_kept.then_some(own)).collect()
}

/// The trivariates of each bridge. `wall` gives what an anchor without a partner may be joined to.
pub fn all<'a>(
    anchors: &[Anchor],
    wall: &dyn Fn(usize) -> Option<&'a Container>,
    shaping: Shaping,
) -> Result<Vec<Vec<Tensor>>> {
    ensure!(shaping.stiffness > 0.0, Range, "the scale of the normals, {}, is not positive", shaping.stiffness);
    ensure!((0.0..1.0).contains(&shaping.saddle), Range, "the saddle ratio, {}, is not from 0 up to 1", shaping.saddle);
    let (mut is_loose, mut made) = (vec![true; anchors.len()], Vec::new());
    for group in matches(anchors) {
        group.iter().for_each(|&place| is_loose[place] = false);
        match group[..] {
            [a, b] => made.push(vec![shaping.tube(&anchors[a], &anchors[b])?]),
            [inlet, a, b] => made.push(shaping.fork(&anchors[inlet], [&anchors[a], &anchors[b]])?),
            _ => {}
        }
    }
    for (place, anchor) in anchors.iter().enumerate().filter(|own| is_loose[own.0]) {
        let landed = wall(place).and_then(|wall| anchor.landed(wall));
        if let Some(end) = landed.filter(|end| end.centre.distance(anchor.centre) > 1e-6 * anchor.size) {
            made.push(vec![shaping.tube(anchor, &end)?]);
        }
    }
    Ok(apart(made))
}
