//! A sweep along a smooth spine through several sections, which guide rails may stretch.
//!
//! Each section is carried back to the start of the spine. There the sections are blended point for point, by a cubic
//! in the spine's length, and the blend is carried forward again. A guide crosses the spine's normal plane in one
//! point, which is carried back too. The blend is warped so that it keeps the place beside each guide that the sections
//! have.

use std::cell::RefCell;

use glam::{DAffine3, DMat2};
use rustc_hash::FxHashMap;

use super::along::Plan;
use super::lattice::{Closure, Lattice};
use super::section::{self, Section, Slot};
use super::{Leniency, Lofted, align};
use crate::error::Result;
use crate::geom::interpolate::{self, End, Ends};
use crate::geom::{Break, SplineCurve, SplineSurface, fit};
use crate::math::tolerance::{FIT, LINEAR};
use crate::math::{DVec2, DVec3, Dir, Frame, Interval, Order, Rect, bracketed_root, least_by, parallel};
use crate::model::stretch::Stretch;
use crate::model::sweep::{Carriage, Profile, Steering};
use crate::topo::{Loop, Shape, build, check};

/// Places on the spine that are this close, as a share of a leg, are one.
const SAME_PLACE: f64 = 1e-6;

/// A guide rail, with points along each of its edges.
struct Guide(Vec<(Stretch, Vec<f64>)>);

impl Guide {
    fn new(wire: &Loop) -> Self {
        let sampled = |own: Stretch| {
            let ts = own.samples(4);
            (own, ts)
        };
        Self(wire.coedges().iter().filter_map(Stretch::along).map(sampled).collect())
    }

    /// The crossing of a frame's plane that is nearest to its origin, in that frame.
    fn crossing(&self, plane: &Frame) -> Option<DVec2> {
        let mut found = Vec::new();
        for (edge, ts) in &self.0 {
            let height = |t: f64| plane.local(edge.curve.point(t)).z;
            let heights: Vec<(f64, f64)> = ts.iter().map(|&t| (t, height(t))).collect();
            let changes = heights.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
            let inner = changes.map(|pair| bracketed_root(height, pair[0], pair[1]));
            let touching = heights.iter().filter(|own| own.1.abs() <= 10.0 * LINEAR).map(|own| own.0);
            found.extend(inner.chain(touching).map(|t| plane.local(edge.curve.point(t)).truncate()));
        }
        least_by(found, |point| point.length())
    }

    /// The points at which it is not perfectly smooth.
    fn breaks(&self) -> impl Iterator<Item = (DVec3, usize)> {
        self.0.iter().flat_map(|(edge, _)| {
            let own = edge.breaks().into_iter().chain([Break { at: edge.range.hi, continuity: 0 }]);
            own.map(|own| (edge.curve.point(own.at), own.continuity))
        })
    }
}

/// A map of the normal plane that takes each of some points to another.
struct Warp {
    linear: DMat2,
    shift: DVec2,
    /// Each point, with what the affine part leaves it short of.
    rests: Vec<(DVec2, DVec2)>,
}

impl Warp {
    /// One guide turns and scales the section about the spine, and two stretch it about the spine each in its own
    /// direction. Two that are in line with the spine turn, scale and move it. More give the nearest affine map.
    fn new(from: &[DVec2], to: &[DVec2], are_in_line: bool) -> Self {
        let similarity = |a: DVec2, b: DVec2| DMat2::from_cols(b, b.perp()) * DMat2::from_cols(a, a.perp()).inverse();
        let (linear, fixed) = match (from, to) {
            ([], _) => (DMat2::IDENTITY, [DVec2::ZERO; 2]),
            ([a], [b]) => (similarity(*a, *b), [DVec2::ZERO; 2]),
            ([a, c, ..], [b, d, ..]) if are_in_line => (similarity(c - a, d - b), [*a, *b]),
            ([a, c], [b, d]) => (DMat2::from_cols(*b, *d) * DMat2::from_cols(*a, *c).inverse(), [DVec2::ZERO; 2]),
            _ => {
                let means = [from, to].map(|own| own.iter().sum::<DVec2>() / own.len() as f64);
                let moment = |own: &[DVec2], mean: DVec2| -> DMat2 {
                    let arms = own.iter().zip(from).map(|(b, a)| (b - mean, a - means[0]));
                    arms.map(|(b, a)| DMat2::from_cols(b * a.x, b * a.y)).sum()
                };
                (moment(to, means[1]) * moment(from, means[0]).inverse(), means)
            }
        };
        let shift = fixed[1] - linear * fixed[0];
        Self { linear, shift, rests: from.iter().zip(to).map(|(&a, &b)| (a, b - linear * a - shift)).collect() }
    }

