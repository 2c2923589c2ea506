//! The validity checker's findings.

use super::smoothness::{Parametric, parametric};
use handles::classes;
use handles::prelude::*;
use kernel::solve::rules::{self, Breach};
use kernel::topo::check::{self, Defect, Finding};

/// An Edge's curve ends beyond the tolerance of its Node.
pub const LF_NODE_GAP: c_int = 1;
/// An Edge is beyond its tolerance from a Face.
pub const LF_FACE_GAP: c_int = 2;
/// A Loop of a Face does not close.
pub const LF_OPEN_LOOP: c_int = 3;
/// The pcurves of a Loop do not meet.
pub const LF_PCURVE_JUMP: c_int = 4;
/// A Loop runs the wrong way round, or encloses nothing.
pub const LF_WRONG_WAY: c_int = 5;
/// An inner Loop lies outside its Face.
pub const LF_STRAY_HOLE: c_int = 6;
/// The boundary of a Face crosses itself.
pub const LF_CROSSING: c_int = 7;
/// An Edge of a solid has a Face on one side only.
pub const LF_FREE_EDGE: c_int = 8;
/// The Faces at an Edge of a solid point to opposite sides.
pub const LF_DISAGREEMENT: c_int = 9;
/// A Shell of a solid points into the material.
pub const LF_INSIDE_OUT: c_int = 10;
/// A void lies outside its solid.
pub const LF_STRAY_VOID: c_int = 11;
/// A spline is periodic, or its end knots are not repeated once more than its degree.
pub const LF_UNCLAMPED: c_int = 12;
/// Neighbouring control points coincide.
pub const LF_REPEATED_POINTS: c_int = 13;
/// A curve or a surface is not in one piece.
pub const LF_BROKEN: c_int = 14;
/// A curve or a surface is not G1.
pub const LF_CREASE: c_int = 15;
/// An Edge is a polyline.
pub const LF_POLYLINE: c_int = 16;
/// Two Edges of a Face meet, other than end to end in one Loop.
pub const LF_EDGES_MEET: c_int = 17;
/// An Edge meets itself, other than by closing.
pub const LF_SELF_CONTACT: c_int = 18;
/// A Face passes through another, or cannot be shown not to.
pub const LF_PENETRATION: c_int = 19;
/// A Face passes through itself, or lies on itself.
pub const LF_SELF_PENETRATION: c_int = 20;

/// One thing that is wrong with topology.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct lfFinding {
    /// What is wrong: one of the constants above.
    pub defect: c_int,
    /// The class of the entity at fault, and its index below the object that was checked; 0 for geometry itself.
    pub oclass: c_int,
    pub index: c_int,
    /// Where it is wrong.
    pub xyz: [f64; 3],
    /// By how much: a distance, an angle, or the volume of a Shell that is inside out; 0 if there is no such measure.
    pub size: f64,
    /// All of that in words.
    pub message: [c_char; 256],
}

fn message(text: &str) -> [c_char; 256] {
    let mut message = [0; 256];
    message.iter_mut().take(255).zip(text.bytes()).for_each(|(slot, byte)| *slot = byte as c_char);
    message
}

/// `geometry` is the class of the object that was checked.
fn exported_breach(finding: &rules::Finding, geometry: c_int) -> lfFinding {
    let (defect, size) = match finding.breach {
        Breach::Unclamped(_) => (LF_UNCLAMPED, 0.0),
        Breach::RepeatedPoints { .. } => (LF_REPEATED_POINTS, 0.0),
        Breach::Gap { .. } => (LF_BROKEN, 0.0),
        Breach::Crease { angle, .. } => (LF_CREASE, angle),
        Breach::Polyline { .. } => (LF_POLYLINE, 0.0),
        Breach::Touch(_) => (LF_EDGES_MEET, 0.0),
        Breach::SelfContact => (LF_SELF_CONTACT, 0.0),
    };
    let (oclass, index, text) = match finding.entity {
        Some((class, place)) => {
            (classes::code(class), place as c_int + 1, format!("{class:?} {}: {}", place + 1, finding.breach))
        }
        None => (geometry, 0, finding.breach.to_string()),
    };
    lfFinding { defect, oclass, index, xyz: finding.at.to_array(), size, message: message(&text) }
}

fn exported(finding: &Finding) -> lfFinding {
    let defect = match finding.defect {
        Defect::NodeGap { .. } => LF_NODE_GAP,
        Defect::FaceGap { .. } => LF_FACE_GAP,
        Defect::OpenLoop { .. } => LF_OPEN_LOOP,
        Defect::Jump { .. } => LF_PCURVE_JUMP,
        Defect::WrongWay { .. } => LF_WRONG_WAY,
        Defect::StrayHole { .. } => LF_STRAY_HOLE,
        Defect::Crossing { .. } => LF_CROSSING,
        Defect::FreeEdge { .. } => LF_FREE_EDGE,
        Defect::Disagreement { .. } => LF_DISAGREEMENT,
        Defect::InsideOut { .. } => LF_INSIDE_OUT,
        Defect::StrayVoid { .. } => LF_STRAY_VOID,
        Defect::Penetration { .. } | Defect::Undecided { .. } => LF_PENETRATION,
        Defect::SelfPenetration { .. } => LF_SELF_PENETRATION,
    };
    let ((at, size), message) = (finding.defect.place_and_size(), message(&finding.to_string()));
    lfFinding {
        defect,
        oclass: classes::code(finding.class),
        index: finding.place as c_int + 1,
        xyz: at.to_array(),
        size,
        message,
    }
}

/// Checks topology from a Node to a Body, and lists what is wrong with it. Free the list, which is NULL if it is empty.
/// Returns `EGADS_SUCCESS` if the topology is valid, and `EGADS_OUTSIDE` if it is not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_checkTopology(object: ego, count: *mut c_int, findings: *mut *mut lfFinding) -> c_int {
    super::clear_list(count, findings);
    entry("LF_checkTopology", object, || {
        let found: Vec<lfFinding> = check::findings(Handle::get(object)?.shape()?).iter().map(exported).collect();
        super::put_list(count, findings, &found).map(|()| found.is_empty())
    })
}

/// As `LF_checkTopology`, for geometry too, and with the stricter rules from `LF_UNCLAMPED` to `LF_SELF_CONTACT`. Other
/// systems may need those to be kept; this one does not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_checkStrict(object: ego, count: *mut c_int, findings: *mut *mut lfFinding) -> c_int {
    super::clear_list(count, findings);
    entry("LF_checkStrict", object, || {
        let handle = Handle::get(object)?;
        let (defects, breaches) = match handle.shape() {
            Ok(shape) => (check::findings(shape), rules::of_shape(shape)?),
            Err(_) => match parametric(handle)? {
                Parametric::Curve(curve, range) => (Vec::new(), rules::of_curve(curve, range)),
                Parametric::Surface(surface, rect) => (Vec::new(), rules::of_surface(surface, rect)),
            },
        };
        let breaches = breaches.iter().map(|finding| exported_breach(finding, handle.class()));
        let found: Vec<lfFinding> = defects.iter().map(exported).chain(breaches).collect();
        super::put_list(count, findings, &found).map(|()| found.is_empty())
    })
}
