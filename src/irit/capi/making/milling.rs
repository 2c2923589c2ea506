//! Tool paths for three-axis milling.

use super::prelude::*;
use super::{chosen, shape};
use crate::toolkit::milling::{Machining, Pocket, contour};
use formats::io::file;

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
/// With a `TPathSpace` of 0 there are only the latter. Unless `TrimSelfInters` is set, the last pass follows each wall
/// all the way, and so gouges wherever the tool does not fit.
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
        let pocket = Pocket {
            radius: raw::size(ToolRadius, "the tool's radius")?,
            allowance: raw::size(RoughOffset, "the offset for roughing")?,
            space: raw::size(TPathSpace, "the space between paths")?,
            join: raw::size(TPathJoin, "the distance for joining")?,
            resolution: resolution(Units)?,
            is_trimmed: TrimSelfInters != 0,
        };
        give_paths(pocket.paths(&shape(PObj)?))
    })
}

/// How tool paths are run. Lengths are in the `Units`, and feeds in those for each minute.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct LF_IritGCodeStruct {
    pub Units: UserNCGCodeUnitType,
    /// The height at which the tool travels between paths. It must be above all of them.
    pub SafeZ: IrtRType,
    pub Feed: IrtRType,
    /// The feed on the way down to a path; 0 for `Feed`.
    pub PlungeFeed: IrtRType,
    /// Clockwise turns for each minute; 0 to leave the spindle alone.
    pub SpindleSpeed: IrtRType,
    /// The number of the tool to change to; 0 for no change.
    pub Tool: c_int,
    /// How far below themselves the paths are cut, as those of a pocket must be; 0 to cut them where they are.
    pub Depth: IrtRType,
    /// The most of `Depth` that one pass takes; 0 for all of it.
    pub StepDown: IrtRType,
}

/// Writes the polylines and curves of an object, in their order, as a program of G-code for a three-axis mill. They are
/// the paths of the tool's tip. A file is never overwritten.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_iritSaveGCode(
    Paths: *const IPObjectStruct,
    FileName: *const c_char,
    Params: *const LF_IritGCodeStruct,
) -> c_int {
    call("LF_iritSaveGCode", || {
        let (paths, own) = (shape(Paths)?, *read_struct(Params, "the parameters")?);
        let machining = Machining {
            resolution: resolution(own.Units)?,
            is_metric: own.Units == USER_NC_GCODE_UNIT_MM,
            safe_z: raw::real(own.SafeZ, "SafeZ")?,
            feed: raw::size(own.Feed, "Feed")?,
            plunge_feed: raw::size(if own.PlungeFeed == 0.0 { own.Feed } else { own.PlungeFeed }, "PlungeFeed")?,
            spindle_speed: raw::size(own.SpindleSpeed, "SpindleSpeed")?,
            tool: raw::count(own.Tool, "the tool")?,
            depth: raw::size(own.Depth, "Depth")?,
            step_down: raw::size(own.StepDown, "StepDown")?,
        };
        let program = machining.program(&paths).coded(USER_ERR_NC_INVALID_PARAM)?;
        file::create(raw::path(FileName)?, program.as_bytes()).map(|()| 1)
    })
}
