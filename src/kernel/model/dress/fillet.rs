//! Fillets and chamfers: which edges get bands, and in what order.

use super::blend::{self, Choice, KINK};
use super::course::{Course, Profile, SMOOTH};
use super::graph::{Fan, Graph, Use};
use super::plan::Plan;
use super::support::Support;
use super::{Record, assemble, junction, verify};
use crate::error::{Error, Result};
use crate::math::{DVec3, Interval, angle_between, parallel};
use crate::topo::{Body, Edge, Excerpt, Index};

/// Rounds the edges at the given places, and those that they run on into.
pub fn fillet(body: &Body, edges: &[usize], radius: f64, record: &mut Record) -> Result<Body> {
    blend(body, &edges.iter().map(|&edge| (edge, blend::Profile::round(radius))).collect::<Vec<_>>(), record)
}

/// A chamfer's profile as its edge has it, given one whose first side is on a face.
pub fn sided(body: &Body, edge: usize, face: usize, profile: &blend::Profile) -> Result<blend::Profile> {
    let own = &body.faces()[face];
    let Some(coedge) = own.uses(&body.index().edges[edge]).next() else {
        bail!(Topology, "Edge {} is not an edge of Face {}", edge + 1, face + 1)
    };
    Ok(profile.turned_if(!own.runs_forward(coedge)))
}

/// A refusal of some blends, with the largest size that fits if there is one. That is found by halving.
pub fn explained(error: Error, body: &Body, edges: &[(usize, blend::Profile)]) -> Error {
    /// If this share of the size fails too, size is not the cause.
    const SMALLEST: f64 = 1.0 / 64.0;
    const HALVINGS: usize = 6;
    let fits = |share: f64| {
        let scaled: Vec<_> = edges.iter().map(|(edge, profile)| (*edge, profile.scaled(share))).collect();
        blend(body, &scaled, &mut Record::new(body)).is_ok()
    };
    if !fits(SMALLEST) {
        return error;
    }
    let mut powers = Interval::new(SMALLEST.ln(), 0.0);
    (0..HALVINGS).for_each(|_| powers = powers.halves()[usize::from(fits(powers.mid().exp()))]);
    let largest = powers.lo.exp() * edges.iter().map(|own| own.1.size()).fold(0.0, f64::max);
    // It is rounded down to three digits, so that the figure given does fit.
    let digits = 2 - largest.log10().floor() as i32;
    let largest = (largest * 10_f64.powi(digits)).floor() / 10_f64.powi(digits);
    error!(Geometry, "{error}; the largest size that was found to fit is {largest:.*}", digits.max(0) as usize)
}

/// The part of a large solid that blends of some size can be expected to reach, along edges and those that they run on into.
pub fn excerpt(body: &Body, edges: &[usize], size: f64) -> Option<Excerpt> {
    /// In sizes. The band of an edge whose faces meet at 30 degrees is set back by almost that.
    const REACH: f64 = 4.0;
    let mut chain: Vec<Edge> = edges.iter().map(|&place| body.index().edges[place].clone()).collect();
    loop {
        let excerpt = Excerpt::new(body, chain.iter().map(|edge| edge.bounds().grown(REACH * size)).collect())?;
        let (near, known) = (Index::of_faces(excerpt.shell.faces()), chain.len());
        let mut next = 0;
        while let Some(edge) = chain.get(next) {
            let onward = near.edges.iter().filter(|other| are_tangent(edge, other) && !chain.contains(other));
            chain.extend(onward.cloned().collect::<Vec<_>>());
            next += 1;
        }
        if chain.len() == known {
            return Some(excerpt);
        }
    }
}

/// Whether one edge runs on into another at a node.
fn are_tangent(edge: &Edge, other: &Edge) -> bool {
    let leaving =
        |edge: &Edge, end: usize| Some([1.0, -1.0][end] * edge.curve()?.jet::<2>(edge.range().ends()[end])[1]);
    [[0, 0], [0, 1], [1, 0], [1, 1]]
        .into_iter()
        .filter(|&[own, theirs]| edge.nodes()[own] == other.nodes()[theirs])
        .any(|[own, theirs]| {
            leaving(edge, own).zip(leaving(other, theirs)).is_some_and(|(a, b)| angle_between(a, -b) < KINK)
        })
}

