//! The last steps for each body that is read: it is split as the options ask, checked, and marked if it is not valid.

use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use super::{Found, cover_gaps, rough_bounds};
use crate::io::{LoadOptions, Part, Step};
use kernel::topo::check::{self, Defect, Finding};
use kernel::topo::{Body, History, Shape, Value, divide};

/// The most that a gap may exceed a file's tolerance by, as a factor, for the tolerance to be raised without a word.
const SAMPLED: f64 = 2.0;

/// The widest overlap of two edges at a cusp that its node is made to hold, as a share of the face's size.
const WIDEST_CUSP: f64 = 1e-3;

/// The most cusps of one face that are looked for. Each is found only when the one before has been mended.
const MOST_CUSPS: usize = 8;

/// The part, and what there is to say about it.
pub fn finished(found: &Found, path: &Path, options: LoadOptions) -> (Option<Part>, Vec<String>) {
    let (Some(original), mut warnings) = (&found.body, Vec::new()) else { return (None, Vec::new()) };
    let (mut body, mut history) = (original.clone(), History::default());
    let is_checked = !options.keep_loose;
    let steps: [(bool, &str, Step); 3] = [
        (options.unify, "unified", kernel::model::unify::unify),
        (is_checked && !options.keep_closed, "split", options.halve_closed.unwrap_or(divide::halve_closed)),
        (is_checked && options.cut_creases, "split", divide::cut_at_creases),
    ];
    for (_, verb, step) in steps.into_iter().filter(|step| step.0) {
        match step(&body, &mut history) {
            Ok(changed) => body = changed,
            Err(error) => warnings.push(format!("{}: it could not be {verb}: {error}", found.origin)),
        }
    }
    let is_changed = |body: &Body| body.id() != original.id();
    if is_changed(&body) {
        cover_gaps(&body, |edge| original.index().find(edge.id()).is_none());
    }
    let mut findings = if is_checked { faults(&body, found.is_turned) } else { Vec::new() };
    if let Some(first) = findings.first().filter(|_| is_changed(&body) && faults(original, found.is_turned).is_empty())
    {
        warnings.push(format!("{}: it is left as it is, since splitting it gives a fault: {first}", found.origin));
        (body, findings) = (original.clone(), Vec::new());
    }
    let mut labels = if is_changed(&body) { history.inherit(&found.labels, &body) } else { found.labels.clone() };
    if let Some(first) = findings.first() {
        warnings.push(format!("{}: it is not valid ({} faults): {first}", found.origin, findings.len()));
    }
    if !found.is_whole || !findings.is_empty() {
        labels.entry(body.id()).or_default().put(".invalid", Value::text(path.as_os_str().as_bytes()));
    }
    (Some(Part { body, labels }), warnings)
}

/// What is wrong with a body, once it has the tolerances that a file understates or cannot state.
fn faults(body: &Body, is_turned: bool) -> Vec<Finding> {
    let index = body.index();
    let mut findings = if is_turned {
        check::local_findings_of_turned(body)
    } else {
        check::local_findings(&Shape::Body(body.clone()))
    };
    // Edges that leave a node at a tangent are only known to within a tolerance, and may start on the wrong sides.
    let blurs_cusp = |finding: &mut Finding| {
        let Defect::Crossing { at } = finding.defect else { return false };
        let face = &index.faces[finding.place];
        let widest = WIDEST_CUSP * rough_bounds(face.coedges()).diagonal();
        let cusp = check::cusp_at(face, at).filter(|&(node, width)| node.tolerance() < width && width <= widest);
        cusp.map(|(node, width)| node.set_tolerance(width)).is_some()
    };
    for _ in 0..MOST_CUSPS {
        let blurred: Vec<usize> = findings.extract_if(.., blurs_cusp).map(|finding| finding.place).collect();
        findings.extend(blurred.into_iter().flat_map(|place| check::new_face_findings(index, place, |_| true)));
    }
    // A tolerance that a writer took from samples of a gap falls a little short of it.
    findings.retain(|finding| match finding.defect {
        Defect::FaceGap { distance, allowed, .. } if distance <= SAMPLED * allowed => {
            index.edges[finding.place].cover(distance);
            false
        }
        _ => true,
    });
    findings
}
