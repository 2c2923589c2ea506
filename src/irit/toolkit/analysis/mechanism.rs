//! All positions of a mechanism of points and bars, as the zeros of its constraints.
//!
//! Each freedom is an unknown: a coordinate, a parameter of a guide, or that of the circle by which a guide turns. On
//! each combination of the guides' pieces, every point is then rational in the unknowns.

use super::constraints::{Constraint, Placed, System};
use formats::object::circle;
use kernel::error::Result;
use kernel::geom::Tensor;
use kernel::math::{Aabb, DVec3, Interval};
use kernel::zeros::{Accuracy, Homogeneous, Piece, Point, curves, points};

/// Bounds on the work, which grows steeply with both.
const MOST_UNKNOWNS: usize = 16;
const MOST_PIECES: usize = 20_000;
/// More assemblies than this may be samples of a motion.
const USUAL_ASSEMBLIES: usize = 32;
const PROBED_PIECES: usize = 4;

pub enum Joint {
    /// A point, some of whose coordinates are free.
    Free(DVec3, [bool; 3]),
    /// On a curve or a surface.
    Guided(Tensor),
    /// On a curve that turns about z through a centre. Joints with the same number turn together.
    Turning(Tensor, DVec3, usize),
}

pub struct Mechanism {
    /// The ranges of the free coordinates.
    pub bounds: Aabb,
    pub joints: Vec<Joint>,
    pub constraints: Vec<Constraint>,
}

/// The splines whose parameters are the unknowns, in order; and for each joint, those that move it.
struct Layout {
    splines: Vec<Tensor>,
    movers: Vec<Vec<usize>>,
}

impl Mechanism {
    fn layout(&self) -> Result<Layout> {
        let (mut splines, mut movers, mut turns) = (Vec::new(), Vec::new(), Vec::<(usize, usize)>::new());
        for joint in &self.joints {
            let first = splines.len();
            match joint {
                Joint::Free(_, free) => {
                    for axis in (0..3).filter(|&axis| free[axis]) {
                        let ends = [self.bounds.min[axis], self.bounds.max[axis]];
                        ensure!(ends[0] < ends[1], Range, "the range of {} is empty", ["x", "y", "z"][axis]);
                        splines.push(Tensor::polyline(&ends.map(|end| end * DVec3::AXES[axis]))?);
                    }
                }
                Joint::Guided(guide) | Joint::Turning(guide, ..) => splines.push(guide.clone()),
            }
            let mut own: Vec<usize> = (first..splines.len()).collect();
            if let Joint::Turning(.., number) = joint {
                if turns.iter().all(|known| known.0 != *number) {
                    turns.push((*number, splines.len()));
                    splines.push(circle(DVec3::ZERO, 1.0, Interval::TURN)?);
                }
                own.extend(turns.iter().find(|known| known.0 == *number).map(|known| known.1));
            }
            movers.push(own);
        }
        Ok(Layout { splines, movers })
    }

    /// Whether every joint stays at one z.
    fn is_planar(&self) -> bool {
        let heights = |joint: &Joint| match joint {
            Joint::Free(point, free) => vec![if free[2] { f64::NAN } else { point.z }],
            Joint::Guided(guide) | Joint::Turning(guide, ..) => guide.points().map(|point| point.z).collect(),
        };
        let all: Vec<f64> = self.joints.iter().flat_map(heights).collect();
        all.iter().all(|z| (z - all[0]).abs() <= 1e-12 * (1.0 + z.abs()))
    }

    /// The joints, given a piece of each of the layout's splines.
    fn placed(&self, layout: &Layout, parts: &[&Tensor]) -> Vec<Placed> {
        let first = |spline: usize| parts[..spline].iter().map(|own| own.parameters()).sum::<usize>();
        let mover = |spline: usize| Homogeneous::of(parts[spline]).shifted(first(spline));
        let place = |(joint, movers): (&Joint, &Vec<usize>)| {
            let point = match joint {
                Joint::Free(point, free) => {
                    let (mut own, mut movers) = (Homogeneous::fixed(*point), movers.iter());
                    for (axis, &spline) in (0..3).filter(|&axis| free[axis]).zip(&mut movers) {
                        own.top[axis] = mover(spline).top[axis].clone();
                    }
                    return Placed { point: own, tangents: Vec::new() };
                }
                Joint::Guided(_) => mover(movers[0]),
                Joint::Turning(_, centre, _) => {
                    let (own, turn) = (mover(movers[0]), mover(movers[1]));
                    let ([x, y, z], [cos, sin, _]) = (own.less(&Homogeneous::fixed(*centre)), &turn.top);
                    let (top, weight) =
                        ([&x * cos - &y * sin, x * sin + y * cos, z * &turn.weight], own.weight * turn.weight);
                    Homogeneous { top: std::array::from_fn(|i| &top[i] + weight.scaled(centre[i])), weight }
                }
            };
            let axes = first(movers[0])..first(movers[0] + 1);
            Placed { tangents: axes.map(|axis| point.tangent(axis)).collect(), point }
        };
        self.joints.iter().zip(&layout.movers).map(place).collect()
    }

