//! The constants and structs, which become `egadsTypes.h`.

#![allow(dead_code, reason = "clients compile against all of them")]

use std::ffi::{c_int, c_short, c_void};

/// The release of EGADS whose interface this is.
pub const EGADSMAJOR: c_int = 1;
pub const EGADSMINOR: c_int = 24;

/// The first field of every object.
pub const MAGIC: c_int = 98789;

/// The number of settings of `EG_setTessParam`.
pub const MTESSPARAM: c_int = 2;

/// Classes.
pub const CONTXT: c_int = 0;
pub const TRANSFORM: c_int = 1;
pub const TESSELLATION: c_int = 2;
pub const NIL: c_int = 3;
pub const EMPTY: c_int = 4;
pub const REFERENCE: c_int = 5;
pub const PCURVE: c_int = 10;
pub const CURVE: c_int = 11;
pub const SURFACE: c_int = 12;
pub const NODE: c_int = 20;
pub const EDGE: c_int = 21;
pub const LOOP: c_int = 22;
pub const FACE: c_int = 23;
pub const SHELL: c_int = 24;
pub const BODY: c_int = 25;
pub const MODEL: c_int = 26;
pub const EEDGE: c_int = 31;
pub const ELOOPX: c_int = 32;
pub const EFACE: c_int = 33;
pub const ESHELL: c_int = 34;
pub const EBODY: c_int = 35;

/// Types of curve and pcurve. The last four are types of surface too.
pub const LINE: c_int = 1;
pub const CIRCLE: c_int = 2;
pub const ELLIPSE: c_int = 3;
pub const PARABOLA: c_int = 4;
pub const HYPERBOLA: c_int = 5;
pub const TRIMMED: c_int = 6;
pub const BEZIER: c_int = 7;
pub const BSPLINE: c_int = 8;
pub const OFFSET: c_int = 9;

/// Types of surface.
pub const PLANE: c_int = 1;
pub const SPHERICAL: c_int = 2;
pub const CYLINDRICAL: c_int = 3;
pub const REVOLUTION: c_int = 4;
pub const TOROIDAL: c_int = 5;
pub const CONICAL: c_int = 10;
pub const EXTRUSION: c_int = 11;

/// Senses.
pub const SREVERSE: c_int = -1;
pub const SINNER: c_int = -1;
pub const NOMTYPE: c_int = 0;
pub const SFORWARD: c_int = 1;
pub const SOUTER: c_int = 1;

/// Types of topology.
pub const ONENODE: c_int = 1;
pub const TWONODE: c_int = 2;
pub const OPEN: c_int = 3;
pub const CLOSED: c_int = 4;
pub const DEGENERATE: c_int = 5;
pub const WIREBODY: c_int = 6;
pub const FACEBODY: c_int = 7;
pub const SHEETBODY: c_int = 8;
pub const SOLIDBODY: c_int = 9;

/// Types of attribute.
pub const ATTRINT: c_int = 1;
pub const ATTRREAL: c_int = 2;
pub const ATTRSTRING: c_int = 3;
pub const ATTRCSYS: c_int = 12;
pub const ATTRPTR: c_int = 13;

/// Boolean operations.
pub const SUBTRACTION: c_int = 1;
pub const INTERSECTION: c_int = 2;
pub const FUSION: c_int = 3;
pub const SPLITTER: c_int = 4;

/// Primitive solids.
pub const BOX: c_int = 1;
pub const SPHERE: c_int = 2;
pub const CONE: c_int = 3;
pub const CYLINDER: c_int = 4;
pub const TORUS: c_int = 5;

/// The parameter that an isocline holds.
pub const UISO: c_int = 0;
pub const VISO: c_int = 1;

/// Where a face of a fillet, chamfer or hollow comes from.
pub const NODEOFF: c_int = 1;
pub const EDGEOFF: c_int = 2;
pub const FACEDUP: c_int = 3;
pub const FACECUT: c_int = 4;
pub const FACEOFF: c_int = 5;

/// What a handle points to. It never moves, and stays readable after the object is deleted, with the class `EMPTY`.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct egObject {
    pub magicnumber: c_int,
    pub oclass: c_short,
    pub mtype: c_short,
    /// Always NULL.
    pub attrs: *mut c_void,
    /// Of the tessellation of a Body, an `egTessel`; otherwise private.
    pub blind: *mut c_void,
    /// The context, body or model that owns the object.
    pub topObj: *mut egObject,
    /// Always NULL.
    pub tref: *mut egObject,
    /// The neighbours in the context's list.
    pub prev: *mut egObject,
    pub next: *mut egObject,
}

/// A handle.
pub type ego = *mut egObject;

/// A place in a triangle: its index, and the weights of its first two corners.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct egBary {
    pub tri: c_int,
    pub w: [f64; 2],
}
