//! Swept tools, and the simulation of five-axis machining.

use std::path::{Path, PathBuf};

use super::dexels::{new_grid, read_heights};
use super::prelude::*;
use crate::toolkit::cutter::{Cutter, Shape};
use crate::toolkit::shop::listed;
use formats::io::{file, unicode};

/// The most stocks that a simulation saves.
const MOST_SAVED: usize = 100;

/// A tool, where it is, and its last motion.
pub struct UserSwpGenInfoStruct {}

impl Opaque for UserSwpGenInfoStruct {
    const NAME: &'static std::ffi::CStr = c"UserSwpGenInfoStruct";
    type State = Cutter;
}

unsafe fn add(tool: *mut UserSwpGenInfoStruct, shape: Result<Shape>) -> Result<()> {
    tool.state_mut()?.shapes.push(shape?);
    Ok(())
}

unsafe fn cone(base: *const f64, bottom: f64, top: f64, height: f64) -> Result<Shape> {
    let radii = [raw::size(bottom, "the radius")?, raw::size(top, "the radius")?];
    Shape::cone(raw::point(base, "the centre")?, radii, raw::real(height, "the height")?)
}

unsafe fn go(tool: *mut UserSwpGenInfoStruct, position: *const f64, axis: *const f64, cuts: bool) -> Result<c_int> {
    let (position, axis) = (raw::point(position, "the position")?, raw::point(axis, "the orientation")?);
    tool.state_mut()?.go(position, axis, cuts).coded(USER_ERR_INVALID_DIR).map(|()| 1)
}

fn read_axis(axis: c_int) -> Result<usize> {
    super::chosen(&[0, 1, 2], axis, "the direction of a plane's normal").coded(USER_ERR_INVALID_DIR)
}

/// Positions and orientations, from lists of six numbers or from the lines of a file.
fn motions(data: &Object) -> Result<Vec<[DVec3; 2]>> {
    let mut rows: Vec<Option<Vec<f64>>> = Vec::new();
    if let Content::Text(name) = &data.content {
        let bytes = file::read(Path::new(name)).map_err(|error| error.within(name))?;
        let text = unicode(&bytes);
        let lines = text
            .trim_start_matches('\u{feff}')
            .lines()
            .map(str::trim)
            .filter(|own| !own.is_empty() && !own.starts_with('#'));
        let words = |line: &str| {
            line.split([' ', '\t', ',', ';']).filter(|own| !own.is_empty()).map(|own| own.parse().ok()).collect()
        };
        rows.extend(lines.map(words));
    } else {
        let numbers = |own: &Object| match own.content {
            Content::Number(value) => Some(vec![value]),
            _ => own.point().ok().map(|point| point.to_array().into()),
        };
        rows.extend(
            data.members()?
                .iter()
                .map(|row| row.leaves().map(numbers).collect::<Option<Vec<_>>>().map(|all| all.concat())),
        );
    }
    let motion = |(index, row): (usize, Option<Vec<f64>>)| {
        let row = row.filter(|own| own.len() == 6 && own.iter().all(|&value| raw::real(value, "").is_ok()));
        let row = row.ok_or_else(|| error!(Range, "motion {} is not six numbers", index + 1))?;
        Ok([DVec3::from_slice(&row), DVec3::from_slice(&row[3..])])
    };
    rows.into_iter().enumerate().map(motion).collect()
}

/// Returns a tool without a shape. Motions carry `ToolOrigin` to their positions, and z to their orientations.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSweepSectionInit(ToolOrigin: *const IrtRType) -> *mut UserSwpGenInfoStruct {
    call("UserSweepSectionInit", || give_state(Cutter::new(raw::point(ToolOrigin, "the tool's origin")?)))
}

/// Frees a tool.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSweepSectionDone(GI: *mut UserSwpGenInfoStruct) -> c_int {
    call("UserSweepSectionDone", || GI.node().and_then(|_| GI.free()).map(|()| 1))
}

/// Adds a sphere to a tool.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecCnstrctToolSph(
    GI: *mut UserSwpGenInfoStruct,
    Center: *mut IrtRType,
    Radius: IrtRType,
) {
    call("UserSwpSecCnstrctToolSph", || {
        add(GI, Shape::sphere(raw::point(Center, "the centre")?, raw::real(Radius, "the radius")?))
    })
}