    fn piece(&self, layout: &Layout, parts: &[&Tensor]) -> Result<Piece> {
        let placed = self.placed(layout, parts);
        let System { equations, conditions, .. } = System::new(&placed, self.is_planar(), &self.constraints)?;
        Ok(Piece { ranges: parts.iter().flat_map(|own| own.ranges()).collect(), equations, conditions })
    }

    /// The unknowns less the independent equations.
    pub fn freedoms(&self) -> Result<isize> {
        let layout = self.layout()?;
        let all: Vec<Vec<Tensor>> = layout.splines.iter().map(|own| own.pieces(usize::MAX)).collect();
        let (unknowns, mut rank) = (layout.splines.iter().map(Tensor::parameters).sum(), 0);
        // An equation may hold all along one piece of a guide, so the first few are tried.
        for place in 0..all.iter().map(Vec::len).max().unwrap_or(0).min(PROBED_PIECES) {
            let placed = self.placed(&layout, &all.iter().map(|own| &own[place % own.len()]).collect::<Vec<_>>());
            rank = rank.max(System::new(&placed, self.is_planar(), &self.constraints)?.rank(unknowns));
        }
        Ok(unknowns as isize - rank as isize)
    }

    /// Each motion, as the positions along it of all joints. A rigid mechanism has one position for each assembly,
    /// unless its special lengths let it move after all.
    pub fn motions(&self, accuracy: Accuracy) -> Result<Vec<Vec<Vec<DVec3>>>> {
        let (layout, freedoms) = (self.layout()?, self.freedoms()?);
        ensure!(freedoms <= 1, Construction, "the mechanism has {freedoms} freedoms, and at most one can be followed");
        let domain: Vec<Interval> = layout.splines.iter().flat_map(Tensor::ranges).collect();
        ensure!((1..=MOST_UNKNOWNS).contains(&domain.len()), Range, "the unknowns are not from 1 to {MOST_UNKNOWNS}");
        let all: Vec<Vec<Tensor>> = layout.splines.iter().map(|own| own.pieces(usize::MAX)).collect();
        let count = all.iter().fold(1usize, |count, own| count.saturating_mul(own.len()));
        ensure!(count <= MOST_PIECES, Range, "the guides' pieces make more than {MOST_PIECES} combinations");
        let mut pieces = Vec::new();
        for mut number in 0..count {
            let mut parts = Vec::new();
            for own in &all {
                parts.push(&own[number % own.len()]);
                number /= own.len();
            }
            pieces.push(self.piece(&layout, &parts)?);
        }
        let assemblies = if freedoms < 1 { points(&pieces, &domain, accuracy.tolerance)? } else { Vec::new() };
        let may_move = freedoms == 1 || assemblies.len() > USUAL_ASSEMBLIES;
        let mut found =
            if may_move { curves(&pieces, &domain, self.in_unknowns(&layout, accuracy))? } else { Vec::new() };
        if found.is_empty() {
            found.extend(assemblies.into_iter().map(|own| vec![own]));
        }
        Ok(found.iter().map(|motion| motion.iter().map(|own| self.position(&layout, own)).collect()).collect())
    }

    /// With a step that moves no free coordinate by more than the given one.
    fn in_unknowns(&self, layout: &Layout, accuracy: Accuracy) -> Accuracy {
        let is_free = |(joint, movers): &(&Joint, &Vec<usize>)| matches!(joint, Joint::Free(..)) && !movers.is_empty();
        let free = self.joints.iter().zip(&layout.movers).filter(is_free).flat_map(|own| own.1);
        let longest = free.map(|&spline| layout.splines[spline].bounds().diagonal()).fold(1.0, f64::max);
        Accuracy { step: (accuracy.step / longest).max(1e-4), ..accuracy }
    }

    fn position(&self, layout: &Layout, unknowns: &Point) -> Vec<DVec3> {
        let (mut rest, mut points) = (&unknowns[..], Vec::new());
        for spline in &layout.splines {
            points.push(spline.point(rest));
            rest = &rest[spline.parameters()..];
        }
        let place = |(joint, movers): (&Joint, &Vec<usize>)| match joint {
            Joint::Free(point, free) => {
                movers.iter().fold(DVec3::select((*free).into(), DVec3::ZERO, *point), |sum, &own| sum + points[own])
            }
            Joint::Guided(_) => points[movers[0]],
            Joint::Turning(_, centre, _) => {
                let own = points[movers[0]] - *centre;
                *centre + points[movers[1]].truncate().rotate(own.truncate()).extend(own.z)
            }
        };
        self.joints.iter().zip(&layout.movers).map(place).collect()
    }
}
