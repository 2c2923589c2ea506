//! The local extreme of the distance between two elements: Newton's method in up to four bounded parameters.
//!
//! The parameters are scaled to unit speed, and the Hessian is damped until it is positive. So a step is the shortest
//! that will do, and does not slide along a valley of equal distances.

use super::Goal;
use super::element::Form;
use crate::geom::SurfaceJet;
use crate::math::tolerance::{PARAMETRIC, ROUNDING};
use crate::math::{DVec2, DVec3, Dir, Interval, Rect};

/// Steps after which the search stops where it is. A contact of high order gains only a bit or so from each.
const MOST_STEPS: usize = 80;

/// The damping of a step that needs none, and the factor by which it rises when a step fails.
const LEAST_DAMPING: f64 = 1e-12;
const DAMPING_FACTOR: f64 = 30.0;

type Four = [f64; 4];

/// A point on each of two elements.
#[derive(Clone, Copy, Debug)]
pub struct Pose {
    pub ats: [DVec2; 2],
    pub points: [DVec3; 2],
}

impl Pose {
    pub fn distance(&self) -> f64 {
        self.points[0].distance(self.points[1])
    }
}

/// Half the squared distance, times the goal's sign, to second order in parameters of unit speed.
struct Model {
    speeds: Four,
    gradient: Four,
    hessian: [Four; 4],
}

impl Model {
    fn new([a, b]: &[SurfaceJet; 2], sign: f64) -> Self {
        let (gap, tangents) = (a.point - b.point, [a.du, a.dv, -b.du, -b.dv]);
        let (speeds, forms) = (tangents.map(DVec3::length), [a.second_form(gap), b.second_form(-gap)]);
        let bend = |i: usize, j: usize| if i / 2 == j / 2 { forms[i / 2][i % 2 + j % 2] } else { 0.0 };
        let entry = |i: usize, j: usize| sign * (tangents[i].dot(tangents[j]) + bend(i, j)) / (speeds[i] * speeds[j]);
        Self {
            speeds,
            gradient: std::array::from_fn(|i| sign * gap.dot(tangents[i]) / speeds[i]),
            hessian: std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j))),
        }
    }

    /// The step of the free parameters, by elimination; `None` unless the damped Hessian is positive.
    fn step(&self, free: [bool; 4], damping: f64) -> Option<Four> {
        let entry = |i: usize, j: usize| match free[i] && free[j] {
            true => self.hessian[i][j] + if i == j { damping } else { 0.0 },
            false => f64::from(i == j),
        };
        let mut rows: [Four; 4] = std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)));
        let mut step: Four = std::array::from_fn(|i| if free[i] { -self.gradient[i] } else { 0.0 });
        for k in 0..4 {
            let pivot = rows[k];
            (pivot[k] > 0.0).then_some(())?;
            for i in (0..4).filter(|&i| i != k) {
                let factor = rows[i][k] / pivot[k];
                rows[i] = std::array::from_fn(|j| rows[i][j] - factor * pivot[j]);
                step[i] -= factor * step[k];
            }
        }
        Some(std::array::from_fn(|i| if free[i] { step[i] / (rows[i][i] * self.speeds[i]) } else { 0.0 }))
    }

    /// Where a step from `x` leads, if it stops at the first limit that it comes to.
    fn advance(&self, x: Four, limits: &[Interval; 4], mut free: [bool; 4], damping: f64) -> Option<Four> {
        loop {
            let step = self.step(free, damping)?;
            let wall = |i: usize| limits[i].ends()[usize::from(step[i] > 0.0)];
            if let Some(blocked) = (0..4).find(|&i| step[i] != 0.0 && x[i] == wall(i)) {
                free[blocked] = false;
                continue;
            }
            let rooms: Four = std::array::from_fn(|i| if step[i] == 0.0 { 1.0 } else { (wall(i) - x[i]) / step[i] });
            let share = rooms.into_iter().fold(1.0, f64::min);
            let is_at_wall = |i: usize| step[i] != 0.0 && rooms[i] <= share;
            return Some(std::array::from_fn(|i| {
                if is_at_wall(i) { wall(i) } else { limits[i].clamp(x[i] + share * step[i]) }
            }));
        }
    }
}

/// The extreme within `cells` that is reached from `start`.
pub fn settle(goal: Goal, forms: [&Form; 2], cells: [Rect; 2], start: [DVec2; 2]) -> Pose {
    let limits: [Interval; 4] = std::array::from_fn(|i| cells[i / 2].along(Dir::BOTH[i % 2]));
    // At a cell's upper side the derivatives would be those of the next span.
    let inner = limits.map(|own| if own.is_bounded() { own.hi - 0.01 * PARAMETRIC * own.length() } else { own.hi });
    let jets_at =
        |x: Four| [0, 2].map(|i| forms[i / 2].jet(DVec2::new(x[i].min(inner[i]), x[i + 1].min(inner[i + 1]))));
    let cost = |jets: &[SurfaceJet; 2]| goal.sign() * jets[0].point.distance(jets[1].point);
    let mut x: Four = std::array::from_fn(|i| limits[i].clamp(start[i / 2][i % 2]));
    let (mut jets, mut damping) = (jets_at(x), LEAST_DAMPING);
    'search: for _ in 0..MOST_STEPS {
        let (model, value) = (Model::new(&jets, goal.sign()), cost(&jets));
        let noise = 0.1 * ROUNDING * (jets[0].point.abs().max_element() + value.abs());
        let free: [bool; 4] = std::array::from_fn(|i| {
            let is_blocked = x[i] == limits[i].ends()[usize::from(model.gradient[i] < 0.0)];
            model.speeds[i] * limits[i].length().min(1e3) > 1e3 * noise && !is_blocked
        });
        if (0..4).all(|i| !free[i] || model.gradient[i].abs() <= noise) {
            break;
        }
        while damping < 1.0 / LEAST_DAMPING {
            if let Some(next) = model.advance(x, &limits, free, damping).filter(|&next| next != x) {
                let there = jets_at(next);
                if cost(&there) <= value + noise {
                    (x, jets, damping) = (next, there, LEAST_DAMPING.max(damping / DAMPING_FACTOR.powi(2)));
                    continue 'search;
                }
            }
            damping = (damping * DAMPING_FACTOR).max(1e-6);
        }
        break;
    }
    let ats = [DVec2::new(x[0], x[1]), DVec2::new(x[2], x[3])];
    Pose { ats, points: [0, 1].map(|side| forms[side].point(ats[side])) }
}
