//! The structs of EGADS that CAPS compiles against. Their doc comments become those of `egadsStructs.h`.
//!
//! They have EGADS' layout, so that a CAPS which was built on EGADS' headers reads the same fields.

#![allow(dead_code, reason = "clients read the fields")]

use std::ffi::{c_char, c_int, c_void};

use super::types::{egBary, ego};

/// The value of an attribute. One number is held in place, and several in a list.
#[repr(C)]
pub union egAttrValue {
    pub integer: c_int,
    pub integers: *mut c_int,
    pub real: f64,
    pub reals: *mut f64,
    pub string: *mut c_char,
}

/// An attribute, as CAPS keeps those of its own objects. Those of a handle are reached by `EG_attributeRet` alone.
#[repr(C)]
pub struct egAttr {
    pub name: *mut c_char,
    pub r#type: c_int,
    pub length: c_int,
    pub vals: egAttrValue,
}

/// The indices of the attributes that share a name.
#[repr(C)]
pub struct egAttrSeq {
    pub root: *mut c_char,
    pub nSeq: c_int,
    pub attrSeq: *mut c_int,
}

#[repr(C)]
pub struct egAttrs {
    pub nattrs: c_int,
    pub attrs: *mut egAttr,
    pub nseqs: c_int,
    pub seqs: *mut egAttrSeq,
}

/// The mesh of a Face. Only `npts`, `ntris` and `tfi` are set; `EG_getTessFace` gives the lists.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct egTess2D {
    pub mKnots: ego,
    pub xyz: *mut f64,
    pub uv: *mut f64,
    pub global: *mut c_int,
    pub ptype: *mut c_int,
    pub pindex: *mut c_int,
    pub bary: *mut egBary,
    pub frame: *mut c_int,
    pub frlps: *mut c_int,
    pub tris: *mut c_int,
    pub tric: *mut c_int,
    pub patch: *mut c_void,
    pub npts: c_int,
    pub nframe: c_int,
    pub nfrlps: c_int,
    pub ntris: c_int,
    pub npatch: c_int,
    /// 1 if all the triangles are halves of quadrilaterals, as those of a grid are.
    pub tfi: c_int,
}

/// What the `blind` of a Body's tessellation points to, for reading. Only `src`, `tess2d`, `nEdge` and `nFace` are set.
#[repr(C)]
pub struct egTessel {
    /// The Body.
    pub src: ego,
    pub xyzs: *mut f64,
    pub tess1d: *mut c_void,
    /// One for each Face.
    pub tess2d: *mut egTess2D,
    pub globals: *mut c_int,
    pub params: [f64; 6],
    pub tparam: [f64; 2],
    pub nGlobal: c_int,
    pub nEdge: c_int,
    pub nFace: c_int,
    pub nu: c_int,
    pub nv: c_int,
    pub done: c_int,
}

impl egTess2D {
    // SAFETY: it has only numbers and raw pointers, for which zero is a value.
    pub(super) const EMPTY: Self = unsafe { std::mem::zeroed() };
}

impl egTessel {
    // SAFETY: as above.
    pub(super) const EMPTY: Self = unsafe { std::mem::zeroed() };
}
