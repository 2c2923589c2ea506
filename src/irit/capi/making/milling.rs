//! Tool paths for three-axis milling.

use super::prelude::*;
use super::{chosen, shape};
use crate::toolkit::milling::{Pocket, contour};

pub type UserNCGCodeUnitType = c_int;
pub const USER_NC_GCODE_UNIT_INCHES: UserNCGCodeUnitType = 0;
pub const USER_NC_GCODE_UNIT_MM: UserNCGCodeUnitType = 1;

/// A hundredth of a millimetre.
fn resolution(units: UserNCGCodeUnitType) -> Result<f64> {
    chosen(&[0.01 / 25.4, 0.01], units, "the unit").coded(USER_ERR_NC_INVALID_PARAM)
}

fn give_paths(paths: Result<Vec<Vec<DVec3>>>) -> Result<*mut IPObjectStruct> {
    give(Object::from_polylines(paths.coded(USER_ERR_NC_INVALID_PARAM)?.into_iter().map(Polygon::open).collect()))
}

/// Returns the polylines that the tip of a ball of the radius `Offset` follows over polygons or surfaces, from above.
/// Each has a constant y, and every other one runs back. They reach past the object by the radius, and stay at or
/// above `ZBaseLevel`.
#[unsafe(no_mangle)]
pub extern "C" fn UserNCContourToolPath(
    PObj: *const IPObjectStruct,
    Offset: IrtRType,
    ZBaseLevel: IrtRType,
    TPathSpace: IrtRType,
    Units: UserNCGCodeUnitType,
) -> *mut IPObjectStruct {
    call("UserNCContourToolPath", || {
        let (radius, base) = (raw::size(Offset, "the tool's radius")?, raw::real(ZBaseLevel, "the base level")?);
        give_paths(contour(&shape(PObj)?, radius, base, TPathSpace, resolution(Units)?))
    })
}

/// Returns the polylines that the centre of a tool follows to clear what closed curves or polylines surround, but for
/// islands: first rows of constant y that leave `RoughOffset` on the walls, and then closed passes along the walls.
/// With a `TPathSpace` of 0 there are only the latter. An offset that crossed itself would gouge, so offsets are
/// trimmed for either value of `TrimSelfInters`.
#[unsafe(no_mangle)]
pub extern "C" fn UserNCPocketToolPath(
    PObj: *const IPObjectStruct,
    ToolRadius: IrtRType,
    RoughOffset: IrtRType,
    TPathSpace: IrtRType,
    TPathJoin: IrtRType,
    Units: UserNCGCodeUnitType,
    TrimSelfInters: c_int,
) -> *mut IPObjectStruct {
    call("UserNCPocketToolPath", || {
        let _ = TrimSelfInters;
        let pocket = Pocket {
            radius: raw::size(ToolRadius, "the tool's radius")?,
            allowance: raw::size(RoughOffset, "the offset for roughing")?,
            space: raw::size(TPathSpace, "the space between paths")?,
            join: raw::size(TPathJoin, "the distance for joining")?,
            resolution: resolution(Units)?,
        };
        give_paths(pocket.paths(&shape(PObj)?))
    })
}