/// Adds a cylinder that rises along z from `Center`, the middle of its bottom.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecCnstrctToolCyl(
    GI: *mut UserSwpGenInfoStruct,
    Center: *mut IrtRType,
    Radius: IrtRType,
    Height: IrtRType,
) {
    call("UserSwpSecCnstrctToolCyl", || add(GI, cone(Center, Radius, Radius, Height)))
}

/// Adds a cone that rises along z from `Center`, where it has the `MajorRadius`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecCnstrctToolCone(
    GI: *mut UserSwpGenInfoStruct,
    Center: *mut IrtRType,
    MajorRadius: IrtRType,
    MinorRadius: IrtRType,
    Height: IrtRType,
) {
    call("UserSwpSecCnstrctToolCone", || add(GI, cone(Center, MajorRadius, MinorRadius, Height)))
}

/// Adds what a curve in the XZ plane sweeps about z. An end that is off the axis is closed flat.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecCnstrctToolGnrl(GI: *mut UserSwpGenInfoStruct, Profile: *const CagdCrvStruct) {
    call("UserSwpSecCnstrctToolGnrl", || {
        add(GI, Shape::revolved(DVec3::ZERO, &*Profile.value()?).coded(USER_ERR_INVALID_CURVE))
    })
}

/// Drops each shape of a tool that those on the same axis cover.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecElimRedundantToolShapes(GI: *mut UserSwpGenInfoStruct) {
    call("UserSwpSecElimRedundantToolShapes", || GI.state_mut().map(Cutter::simplify))
}

/// Moves a tool without cutting. `Orientation` is the direction of its axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecToolMove(
    GI: *mut UserSwpGenInfoStruct,
    Position: *mut IrtRType,
    Orientation: *mut IrtRType,
) -> c_int {
    call("UserSwpSecToolMove", || go(GI, Position, Orientation, false))
}

/// Cuts straight to a position, while the axis turns evenly to `Orientation`. The envelope is then the whole border
/// of what the tool swept, with both ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecToolCut(
    GI: *mut UserSwpGenInfoStruct,
    Position: *mut IrtRType,
    Orientation: *mut IrtRType,
) -> c_int {
    call("UserSwpSecToolCut", || go(GI, Position, Orientation, true))
}

/// Gives the points at which the line of two planes enters and leaves the last cut, in order, and the outward normals
/// there. Both lists are NULL if it misses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecGetLineEnvelope(
    GI: *mut UserSwpGenInfoStruct,
    PlnNrmlDir1: c_int,
    PlnValue1: IrtRType,
    PlnNrmlDir2: c_int,
    PlnValue2: IrtRType,
    EnvlPts: *mut *mut CagdPtStruct,
    Nrmls: *mut *mut CagdPtStruct,
) -> CagdBType {
    call("UserSwpSecGetLineEnvelope", || {
        [EnvlPts, Nrmls].into_iter().for_each(|own| raw::offer(own, null_mut()));
        let (first, second) = (read_axis(PlnNrmlDir1)?, read_axis(PlnNrmlDir2)?);
        ensure!(first != second, Degenerate, "the two planes are parallel");
        let from = DVec3::AXES[first] * raw::real(PlnValue1, "a plane")?
            + DVec3::AXES[second] * raw::real(PlnValue2, "a plane")?;
        let way = DVec3::AXES[3 - first - second];
        let crossings = GI.state()?.sweep()?.spans(from, way).concat();
        raw::put(EnvlPts, give_list(crossings.iter().map(|own| from + own.at * way))?)?;
        if !Nrmls.is_null() {
            *Nrmls = give_list(crossings.iter().map(|own| own.normal))?;
        }
        Ok(1)
    })
}

