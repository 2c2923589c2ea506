//! What is done to the bodies of a foreign file: small faults are mended, closed faces split, and the rest reported.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::{LoadOptions, Model, Part};
use crate::error::Result;
use crate::math::parallel;
use crate::topo::{Attributes, Body, BodyKind, Face, History, Labels, Shape, Shell, Value, check, divide, orient};

pub fn imported(bodies: Vec<Body>, path: &Path, options: LoadOptions) -> Result<Model> {
    let mut model = Model::default();
    for (place, body) in bodies.into_iter().enumerate() {
        let mut warn = |text: String| model.warnings.push(format!("{}: body {}: {text}", path.display(), place + 1));
        cover_gaps(&body);
        let mut body = turned(&body);
        type Step = fn(&Body, &mut History) -> Result<Body>;
        let steps: [(bool, Step); 2] =
            [(!options.keep_closed, divide::halve_closed), (options.cut_creases, divide::cut_at_creases)];
        for (_, step) in steps.into_iter().filter(|step| step.0) {
            match step(&body, &mut History::default()) {
                Ok(split) => body = split,
                Err(error) => warn(format!("it could not be split: {error}")),
            }
        }
        cover_gaps(&body);
        let (findings, mut labels) = (check::findings(&Shape::Body(body.clone())), Labels::default());
        if let Some(first) = findings.first() {
            warn(format!("it is not valid ({} faults): {first}", findings.len()));
            labels
                .entry(body.id())
                .or_insert_with(Attributes::default)
                .put(".invalid", Value::text(path.as_os_str().as_bytes()));
        }
        model.parts.push(Part { body, labels });
    }
    Ok(model)
}

/// Grows tolerances to the gaps that are there, up to a small share of the body's size.
fn cover_gaps(body: &Body) {
    const WIDEST: f64 = 1e-3;
    let index = body.index();
    let widest = WIDEST * crate::math::Aabb::around(index.edges.iter().map(|edge| edge.bounds())).diagonal();
    let gaps = parallel::map(&index.faces, |face| {
        face.coedges().map(|coedge| coedge.gap(face.surface()).0).collect::<Vec<_>>()
    });
    for (coedge, gap) in index.faces.iter().flat_map(Face::coedges).zip(gaps.concat()).filter(|(_, gap)| *gap <= widest)
    {
        coedge.edge.cover(gap);
    }
    for edge in &index.edges {
        let ends = edge.nodes().iter().zip(edge.range().ends().map(|t| edge.point(t)));
        ends.filter(|(node, end)| node.point().distance(*end) <= widest).for_each(|(node, end)| node.cover(end));
    }
}

/// The body with its loops running the right way round, and a solid's faces pointing out of its material.
fn turned(body: &Body) -> Body {
    let face = |face: &Face| {
        let is_wrong = |place: usize| {
            (face.loops()[place].trim().area() > 0.0) != (place == face.outer())
                && !crate::topo::split::is_slit(&face.loops()[place])
        };
        if !(0..face.loops().len()).any(is_wrong) {
            return face.clone();
        }
        let loops = face
            .loops()
            .iter()
            .enumerate()
            .map(|(place, ring)| if is_wrong(place) { ring.reversed() } else { ring.clone() });
        face.with_loops(loops.collect(), face.outer())
    };
    let shells = body.shells().iter().map(|shell| Shell::new(shell.faces().iter().map(face).collect()));
    Body::from(match body.kind() {
        BodyKind::Wire(_) => return body.clone(),
        BodyKind::Face(own) => BodyKind::Face(face(own)),
        BodyKind::Sheet(_) => BodyKind::Sheet(shells.collect()),
        &BodyKind::Solid { outer, .. } => {
            let outward = |(place, shell): (usize, Shell)| match shell.is_closed() {
                true => orient::facing(&Shell::new(orient::agreeing(shell.faces())), place == outer),
                false => shell,
            };
            BodyKind::Solid { shells: shells.enumerate().map(outward).collect(), outer }
        }
    })
}
