//! Bodies through sections: ruled, blended and lofted.
//!
//! Strip j joins the j-th edges of all sections, and is cut into bays at creases. The numbers come first: [`across`]
//! picks each strip's knots along the sections, [`along`] runs cubics through them, and [`tip`] rounds a wing off. None
//! of these knows topology. [`lattice`] then makes faces of the surfaces, and shares their edges and nodes.

mod across;
mod align;
mod along;
mod analytic;
mod angles;
mod guided;
mod holes;
mod lattice;
mod lid;
pub mod moving;
mod section;
mod tip;

use across::Sampling;
pub use along::Nose;
use along::{Lead, Plan, tracks};
pub use guided::Guidance;
pub use holes::{pair_holes, pierced};
pub use lattice::Role;
use lattice::{Closure, Lattice};
pub use section::{Section, Side};
use tip::{Tip, Wing};

use crate::error::Result;
use crate::geom::{SplineCurve, SplineSurface};
use crate::math::{DVec3, Interval, Vector, parallel};
use crate::topo::{Body, BodyKind, Coedge, Edge, Loop, Node};

/// How a blend leaves its first section, or reaches its last.
#[derive(Clone, Copy, Debug)]
pub enum Finish<V: Vector = DVec3> {
    /// Along the chord to the next section.
    Plain,
    /// With this derivative, which points into the surface.
    Tangent(V),
    /// Rounded, at a node.
    Nose(Nose<V>),
    /// Closed by a wing tip that stands out by this many times half the local thickness.
    Tip(V::Scalar),
}

impl<V: Vector> Finish<V> {
    fn leads(finishes: [Self; 2]) -> [Lead<V>; 2] {
        [0, 1].map(|end| match finishes[end] {
            Self::Plain | Self::Tip(_) => Lead::Chord,
            Self::Tangent(inward) => Lead::Given(if end == 0 { inward } else { -inward }),
            Self::Nose(nose) => Lead::Nose(nose),
        })
    }

    fn ratio(self) -> Option<V::Scalar> {
        if let Self::Tip(ratio) = self { Some(ratio) } else { None }
    }
}

/// The ways in which a body through sections may fall short of being valid and closely fitted. The default is none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Leniency {
    /// Sections are joined as they are given even if the faces must then pass through each other.
    pub builds_tangles: bool,
    /// A blend has 2 spans along a strip of lines and 11 along one of short arcs; see [`across::fixed_spans`].
    pub has_fixed_nets: bool,
    /// A loft cuts each closed section where the others' nodes are seen from its centre.
    pub matches_by_angle: bool,
}

/// What is chosen before any surface of a ruled or blended body is fitted.
struct Outline {
    /// Without repeats, and with one slot for each strip.
    sections: Vec<Section>,
    repeats: Vec<usize>,
    /// One for each strip; none for a wire.
    samplings: Vec<Sampling>,
    /// Only if there is a tip.
    wing: Option<Wing>,
}

impl Outline {
    fn new(sections: Vec<Section>, repeats: Vec<usize>, fewest_spans: usize) -> Result<Self> {
        let mut outline = Self { sections: section::matched(sections)?, repeats, samplings: Vec::new(), wing: None };
        if !outline.is_wire() {
            outline.samplings = samplings(&outline.sections, fewest_spans)?;
        }
        Ok(outline)
    }

    fn is_wire(&self) -> bool {
        self.sections.iter().all(Section::is_point)
    }

    fn ruled(sections: &[Section]) -> Result<Self> {
        let (sections, repeats) = section::distinct(sections)?;
        Self::new(sections.iter().map(Section::with_stand_ins).collect::<Result<_>>()?, repeats, 1)
    }