    /// Whether guides lie too nearly on one line to say how a section stretches across it.
    fn are_in_line(points: &[DVec2]) -> bool {
        const LEAST_SINE: f64 = 0.1;
        let base = if points.len() > 2 { points[2] } else { DVec2::ZERO };
        let arms: Vec<DVec2> = points.iter().map(|point| (point - base).normalize_or_zero()).collect();
        arms.iter().all(|a| arms.iter().all(|b| a.perp_dot(*b).abs() < LEAST_SINE))
    }

    /// The rests are spread by inverse squared distance (Shepard's method), which is smooth and exact at each point.
    fn point(&self, point: DVec3) -> DVec3 {
        let flat = point.truncate();
        let weight = |anchor: DVec2| 1.0 / (anchor.distance_squared(flat) + (0.01 * FIT).powi(2));
        let total: f64 = self.rests.iter().map(|(anchor, _)| weight(*anchor)).sum();
        let rest: DVec2 = self.rests.iter().map(|(anchor, rest)| rest * weight(*anchor) / total).sum();
        (self.linear * flat + self.shift + rest).extend(point.z)
    }
}

/// The spine and the guides, with the places of the sections on them. All the loops of the sections share it.
pub struct Guidance {
    carriage: Carriage,
    guides: Vec<Guide>,
    /// Where each section is, and how far along the spine that is.
    places: Vec<f64>,
    lengths: Vec<f64>,
    /// For each section, the cubic in the length that is 1 there and 0 at the others; none if there is only one.
    weights: Vec<SplineCurve>,
    /// For each section, where each guide is beside it.
    anchors: Vec<Vec<DVec2>>,
}

/// How the sections are blended, warped and placed at one place on the spine.
struct Slice {
    weights: Vec<f64>,
    warp: Warp,
    frame: DAffine3,
}

impl Guidance {
    /// `outlines` are the outer loops of the sections, in the order of the spine.
    pub fn new(outlines: &[&Loop], spine: &Loop, guides: &[Loop], steering: Steering) -> Result<Self> {
        let profile = Profile::new(&Shape::Loop(outlines[0].clone()))?;
        let carriage = Carriage::new(spine, steering, &profile)?;
        let locate = |ring: &&Loop| {
            let centre = Shape::Loop((*ring).clone()).bounds().centre();
            let nearest = carriage.nearest(centre);
            build::plane_of(ring).ok().and_then(|plane| carriage.crossing(&plane, nearest)).unwrap_or(nearest)
        };
        let snapped = |place: f64| if (place - place.round()).abs() <= SAME_PLACE { place.round() } else { place };
        let places: Vec<f64> = outlines.iter().map(locate).map(snapped).collect();
        if let Some(i) = places.windows(2).position(|pair| pair[1] - pair[0] <= SAME_PLACE) {
            bail!(Geometry, "section {} is no further along the spine than section {}", i + 2, i + 1);
        }
        let lengths: Vec<f64> = places.iter().map(|&place| carriage.length_to(place)).collect();
        let weight = |own: usize| {
            let values: Vec<DVec3> = (0..lengths.len()).map(|i| DVec3::X * f64::from(u8::from(i == own))).collect();
            interpolate::cubic(&lengths, &values, Ends::Open([End::Parabola; 2]))
        };
        let weights = (0..lengths.len()).filter(|_| lengths.len() > 1).map(weight).collect::<Result<_>>()?;
        let guides = guides.iter().map(Guide::new).collect();
        let mut own = Self { carriage, guides, places, lengths, weights, anchors: Vec::new() };
        own.anchors = own.places.iter().map(|&place| own.crossings(place)).collect::<Result<_>>()?;
        Ok(own)
    }

    fn crossings(&self, place: f64) -> Result<Vec<DVec2>> {
        let frame = self.carriage.frame(place);
        let crossing = |(guide, number): (&Guide, usize)| {
            guide
                .crossing(&frame)
                .ok_or_else(|| error!(Geometry, "guide {number} does not pass the spine at {}", frame.origin))
        };
        self.guides.iter().zip(1..).map(crossing).collect()
    }

    fn slice(&self, place: f64) -> Result<Slice> {
        let length = self.carriage.length_to(place).clamp(self.lengths[0], self.lengths[self.lengths.len() - 1]);
        let mut weights: Vec<f64> = self.weights.iter().map(|own| own.jet::<1>(length)[0].x).collect();
        weights.resize(self.places.len(), 1.0);
        let anchor = |guide: usize| self.anchors.iter().zip(&weights).map(|(own, weight)| own[guide] * *weight).sum();
        let anchors: Vec<DVec2> = (0..self.guides.len()).map(anchor).collect();
        let warp = Warp::new(&anchors, &self.crossings(place)?, Warp::are_in_line(&self.anchors[0]));
        let frame = self.carriage.frame(place);
        ensure!(warp.linear.determinant() > 0.0, Geometry, "the guides flatten the section at {}", frame.origin);
        Ok(Slice { weights, warp, frame: frame.to_world() })
    }

