//! A tool that is made of solids of revolution, the volume that it sweeps, and what that cuts from a stock.

mod envelope;
mod shape;
mod sweep;

use glam::DQuat;
pub use shape::Shape;
pub use sweep::Sweep;

use crate::toolkit::dexels::{Dexel, Grid, across, lifted};
use formats::object::DMat4;
use kernel::error::Result;
use kernel::math::{DVec3, Interval, parallel};

/// Where the tool's origin is, and how it is turned.
#[derive(Clone, Copy)]
pub struct Pose {
    position: DVec3,
    turn: DQuat,
}

pub struct Cutter {
    pub shapes: Vec<Shape>,
    /// The point among the shapes that motions carry.
    origin: DVec3,
    pose: Pose,
    /// The pose before the last motion, if that was a cut.
    start: Option<Pose>,
}

impl Cutter {
    pub fn new(origin: DVec3) -> Self {
        Self { shapes: Vec::new(), origin, pose: Pose { position: origin, turn: DQuat::IDENTITY }, start: None }
    }

    /// Takes its origin straight to a position, while its axis turns evenly to a direction by the shortest way.
    pub fn go(&mut self, position: DVec3, axis: DVec3, cuts: bool) -> Result<()> {
        let to = axis.try_normalize().ok_or_else(|| error!(Degenerate, "the tool's orientation has no length"))?;
        let from = (self.pose.turn * DVec3::Z).normalize();
        ensure!(!cuts || (from + to).length() > 1e-6, Geometry, "a cut cannot turn the tool's axis by half a turn");
        self.start = cuts.then_some(self.pose);
        self.pose = Pose { position, turn: (DQuat::from_rotation_arc(from, to) * self.pose.turn).normalize() };
        Ok(())
    }

    /// From where the shapes were given to where they are.
    pub fn placement(&self) -> DMat4 {
        DMat4::from_rotation_translation(self.pose.turn, self.pose.position) * DMat4::from_translation(-self.origin)
    }

    /// Drops each shape that lies within the others on its axis.
    pub fn simplify(&mut self) {
        for i in (0..self.shapes.len()).rev() {
            let own = self.shapes.remove(i);
            if !own.is_covered(&self.shapes) {
                self.shapes.insert(i, own);
            }
        }
    }

    /// The volume of the last cut.
    pub fn sweep(&self) -> Result<Sweep<'_>> {
        ensure!(!self.shapes.is_empty(), Empty, "the tool has no shape");
        let start = self.start.ok_or_else(|| error!(Sequence, "the tool's last motion was not a cut"))?;
        Sweep::new(&self.shapes, self.origin, [start, self.pose])
    }

    /// Takes the volume of the last cut from a stock.
    pub fn cut(&self, stock: &mut Grid) -> Result<()> {
        let (sweep, axis) = (self.sweep()?, stock.axis);
        let bounds = sweep.bounds();
        let range = |axis: usize| Interval::new(bounds.min[axis], bounds.max[axis]);
        let [columns, rows] = [0, 1].map(|direction| stock.cells(direction, range(across(axis)[direction])));
        let width = stock.counts[0];
        let mut reached: Vec<usize> = rows.flat_map(|j| columns.clone().map(move |i| i + j * width)).collect();
        reached.retain(|&index| {
            stock.dexels[index].tips.chunks_exact(2).any(|own| own[0].at < range(axis).hi && own[1].at > range(axis).lo)
        });
        let removed = parallel::map_if(reached.len() > 64, &reached, |&index| {
            let spans = sweep.spans(lifted(axis, stock.place(index), 0.0), DVec3::AXES[axis]);
            Dexel::of(spans.iter().map(|[entry, exit]| Interval::new(entry.at, exit.at)))
        });
        reached.iter().zip(&removed).for_each(|(&index, own)| stock.dexels[index].combine(own, true));
        Ok(())
    }
}