/// Gives the closed polylines in which a plane meets the envelope of the last cut, and polylines of the outward
/// normals at their points. Both lists are NULL if it misses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecGetPlaneEnvelope(
    GI: *mut UserSwpGenInfoStruct,
    PlnNrmlDir: c_int,
    PlnValue: IrtRType,
    PlnEnvl: *mut *mut CagdPolylineStruct,
    Nrmls: *mut *mut CagdPolylineStruct,
) -> CagdBType {
    call("UserSwpSecGetPlaneEnvelope", || {
        [PlnEnvl, Nrmls].into_iter().for_each(|own| raw::offer(own, null_mut()));
        let section = GI.state()?.sweep()?.section(read_axis(PlnNrmlDir)?, raw::real(PlnValue, "the plane")?);
        let (points, normals): (Vec<Vec<DVec3>>, Vec<Vec<DVec3>>) =
            section.into_iter().map(|own| own.into_iter().unzip()).unzip();
        raw::put(PlnEnvl, give_list(points)?)?;
        if !Nrmls.is_null() {
            *Nrmls = give_list(normals)?;
        }
        Ok(1)
    })
}

/// Returns the envelope of the last cut as closed triangles.
#[unsafe(no_mangle)]
pub extern "C" fn UserSwpSecGetSrfEnvelope(GI: *mut UserSwpGenInfoStruct) -> *mut IPObjectStruct {
    call("UserSwpSecGetSrfEnvelope", || give(Object::from_polygons(GI.state()?.sweep()?.surface())))
}

/// Returns a list of a tool's exact surfaces, where it now is.
#[unsafe(no_mangle)]
pub extern "C" fn UserSwpSecRenderTool(GI: *mut UserSwpGenInfoStruct) -> *mut IPObjectStruct {
    call("UserSwpSecRenderTool", || {
        let tool = GI.state()?;
        let surfaces = tool.shapes.iter().map(Shape::surfaces).collect::<Result<Vec<_>>>()?.concat();
        give(listed(SplineKind::Surface, surfaces).transformed(&tool.placement()))
    })
}

/// Cuts a stock with a tool that goes from each pose of `MotionData` to the next, and returns what is left as
/// `UserDexelTriangulateDxGrid` does. `MotionData` is a list of lists of a position and an orientation, or the name of
/// a file with six such numbers on each line. `GridOrigin` and `GridEnd` hold two coordinates. Unless `OutputSavePath`
/// is empty, up to 100 stocks are saved as grids, under that prefix, the number of cuts so far and ".dxl".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn UserSwpSecMachiningSimulation(
    ToolProfile: *const CagdCrvStruct,
    ToolOrigin: ConstCagdPTypeArg,
    MotionData: *const IPObjectStruct,
    DexelGridType: c_int,
    GridOrigin: ConstCagdPTypeArg,
    GridEnd: ConstCagdPTypeArg,
    NumDexel0: c_int,
    NumDexel1: c_int,
    StockSrf: *const CagdSrfStruct,
    RectStockTopLevel: CagdRType,
    RectStockBtmLevel: CagdRType,
    OutputSavePath: *const c_char,
) -> *mut IPPolygonStruct {
    call("UserSwpSecMachiningSimulation", || {
        let (motions, prefix) = (motions(&MotionData.value()?)?, super::optional_text(OutputSavePath)?);
        let mut tool = Cutter::new(raw::point(ToolOrigin, "the tool's origin")?);
        tool.shapes.push(Shape::revolved(DVec3::ZERO, &*ToolProfile.value()?).coded(USER_ERR_INVALID_CURVE)?);
        let corners = [raw::uv(GridOrigin, "the grid's origin")?, raw::uv(GridEnd, "the grid's end")?];
        let mut stock = new_grid(DexelGridType, corners, [NumDexel0, NumDexel1])?;
        match &StockSrf.chain()?[..] {
            [] => stock.fill_block(read_heights(RectStockTopLevel, RectStockBtmLevel)?)?,
            surfaces => stock.fill_surfaces(surfaces, None).coded(USER_ERR_INVALID_SURFACE)?,
        }
        let &[position, axis] = motions.first().ok_or_else(|| error!(Empty, "there are no motions"))?;
        tool.go(position, axis, false)?;
        for (done, &[position, axis]) in motions.iter().enumerate().skip(usize::from(motions.len() > 1)) {
            tool.go(position, axis, true)
                .and_then(|()| tool.cut(&mut stock))
                .map_err(|error| error.within(format_args!("motion {}", done + 1)))?;
            if !prefix.is_empty() && (motions.len() - 1 - done) % motions.len().div_ceil(MOST_SAVED) == 0 {
                file::replace(&PathBuf::from(format!("{prefix}{done:06}.dxl")), stock.text().as_bytes())?;
            }
        }
        give_chain(stock.skin())
    })
}
