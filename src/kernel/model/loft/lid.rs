//! The faces that close a loop which is not flat, and lies on no surface.
//!
//! Two, three or four edges get a Coons patch. Any other loop, or one whose patch would fold, gets a dome: a face from
//! each edge to the loop's centre, over which the height above the mean plane fades as the square of the distance. So
//! all the faces share that plane as their tangent at the centre.

use crate::error::Result;
use crate::geom::{Break, Curve, Surface, coons, fit};
use crate::math::tolerance::FIT;
use crate::math::{DVec2, DVec3, Interval, Rect, polygon};
use crate::topo::{Coedge, Edge, Face, Loop, Node};

/// The steps each way of the grid on which folds are looked for, and along each edge for the mean plane.
const STEPS: usize = 16;

fn at(edge: &Edge, fraction: f64) -> DVec3 {
    edge.point(edge.range().at(fraction))
}

/// The breaks of an edge over the unit range, along it or against it.
fn unit_breaks(edge: &Edge, forward: bool) -> Vec<Break> {
    let own = edge.curve().map_or(Vec::new(), |curve| curve.breaks(edge.range()));
    let unit = |t: f64| if forward { edge.range().fraction(t) } else { 1.0 - edge.range().fraction(t) };
    own.into_iter().map(|own| Break { at: unit(own.at), ..own }).collect()
}

/// The face over the unit square whose `sides` run counterclockwise from the origin; an error if, seen along `normal`,
/// it folds.
fn patch(sides: [(Edge, bool); 4], normal: DVec3, point: impl Fn(DVec2) -> DVec3) -> Result<Face> {
    let breaks = [0, 1].map(|k| {
        let mut all = [unit_breaks(&sides[k].0, sides[k].1), unit_breaks(&sides[k + 2].0, !sides[k + 2].1)].concat();
        Break::merge(&mut all, 1.0);
        all
    });
    let surface = Surface::from(fit::surface(Rect::UNIT, [&breaks[0], &breaks[1]], FIT, point)?);
    let middles = Interval::UNIT.parts(STEPS).map(Interval::mid);
    for uv in middles.clone().flat_map(|u| middles.clone().map(move |v| DVec2::new(u, v))) {
        let [at, along_u, along_v] = surface.tangents(uv);
        ensure!(along_u.cross(along_v).dot(normal) > 0.0, Geometry, "it is not flat, and its lid would fold at {at}");
    }
    let corners = [DVec3::ZERO, DVec3::X, DVec3::X + DVec3::Y, DVec3::Y];
    let coedge = |(k, (edge, forward)): (usize, (Edge, bool))| {
        let ends = if forward { [k, k + 1] } else { [k + 1, k] }.map(|corner| corners[corner % 4]);
        let made = Coedge::on(edge.clone(), forward, Curve::straight(edge.range(), ends));
        edge.cover(made.gap(&surface).width);
        made
    };
    let ring = Loop::on(&surface, sides.into_iter().enumerate().map(coedge).collect());
    Ok(Face::new(surface, vec![ring], false))
}

fn coons_patch(edges: &[Edge], normal: DVec3) -> Result<Face> {
    let pole = |before: &Edge| Edge::degenerate(before.nodes()[1].clone(), Interval::UNIT);
    let sides = match edges {
        [a, b] => [a.clone(), pole(a), b.clone(), pole(b)],
        [a, b, c] => [a.clone(), b.clone(), pole(b), c.clone()],
        [a, b, c, d] => [a, b, c, d].map(Edge::clone),
        _ => bail!(TopologyCount, "a Coons patch has two to four edges"),
    };
    let [south, east, north, west] = &sides;
    let corners = [south, east, west, north].map(|side| at(side, 0.0));
    let point = |uv: DVec2| {
        let rims = [at(south, uv.x), at(north, 1.0 - uv.x), at(west, 1.0 - uv.y), at(east, uv.y)];
        coons::blend(rims, corners, uv, |distance| 1.0 - distance)
    };
    patch(sides.clone().map(|side| (side, true)), normal, point)
}

fn dome(edges: &[Edge], centre: DVec3, normal: DVec3) -> Result<Vec<Face>> {
    let faded = |rim: DVec3, v: f64| {
        let height = (rim - centre).project_onto_normalized(normal);
        centre + (1.0 - v) * (rim - centre - height) + (1.0 - v).powi(2) * height
    };
    let top = Node::new(centre);
    let spoke = |edge: &Edge| {
        let curve = fit::curve(Interval::UNIT, &[], FIT, |v| faded(at(edge, 0.0), v))?;
        Ok(Edge::new(curve, Interval::UNIT, [edge.nodes()[0].clone(), top.clone()]))
    };
    let spokes = edges.iter().map(spoke).collect::<Result<Vec<_>>>()?;
    let sector = |(i, edge): (usize, &Edge)| {
        let sides = [
            (edge.clone(), true),
            (spokes[(i + 1) % edges.len()].clone(), true),
            (Edge::degenerate(top.clone(), Interval::UNIT), true),
            (spokes[i].clone(), false),
        ];
        patch(sides, normal, |uv| faded(at(edge, uv.x), uv.y))
    };
    edges.iter().enumerate().map(sector).collect()
}

/// The faces within edges that run head to tail.
pub fn faces(edges: &[Edge]) -> Result<Vec<Face>> {
    let rim = edges.iter().flat_map(|edge| Interval::UNIT.parts(STEPS).map(|part| at(edge, part.lo)));
    let (centre, area) = polygon::centre_and_area(&rim.collect::<Vec<_>>());
    let normal = area.try_normalize().ok_or_else(|| error!(Geometry, "the loop encloses no area"))?;
    coons_patch(edges, normal).map(|face| vec![face]).or_else(|_| dome(edges, centre, normal))
}