/// Blends edges, each with a profile of its own.
pub fn blend(body: &Body, edges: &[(usize, blend::Profile)], record: &mut Record) -> Result<Body> {
    edges.iter().try_for_each(|(_, profile)| profile.require_valid())?;
    let named: Vec<Choice> =
        edges.iter().map(|(edge, profile)| Choice { edge: *edge, profile: profile.clone(), is_named: true }).collect();
    let choices = blend::spread(body.index(), &named, |_| true)?;
    ensure!(!choices.is_empty(), Geometry, "the faces meet at no angle at any of the edges");
    let size = choices[0].profile.size();
    let plain = |choice: &Choice| match choice.profile {
        _ if choice.profile.size() != size => None,
        blend::Profile::Bevel(setbacks) => Some((choice.edge, Profile::Bevel(setbacks))),
        ref other => other.radius().map(|radius| (choice.edge, Profile::Ball(radius))),
    };
    if let Some(chosen) = choices.iter().map(plain).collect()
        && let Ok(made) = record.attempt(|record| stitched(body, chosen, size, record))
    {
        return Ok(made);
    }
    record.attempt(|record| blend::blended(body, &choices, record)).or_else(|error| {
        // A blend need not run on round a bend that is tighter than it is wide. It can go straight through that instead.
        let widest = named.iter().map(|choice| choice.profile.size()).fold(0.0, f64::max);
        let fewer = blend::spread(body.index(), &named, |edge| !bends_within(edge, widest))?;
        if fewer.len() < choices.len() { blend::blended(body, &fewer, record).map_err(|_| error) } else { Err(error) }
    })
}

/// Whether an edge's radius of curvature is anywhere as small as a size, or nearly.
fn bends_within(edge: &Edge, size: f64) -> bool {
    const NEARLY: f64 = 0.75;
    let is_tight = |[_, velocity, acceleration]: [DVec3; 3]| {
        size * velocity.cross(acceleration).length() > NEARLY * velocity.length().powi(3)
    };
    edge.curve().is_some_and(|curve| edge.range().steps(16).any(|t| is_tight(curve.jet(t))))
}

/// The choice of edges of `old`, as one of the edges of `new` that come from them.
fn carried(chosen: &[(usize, Profile)], old: &Body, new: &Body, record: &Record) -> Vec<(usize, Profile)> {
    let heir = |(place, edge): (usize, &Edge)| {
        let sources = record.history.sources(edge.id());
        let mut olds = chosen.iter().map(|&(place, profile)| (&old.index().edges[place], profile));
        let (own, profile) = olds.find(|(own, _)| sources.contains(&record.history.first_source(own.id())))?;
        let [point, velocity] = own.curve()?.jet(own.range().mid());
        let runs_against = edge.curve()?.jet::<2>(edge.nearest(point, f64::INFINITY)?.0)[1].dot(velocity) < 0.0;
        Some((place, profile.turned_if(runs_against)))
    };
    new.index().edges.iter().enumerate().filter_map(heir).collect()
}