    fn blend<V: Vector>(sections: &[Section], finishes: &[Finish<V>; 2], leniency: Leniency) -> Result<Self> {
        /// A nose or a tip varies along the sections even where those are straight.
        const FEWEST_SHAPED_SPANS: usize = 8;
        let (sections, repeats) = section::distinct(sections)?;
        if let Some(i) = repeats.iter().position(|&count| count > 3) {
            bail!(TopologyCount, "section {} is given {} times, and three is the most", sections[i].number, repeats[i]);
        }
        let noses = finishes.iter().filter(|finish| matches!(finish, Finish::Nose(_))).count();
        let mut own = Self::new(sections, repeats, if noses > 0 { FEWEST_SHAPED_SPANS } else { 1 })?;
        ensure!(own.sections.len() >= 2 + noses, Geometry, "one nose needs three sections, and two need four");
        for (strip, sampling) in own.samplings.iter_mut().enumerate().filter(|_| leniency.has_fixed_nets && noses == 0)
        {
            if let Some(spans) = across::fixed_spans(own.sections.iter().map(|section| &section.slots[strip])) {
                *sampling = Sampling::even(spans)?;
            }
        }
        if !own.is_wire() && finishes.iter().any(|finish| finish.ratio().is_some()) {
            let wing = *own.wing.insert(Wing::of(&own.sections)?);
            let facing =
                own.sections.iter().flat_map(|own| [own.slots[wing.upper].clone(), own.slots[wing.lower].reversed()]);
            own.samplings[wing.upper] = Sampling::fit(&facing.collect::<Vec<_>>(), FEWEST_SHAPED_SPANS)?;
            own.samplings[wing.lower] = own.samplings[wing.upper].reversed()?;
        }
        Ok(own)
    }
}

/// A body, and what each of its faces is.
pub struct Lofted {
    pub body: Body,
    pub roles: Vec<Role>,
}

/// Joins each section to the next by straight lines. Repeated sections count once.
pub fn ruled(sections: &[Section], leniency: Leniency) -> Result<Lofted> {
    let Outline { sections, samplings, .. } = Outline::ruled(sections)?;
    let plan = Plan::ruled(sections.len());
    if samplings.is_empty() {
        return wire(&sections, &plan);
    }
    let strips = strips(&sections, &plan, &samplings)?;
    Lattice::new(&sections, &plan, strips, false).finish(sections_closures(&sections), leniency)
}

/// Runs cubics through the sections. They are C1 at a section that is given twice and have a crease at one that is
/// given three times, where the faces are cut if `cuts_creases`.
pub fn blend(sections: &[Section], finishes: [Finish; 2], cuts_creases: bool, leniency: Leniency) -> Result<Lofted> {
    let Outline { sections, repeats, samplings, wing } = Outline::blend(sections, &finishes, leniency)?;
    let plan = Plan::smooth(&sections, &tracks(&sections), &repeats, Finish::leads(finishes), cuts_creases)?;
    if samplings.is_empty() {
        return wire(&sections, &plan);
    }
    let (strips, mut closures) = (strips(&sections, &plan, &samplings)?, sections_closures(&sections));
    for (end, (wing, ratio)) in [0, 1].into_iter().filter_map(|end| Some((end, wing.zip(finishes[end].ratio())?))) {
        let place = format!("section {}", sections[end * (sections.len() - 1)].number);
        ensure!(matches!(closures[end], Closure::Cap), Geometry, "{place}: a tip needs a Face at the end of the blend");
        let [upper, lower] = [wing.upper, wing.lower].map(|strip| &strips[strip][end * (strips[strip].len() - 1)]);
        let tip = Tip::new(wing, [upper, lower], end, ratio).map_err(|error| error.within(&place))?;
        closures[end] = Closure::Tip(Box::new(tip));
    }
    Lattice::new(&sections, &plan, strips, false).finish(closures, leniency)
}

