//! An order of printing in which the nozzle never hits what is already there.
//!
//! Curves are cut into fragments, each of which stands for its middle. One must wait for another if it lies on it, or
//! if it would be in the nozzle's way there. It is then the higher of the two, so the waiting has no cycles. Each run
//! starts at a fragment that waits for none, and goes on along its curve for as long as that holds.

use super::{RADIUS, expected, require_room, small};
use formats::object::Spline;
use kernel::error::Result;
use kernel::math::{Aabb, BoxTree, DVec3, Interval, Order, forecast, least_by};

/// The nozzle is bounded by a frustum that widens upward.
pub struct Nozzle {
    /// That of the material.
    pub radius: f64,
    /// The radius of the frustum's bottom, and its height above the point that is printed.
    pub width: f64,
    pub height: f64,
    /// Between its side and the vertical.
    pub angle: f64,
    /// The size of a fragment.
    pub accuracy: f64,
}

struct Fragment {
    curve: usize,
    range: Interval,
    middle: DVec3,
    rise: f64,
}

struct Job<'a> {
    nozzle: &'a Nozzle,
    fragments: Vec<Fragment>,
    tree: BoxTree,
    is_done: Vec<bool>,
    /// All that is below this is done.
    floor: f64,
    /// Heights that differ by no more are level.
    noise: f64,
}

impl Nozzle {
    /// Parts of the curves, some reversed, in the order of printing. Where it is free to choose, it takes the curves
    /// in the order given.
    pub fn ordered(&self, curves: &[Spline]) -> Result<Vec<Spline>> {
        let mut job = Job::new(self, curves)?;
        let mut rising: Vec<usize> = (0..job.fragments.len()).collect();
        rising.order_by(|&own| job.fragments[own].middle.z);
        let (mut all, mut lowest) = (Vec::new(), 0);
        for wanted in 0..job.fragments.len() {
            while !job.is_done[wanted] {
                lowest += rising[lowest..].iter().take_while(|&&i| job.is_done[i]).count();
                job.floor = job.fragments[rising[lowest]].middle.z;
                let mut start = wanted;
                while let Some(below) = least_by(job.blockers(start), |&i| job.fragments[i].middle.z) {
                    start = below;
                }
                let [first, last] = job.run(start);
                let [low, high] = [first.min(last), first.max(last)].map(|i| &job.fragments[i]);
                let (curve, is_reversed) = (&curves[low.curve], last < first || last == first && low.rise < -job.noise);
                let part = curve.part(0, Interval::new(low.range.lo, high.range.hi));
                let mut made = curve.reshaped(if is_reversed { part.reversed(0) } else { part });
                made.attributes.set(RADIUS, self.radius);
                all.push(made);
            }
        }
        Ok(all)
    }
}

impl<'a> Job<'a> {
    fn new(nozzle: &'a Nozzle, curves: &[Spline]) -> Result<Self> {
        let (mut fragments, mut count) = (Vec::new(), 0.0);
        for curve in curves {
            count += expected(curve, nozzle.accuracy)?;
            require_room(count, nozzle.accuracy)?;
        }
        for (index, curve) in curves.iter().enumerate() {
            for pair in small(curve, nozzle.accuracy)?.windows(2) {
                let (range, rise) = (Interval::new(pair[0], pair[1]), curve.point(&pair[1..]).z - curve.point(pair).z);
                fragments.push(Fragment { curve: index, range, middle: curve.point(&[range.mid()]), rise });
            }
            require_room(fragments.len() as f64 / forecast::SLACK, nozzle.accuracy)?;
        }
        let tree = BoxTree::new(fragments.iter().map(|own| Aabb::point(own.middle)));
        let noise = 1e-9 * tree.bounds().diagonal();
        Ok(Self { nozzle, is_done: vec![false; fragments.len()], fragments, tree, floor: 0.0, noise })
    }

    /// The fragments that one still waits for.
    fn blockers(&self, index: usize) -> impl Iterator<Item = usize> {
        let (&Nozzle { radius, width, height, angle, accuracy }, top) = (self.nozzle, self.fragments[index].middle);
        let slope = angle.tan();
        let may_block = move |bounds: &Aabb| {
            let (drop, aside) =
                (top.z - bounds.min.z.max(self.floor), bounds.distance_squared(top.with_z(bounds.max.z)).sqrt());
            // The middles of two fragments that cross may be a fragment apart.
            let in_frustum = drop > height + self.noise && aside <= width + (drop - height) * slope + radius + accuracy;
            let lies_on = drop > 0.5 * radius + self.noise && aside <= radius + accuracy;
            bounds.max.z >= self.floor && (in_frustum || lies_on)
        };
        self.tree.search(may_block).filter(|&i| !self.is_done[i])
    }

    /// The neighbour along its curve, if that can be printed now.
    fn free_neighbour(&self, index: usize, step: isize) -> Option<usize> {
        let next = index.checked_add_signed(step)?;
        let is_open = self.fragments.get(next)?.curve == self.fragments[index].curve && !self.is_done[next];
        (is_open && self.blockers(next).next().is_none()).then_some(next)
    }

    /// Prints a run through a free fragment, and gives its first and its last. It goes forward, unless the free
    /// stretch ends where the curve or its remainder does, and only going backward leads on from there.
    fn run(&mut self, start: usize) -> [usize; 2] {
        let end =
            |step: isize| std::iter::successors(Some(start), |&i| self.free_neighbour(i, step)).last().unwrap_or(start);
        let (back, front) = (end(-1), end(1));
        let leads_on = |from: usize, next: usize| {
            self.fragments.get(next).is_some_and(|own| own.curve == self.fragments[from].curve && !self.is_done[next])
        };
        let is_backward = leads_on(back, back.wrapping_sub(1)) && !leads_on(front, front + 1);
        let (first, step) = if is_backward { (front, -1) } else { (back, 1) };
        let mut last = first;
        loop {
            self.is_done[last] = true;
            match self.free_neighbour(last, step) {
                Some(next) => last = next,
                None => return [first, last],
            }
        }
    }
}