fn stitched(body: &Body, chosen: Vec<(usize, Profile)>, size: f64, record: &mut Record) -> Result<Body> {
    let graph = Graph::new(body)?;
    let supports = body.faces().iter().map(|face| Support::new(face, 0.0, 0.0)).collect::<Result<Vec<_>>>()?;
    let courses = graph.links.iter().enumerate().map(|(place, link)| Course::new(place, link, &supports)).collect();
    let (mut plan, mut fans) = (Plan::new(&graph, courses, size), graph.fans());
    choose(&mut plan, &fans, chosen)?;
    let odd_ones = odd_ones(&plan, &fans);
    let bands: Vec<(usize, Profile)> = plan
        .courses
        .iter()
        .flatten()
        .filter(|course| course.is_band())
        .map(|course| (course.place, course.profile))
        .collect();
    ensure!(!bands.is_empty(), Geometry, "the faces meet at no angle at any of the edges");
    if !odd_ones.is_empty() && odd_ones.len() < bands.len() {
        // The ball then rolls round the first bands as it does along any other face.
        let (first, rest): (Vec<_>, Vec<_>) = bands.into_iter().partition(|band| odd_ones.contains(&band.0));
        let wants_poles = std::mem::take(&mut record.wants_poles);
        let partial = stitched(body, first, size, record)?;
        record.wants_poles = wants_poles;
        return stitched(&partial, carried(&rest, body, &partial, record), size, record);
    }
    fans.iter_mut().for_each(|fan| junction::start_at_band(&plan, fan));
    let crossings = parallel::map_if(bands.len() > 40, &fans, |fan| junction::crossings(&plan, fan));
    for (fan, crossings) in fans.iter().zip(crossings) {
        junction::place_stops_at(&mut plan, fan, crossings?, false)?;
    }
    for own in graph.corners().map(|corner| corner[0]) {
        if plan.is_inverted(own)? {
            let beside = graph.corners().filter(|corner| corner.contains(&own)).flatten();
            let band = [own].into_iter().chain(beside).find(|&other| plan.course(other).is_band()).unwrap_or(own);
            return Err(plan
                .course(band)
                .misfit(format_args!("it needs more than the length of Edge {}", own.link + 1)));
        }
    }
    let made = verify::body(body, assemble::faces(plan, &fans, &supports, false, record)?)?;
    verify::require_sound(&made, body, record)?;
    verify::require_splines_untangled(&made, body).map(|()| made)
}

/// Gives the chosen edges their profiles, and passes those on along tangent edges. Smooth edges need none.
fn choose(plan: &mut Plan, fans: &[Fan], mut chosen: Vec<(usize, Profile)>) -> Result<()> {
    let mut fans_at = vec![Vec::new(); plan.courses.len()];
    fans.iter().for_each(|fan| fan.corners.iter().for_each(|&[own, _]| fans_at[own.link].push((own, fan))));
    let mut next = 0;
    while let Some(&(link, profile)) = chosen.get(next) {
        next += 1;
        let Some(course) = plan.courses[link].as_mut().filter(|course| course.turn != 0.0 && !course.is_band()) else {
            continue;
        };
        ensure!(!course.is_twisted, Geometry, "Edge {} is convex in one place and concave in another", link + 1);
        course.profile = profile;
        for &(own, fan) in &fans_at[link] {
            let runs_on = |&other: &Use| {
                angle_between(junction::arrival(plan, own), -junction::arrival(plan, other)) < 2.0 * SMOOTH
                    && plan.course(own).turn * plan.course(other).turn > 0.0
            };
            let onward = fan.corners.iter().map(|corner| corner[0]).filter(runs_on);
            chosen.extend(onward.map(|other| (other.link, profile.turned_if(other.side == own.side))));
        }
    }
    Ok(())
}

/// The links of the fillets that are the only convex one, or the only concave one, of three at a corner.
fn odd_ones(plan: &Plan, fans: &[Fan]) -> Vec<usize> {
    let odd_one = |fan: &Fan| {
        let balls = fan
            .corners
            .iter()
            .map(|corner| plan.course(corner[0]))
            .filter(|course| matches!(course.profile, Profile::Ball(_)));
        let (convex, concave): (Vec<&Course>, Vec<&Course>) = balls.partition(|course| course.turn > 0.0);
        match (&convex[..], &concave[..]) {
            ([odd], [_, _]) | ([_, _], [odd]) => Some(odd.place),
            _ => None,
        }
    };
    let mut links: Vec<usize> = fans.iter().filter_map(odd_one).collect();
    links.sort_unstable();
    links.dedup();
    links
}