    /// The bays: one section goes all along the spine, and several from the first to the last.
    fn bays(&self) -> Vec<Interval> {
        let whole = match self.places[..] {
            [first, .., last] => Interval::new(first, last),
            _ => Interval::new(0.0, self.carriage.leg_count() as f64),
        };
        let joints = (1..self.carriage.leg_count()).map(|leg| Break { at: leg as f64, continuity: 0 });
        Break::pieces(&joints.filter(|own| whole.grown(-SAME_PLACE).contains(own.at)).collect::<Vec<_>>(), whole)
    }

    /// The breaks of the motion, the blend and the guides, as fractions of a bay.
    fn breaks(&self, bay: Interval) -> Vec<Break> {
        let mut all: Vec<Break> = self.places.iter().map(|&at| Break { at, continuity: 2 }).collect();
        let guided = self.guides.iter().flat_map(Guide::breaks).filter(|&(_, continuity)| continuity < 4);
        all.extend(guided.map(|(point, continuity)| Break { at: self.carriage.nearest(point), continuity }));
        all.extend(self.carriage.breaks().into_iter().filter(|own| own.continuity < 4));
        all.retain(|own| bay.grown(-SAME_PLACE).contains(own.at));
        all.iter_mut().for_each(|own| own.at = bay.fraction(own.at));
        all.order_by(|own| own.at);
        all.dedup_by(|own, kept| own.at - kept.at <= SAME_PLACE);
        all
    }

    /// The surface of one bay, from each section's slot in its own frame.
    fn surface(&self, slots: &[&Slot], bay: Interval) -> Result<SplineSurface> {
        let mut across: Vec<Break> = slots.iter().flat_map(|slot| slot.breaks()).collect();
        Break::merge(&mut across, 1.0);
        // The fit asks for many points at each place on the spine.
        let slices: RefCell<FxHashMap<u64, Result<Slice>>> = RefCell::default();
        let point = |uv: DVec2| {
            let mut slices = slices.borrow_mut();
            let Ok(slice) = slices.entry(uv.y.to_bits()).or_insert_with(|| self.slice(bay.at(uv.y))) else {
                return DVec3::NAN;
            };
            let blend = slots.iter().zip(&slice.weights).map(|(slot, weight)| *weight * slot.at(uv.x)).sum();
            slice.frame.transform_point3(slice.warp.point(blend))
        };
        let fitted = fit::surface(Rect::UNIT, [&across, &self.breaks(bay)], FIT, point);
        slices.take().into_values().find_map(Result::err).map_or(fitted, Err)
    }

    /// The body through one loop of each section.
    pub fn body(&self, sections: &[Section], is_solid: bool) -> Result<Lofted> {
        let carried_back = |(own, &place): (&Section, &f64)| {
            let back = self.carriage.frame(place).to_world().inverse();
            own.with_slots(own.slots.iter().map(|slot| slot.mapped(&back)).collect::<Result<_>>()?)
        };
        let mut local = sections.iter().zip(&self.places).map(carried_back).collect::<Result<Vec<_>>>()?;
        // Carried back, like sections coincide, and three of them would pass for a ring. So they are spread out to be matched.
        let spread = |all: &mut [Section], step: f64| -> Result<()> {
            for (i, own) in all.iter_mut().enumerate() {
                let shift = DAffine3::from_translation(step * i as f64 * DVec3::Z);
                own.slots = own.slots.iter().map(|slot| slot.mapped(&shift)).collect::<Result<_>>()?;
            }
            Ok(())
        };
        spread(&mut local, 1.0)?;
        align::align(&mut local, false)?;
        local = section::matched(local)?;
        spread(&mut local, -1.0)?;

        let (bays, strips): (_, Vec<usize>) = (self.bays(), (0..local[0].slots.len()).collect());
        let strip = |&strip: &usize| {
            let slots: Vec<&Slot> = local.iter().map(|own| &own.slots[strip]).collect();
            bays.iter().map(|&bay| self.surface(&slots, bay)).collect::<Result<Vec<_>>>()
        };
        let strips = parallel::map(&strips, strip).into_iter().collect::<Result<Vec<_>>>()?;
        let station = |station: usize| {
            let bay = station.min(bays.len() - 1);
            let rim = |strip: &Vec<SplineSurface>| strip[bay].iso(Dir::V, (station - bay) as f64).into();
            let slots = strips.iter().map(|strip| Slot::whole(Stretch { curve: rim(strip), range: Interval::UNIT }));
            local[0].with_slots(slots.collect())
        };
        let stations = (0..=bays.len()).map(station).collect::<Result<Vec<_>>>()?;
        let closures = [0, 1].map(|_| if is_solid { Closure::Cap } else { Closure::Open });
        // The stations are not joined by straight lines, so they may well be half a turn apart.
        let lattice = Lattice::new(&stations, &Plan::ruled(stations.len()), strips, false);
        let made = lattice.finish(closures, Leniency { builds_tangles: true, ..Leniency::default() })?;
        check::require_untangled(&made.body).map(|()| made)
    }
}
