//! The return codes, which become `egadsErrors.h`.

#![allow(dead_code, reason = "clients compile against the whole table")]

use std::ffi::c_int;

use kernel::error::Kind;

/// No: outside, or not the same.
pub const EGADS_OUTSIDE: c_int = 1;
/// Done, or yes.
pub const EGADS_SUCCESS: c_int = 0;
/// No such item or file.
pub const EGADS_NOTFOUND: c_int = -1;
/// A handle is NULL.
pub const EGADS_NULLOBJ: c_int = -2;
/// A pointer is not a handle.
pub const EGADS_NOTOBJ: c_int = -3;
/// Out of memory.
pub const EGADS_MALLOC: c_int = -4;
/// A bad index, name or length.
pub const EGADS_INDEXERR: c_int = -5;
/// A name is NULL.
pub const EGADS_NONAME: c_int = -6;
/// Data is missing, or an output pointer is NULL.
pub const EGADS_NODATA: c_int = -7;
/// The objects are in different contexts.
pub const EGADS_MIXCNTX: c_int = -8;
/// A context is wanted, or not allowed.
pub const EGADS_NOTCNTX: c_int = -9;
/// A transform is wanted, or not allowed.
pub const EGADS_NOTXFORM: c_int = -10;
/// The object already has an owner.
pub const EGADS_REFERCE: c_int = -11;
/// Not the topology that is wanted.
pub const EGADS_NOTTOPO: c_int = -12;
/// A deleted handle, or empty input.
pub const EGADS_EMPTY: c_int = -13;
/// Not a tessellation.
pub const EGADS_NOTTESS: c_int = -14;
/// Not the geometry that is wanted.
pub const EGADS_NOTGEOM: c_int = -15;
/// A value is out of range, or not a number.
pub const EGADS_RANGERR: c_int = -16;
/// The file did not load.
pub const EGADS_NOLOAD: c_int = -17;
/// Not a model.
pub const EGADS_NOTMODEL: c_int = -18;
/// The file could not be written.
pub const EGADS_WRITERR: c_int = -19;
/// Not a body.
pub const EGADS_NOTBODY: c_int = -20;
/// Invalid geometry.
pub const EGADS_GEOMERR: c_int = -21;
/// Invalid topology.
pub const EGADS_TOPOERR: c_int = -22;
/// A construction failed.
pub const EGADS_CONSTERR: c_int = -23;
/// Degenerate geometry or topology.
pub const EGADS_DEGEN: c_int = -24;
/// Axes are not perpendicular.
pub const EGADS_NOTORTHO: c_int = -25;
/// A transform scales unevenly.
pub const EGADS_BADSCALE: c_int = -26;
/// A fault inside the library, which was caught.
pub const EGADS_OCSEGFLT: c_int = -27;
/// Counts do not match, or the object belongs to a model.
pub const EGADS_TOPOCNT: c_int = -28;
/// An attribute cannot be used.
pub const EGADS_ATTRERR: c_int = -29;
/// It is already there.
pub const EGADS_EXISTS: c_int = -30;
/// The tessellation is open where it must be closed, or the reverse.
pub const EGADS_TESSTATE: c_int = -31;
/// Data could not be read.
pub const EGADS_READERR: c_int = -32;
/// The context belongs to another thread.
pub const EGADS_CNTXTHRD: c_int = -33;
/// A sequence is misused, or points do not close.
pub const EGADS_SEQUERR: c_int = -34;
/// An effective face has no map of parameters.
pub const EGADS_UVMAP: c_int = -35;
/// An effective object is not allowed.
pub const EGADS_EFFCTOBJ: c_int = -36;
/// The result is extrapolated.
pub const EGADS_EXTRAPOL: c_int = -37;

pub fn of(kind: Kind) -> c_int {
    match kind {
        Kind::NotFound => EGADS_NOTFOUND,
        Kind::NullObject => EGADS_NULLOBJ,
        Kind::NotObject => EGADS_NOTOBJ,
        Kind::Memory => EGADS_MALLOC,
        Kind::Index => EGADS_INDEXERR,
        Kind::NoName => EGADS_NONAME,
        Kind::NoData => EGADS_NODATA,
        Kind::MixedContexts => EGADS_MIXCNTX,
        Kind::NotContext => EGADS_NOTCNTX,
        Kind::NotTransform => EGADS_NOTXFORM,
        Kind::Reference => EGADS_REFERCE,
        Kind::NotTopology => EGADS_NOTTOPO,
        Kind::Empty => EGADS_EMPTY,
        Kind::NotTessellation => EGADS_NOTTESS,
        Kind::NotGeometry => EGADS_NOTGEOM,
        Kind::Range => EGADS_RANGERR,
        Kind::Load => EGADS_NOLOAD,
        Kind::NotModel => EGADS_NOTMODEL,
        Kind::Write => EGADS_WRITERR,
        Kind::NotBody => EGADS_NOTBODY,
        Kind::Geometry => EGADS_GEOMERR,
        Kind::Topology => EGADS_TOPOERR,
        Kind::Construction => EGADS_CONSTERR,
        Kind::Degenerate => EGADS_DEGEN,
        Kind::NotOrthogonal => EGADS_NOTORTHO,
        Kind::BadScale => EGADS_BADSCALE,
        Kind::TopologyCount => EGADS_TOPOCNT,
        Kind::Attribute => EGADS_ATTRERR,
        Kind::Exists => EGADS_EXISTS,
        Kind::TessellationState => EGADS_TESSTATE,
        Kind::Read => EGADS_READERR,
        Kind::Thread => EGADS_CNTXTHRD,
        Kind::Sequence => EGADS_SEQUERR,
        Kind::UvMap => EGADS_UVMAP,
        Kind::Effective => EGADS_EFFCTOBJ,
    }
}
