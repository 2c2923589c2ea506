//! Walking over surfaces and meshes, and rounding the edge between two meshes.

use super::prelude::*;
use super::rewrite;
use crate::toolkit::analysis::mesh_march;
use crate::toolkit::analysis::rounding::Round;
use crate::toolkit::surfaces::march::{Course, March};

pub type UserSrfMarchType = c_int;
pub const USER_SRF_MARCH_ISO_PARAM: UserSrfMarchType = 0;
pub const USER_SRF_MARCH_ISOCLINES: UserSrfMarchType = 1;
pub const USER_SRF_MARCH_ORTHOCLINES: UserSrfMarchType = 2;
pub const USER_SRF_MARCH_PRIN_CRVTR: UserSrfMarchType = 3;

const MOST_STEPS: f64 = 1e6;

fn course(code: UserSrfMarchType) -> Result<Course> {
    let all = [Course::Parametric, Course::Isocline, Course::Orthocline, Course::Principal];
    all.get(code as usize).copied().ok_or_else(|| error!(Construction, "{code} is not a type of march"))
}

/// Returns the polyline in space of a walk over a surface, in `FineNess` steps; it ends early at a side that is not
/// closed. It runs along `DirOrig` in (u, v); or keeps the normal's angle to `DirOrig`; or crosses such lines squarely;
/// or follows the line of curvature nearest to `DirOrig`. A negative length goes the other way. The three optional
/// surfaces are not needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserMarchOnSurface(
    MarchType: UserSrfMarchType,
    UVOrig: ConstCagdUVTypeArg,
    DirOrig: ConstCagdVTypeArg,
    Srf: *const CagdSrfStruct,
    NSrf: *const CagdSrfStruct,
    DuSrf: *const CagdSrfStruct,
    DvSrf: *const CagdSrfStruct,
    Length: CagdRType,
    FineNess: CagdRType,
    ClosedInU: CagdBType,
    ClosedInV: CagdBType,
) -> *mut IPPolygonStruct {
    call("UserMarchOnSurface", || {
        [NSrf, DuSrf, DvSrf].into_iter().try_for_each(|own| own.optional_node().map(drop))?;
        ensure!(
            FineNess > 0.0 && FineNess <= MOST_STEPS,
            Range,
            "the steps, {FineNess}, are not above 0 and up to {MOST_STEPS}"
        );
        let (closed, way) = ([ClosedInU != 0, ClosedInV != 0], raw::point(DirOrig, "the direction")?);
        let march = March::new(&*Srf.value()?, closed, course(MarchType)?, way)?;
        give(Polygon::open(march.walk(
            raw::uv(UVOrig, "the start")?,
            raw::real(Length, "the length")?,
            FineNess.ceil() as usize,
        )?))
    })
}

/// Returns the polyline of a walk over a mesh from a point of it; a negative length goes the other way. It keeps the v
/// of the vertices' "uvvals"; or keeps the z of their normals; or climbs that; or follows their attribute "D1", a text
/// of three numbers. Neighbours are found by position.
/// `PlHead` is only a hint.
#[unsafe(no_mangle)]
pub extern "C" fn UserMarchOnPolygons(
    PObj: *const IPObjectStruct,
    MarchType: UserSrfMarchType,
    PlHead: *const IPPolygonStruct,
    VHead: *mut IPVertexStruct,
    Length: CagdRType,
) -> *mut IPPolygonStruct {
    call("UserMarchOnPolygons", || {
        let (object, start, _) = (PObj.value()?, VHead.value()?.point, PlHead.node()?);
        let (_, polygons) = object.polygons().coded(USER_ERR_EXPCT_POLY_OBJ)?;
        give(Polygon::open(mesh_march::walk(polygons, course(MarchType)?, start, raw::real(Length, "the length")?)?))
    })
}

/// Rounds two chains of polygons, in place, along the polylines that they share, with the radius `RoundRadius` times
/// `RoundShape`. Polygons near the edge are cut into triangles, so the chains grow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn User2PolyMeshRoundEdge(
    Pl1: *mut IPPolygonStruct,
    Pl2: *mut IPPolygonStruct,
    Edge12: *const IPPolygonStruct,
    RoundRadius: IrtRType,
    RoundShape: IrtRType,
) -> c_int {
    call("User2PolyMeshRoundEdge", || {
        let radius = raw::size(RoundRadius, "the radius")? * raw::size(RoundShape, "the shape")?;
        ensure!(radius > 0.0, Range, "the radius or the shape is 0");
        ensure!(Pl1.node()? != Pl2.node()?, Reference, "the two meshes are one");
        let meshes = [Pl1.chain()?, Pl2.chain()?];
        let round = Round::new([&meshes[0], &meshes[1]], &Edge12.chain()?, radius)?;
        let [first, second] = [0, 1].map(|side| round.applied(side, &meshes[side]));
        ensure!(!first.is_empty() && !second.is_empty(), Degenerate, "a mesh has no area");
        rewrite(Pl1, first).and_then(|()| rewrite(Pl2, second)).map(|()| 1)
    })
}
