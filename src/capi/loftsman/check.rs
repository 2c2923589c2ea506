//! The validity checker's findings.

use crate::capi::egads::classes;
use crate::capi::egads::prelude::*;
use crate::topo::check::{self, Defect, Finding};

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

/// One thing that is wrong with topology.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct lfFinding {
    /// What is wrong: one of the constants above.
    pub defect: c_int,
    /// The class of the entity at fault, and its index below the object that was checked.
    pub oclass: c_int,
    pub index: c_int,
    /// Where it is wrong.
    pub xyz: [f64; 3],
    /// By how much: a distance, or the volume of a Shell that is inside out; 0 if there is no such measure.
    pub size: f64,
    /// All of that in words.
    pub message: [c_char; 256],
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
    };
    let ((at, size), mut message) = (finding.defect.place_and_size(), [0; 256]);
    message.iter_mut().take(255).zip(finding.to_string().bytes()).for_each(|(slot, byte)| *slot = byte as c_char);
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
    entry("LF_checkTopology", object, || {
        raw::offer(count, 0);
        raw::offer(findings, null_mut());
        let found: Vec<lfFinding> = check::findings(Handle::get(object)?.shape()?).iter().map(exported).collect();
        raw::offer(count, found.len() as c_int);
        if !findings.is_null() {
            raw::put_block(findings, &found)?;
        }
        Ok(found.is_empty())
    })
}