/// Joins loops that may start anywhere, run either way and differ in their numbers of edges, without a twist.
/// Faces are planes, cylinders and cones where they can be. A solid has flat caps, caps on the surfaces of its end
/// loops, or else [`lid`]s.
pub fn loft(sections: &[Section], is_solid: bool, is_ruled: bool, leniency: Leniency) -> Result<Lofted> {
    let (mut sections, _) = section::distinct(sections)?;
    ensure!(!sections.iter().all(Section::is_point), Degenerate, "every section is a Node");
    if let Some(open) = sections.iter().find(|own| is_solid && !own.is_closed()) {
        bail!(Topology, "section {} is open, and cannot bound a solid", open.number);
    }
    align::align(&mut sections, leniency.matches_by_angle)?;
    let sections = section::matched(sections)?;
    let plan = match is_ruled {
        true => Plan::ruled(sections.len()),
        false => Plan::smooth(&sections, &tracks(&sections), &vec![1; sections.len()], [Lead::Cubic; 2], false)?,
    };
    let closures = sections_closures(&sections).map(|closure| match closure {
        _ if !is_solid => Closure::Open,
        Closure::Open => Closure::Cap,
        other => other,
    });
    let strips = strips(&sections, &plan, &samplings(&sections, 1)?)?;
    let mut lofted = Lattice::new(&sections, &plan, strips, true).finish(closures, leniency)?;
    if matches!(lofted.body.kind(), BodyKind::Face(_)) {
        lofted.body = Body::sheet(lofted.body.faces().to_vec());
    }
    Ok(lofted)
}

/// How the sections themselves close the two ends.
fn sections_closures(sections: &[Section]) -> [Closure; 2] {
    [&sections[0], &sections[sections.len() - 1]].map(|end| match end {
        _ if end.is_point() || section::is_ring(sections) => Closure::Shut,
        Section { face: Some(_), .. } => Closure::Cap,
        _ => Closure::Open,
    })
}

fn samplings(sections: &[Section], fewest_spans: usize) -> Result<Vec<Sampling>> {
    let places: Vec<usize> = (0..sections[0].slots.len()).collect();
    let fit = |&strip: &usize| {
        let slots: Vec<_> = sections.iter().map(|own| own.slots[strip].clone()).collect();
        Sampling::fit(&slots, fewest_spans).map_err(|error| error.within(format_args!("strip {}", strip + 1)))
    };
    parallel::map(&places, fit).into_iter().collect()
}

/// The surface of each bay of each strip.
fn strips(sections: &[Section], plan: &Plan, samplings: &[Sampling]) -> Result<Vec<Vec<SplineSurface>>> {
    let strip = |(strip, sampling): (usize, &Sampling)| {
        let track = |&u: &f64| sections.iter().map(|own| own.slots[strip].at(u)).collect();
        let tracks: Vec<Vec<DVec3>> = sampling.sites.iter().map(track).collect();
        let surface = |bay: usize| {
            let columns = tracks.iter().map(|track| plan.surface_control(bay, track)).collect::<Result<Vec<_>>>()?;
            Ok(sampling.surface(&columns, plan.basis(bay)))
        };
        (0..plan.bay_count()).map(surface).collect()
    };
    samplings.iter().enumerate().map(strip).collect()
}

/// The wire through sections that are all points, with an edge for each bay.
fn wire(sections: &[Section], plan: &Plan) -> Result<Lofted> {
    let points: Vec<DVec3> = sections.iter().map(|own| own.slots[0].at(0.0)).collect();
    let mut nodes: Vec<Node> = plan.stations().into_iter().map(|place| Node::new(points[place])).collect();
    if section::is_ring(sections) {
        nodes[plan.bay_count()] = nodes[0].clone();
    }
    let coedge = |bay: usize| {
        let curve = SplineCurve::polynomial(plan.basis(bay), plan.control(bay, &points)?);
        Ok(Coedge::new(Edge::new(curve.into(), Interval::UNIT, [nodes[bay].clone(), nodes[bay + 1].clone()]), true))
    };
    let ring = Loop::new((0..plan.bay_count()).map(coedge).collect::<Result<_>>()?);
    Ok(Lofted { body: BodyKind::Wire(ring).into(), roles: Vec::new() })
}

#[cfg(test)]
mod tests;
