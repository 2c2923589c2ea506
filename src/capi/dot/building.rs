//! The rates of what was built: faces, primitives, fits, sweeps and lofts.
//!
//! Each is `EGADS_GEOMERR`, and changes nothing, if the object is not what the ordinary call makes of the same values.

use std::sync::Arc;

use super::{apart, dual, duals, points, vector};
use crate::capi::egads::construct::{solid, solid_size};
use crate::capi::egads::fitting::{curve_plan, read_sizes, surface_plan};
use crate::capi::egads::lofts::{has_nose, leniency, read_sections};
use crate::capi::habits::planes;
use handles::prelude::*;
use handles::rates::Update;
use kernel::geom::SurfaceKind;
use kernel::geom::interpolate::{bicubic_points, cubic_points, transposed};
use kernel::geom::moving::{Definition, Knots, Net, skin};
use kernel::math::{Dual, Dual3, Interval, Rect};
use kernel::model::loft::moving::{Lofting, Velocities};
use kernel::model::loft::{Finish, Nose, Section};
use kernel::model::moving;
use kernel::model::sweep::{self, Profile};
use kernel::topo::{Body, Edge, Index, Motion, Node, build};

fn set_definition(handle: Handle, own: Definition) -> Result<()> {
    let mut update = Update::default();
    update.put_geometry(handle, own).map(|()| update.store())
}

/// Gives an object the motion of a twin that was built anew.
fn set_like(handle: Handle, twin: &Index, motion: &Motion) -> Result<()> {
    handle.set_motion(&handle.shape()?.with_index(|own| motion.copied(twin, own, None))?)
}

/// Sets the rates of the plane that `EG_makeFace` fitted to a Loop; or those of all of a Face that it made over the four
/// `limits` of a surface. NULL `limit_rates` are zeros.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeFace_dot(face: ego, source: ego, limits: *const f64, limit_rates: *const f64) -> c_int {
    entry("EG_makeFace_dot", face, || {
        let (handle, source) = (Handle::get(face)?, Handle::get(source)?);
        let (face, _) = (handle.face()?, handle.workplace([&source])?);
        if let Ok(surface) = source.surface() {
            let still = [0.0; 4];
            let own = duals(limits, if limit_rates.is_null() { still.as_ptr() } else { limit_rates }, 4, "the limits")?;
            let [u, v] = [0, 2].map(|first| Interval::new(own[first].value, own[first + 1].value));
            let (twin, mut motion) = (build::patch(surface, Rect::new(u, v), face.is_reversed())?, Motion::default());
            moving::patch(&mut motion, &twin, &*source.definition()?, [[own[0], own[1]], [own[2], own[3]]])?;
            return set_like(handle, &Index::of_faces([&twin]), &motion);
        }
        let ring = source.ring().map_err(|_| source.is_not(Kind::Geometry, "a Loop or a surface"))?;
        ensure!(source.links().reference.is_none(), NotGeometry, "the Loop is on a surface, whose rates the Face has");
        let motion = source.motion()?;
        build::plane_of(ring)?;
        let plane = handle.links().reference.expect("a face has a surface");
        let fit = if handle.settings().has_egads_habits() { planes::of_moving_loop } else { moving::fitted_plane };
        set_definition(plane, Definition::new(&fit(ring, &motion).flat(), &[]))
    })
}

/// The motion of a primitive that was made of the values of `data`.
pub fn solid_motion(body: &Body, kind: c_int, data: &[Dual]) -> Result<Motion> {
    let first = vector(data);
    match kind {
        BOX => Ok(moving::cuboid(body, first, vector(&data[3..]))),
        SPHERE => moving::sphere(body, first, data[3]),
        CONE => moving::cone(body, first, vector(&data[3..]), data[6]),
        CYLINDER => moving::cylinder(body, first, vector(&data[3..]), data[6]),
        _ => moving::torus(body, first, vector(&data[3..]), data[6], data[7]),
    }
}

/// Sets the rates of a Body from `EG_makeSolidBody`, whether or not its Faces are split.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeSolidBody_dot(body: ego, kind: c_int, data: *const f64, rates: *const f64) -> c_int {
    entry("EG_makeSolidBody_dot", body, || {
        let handle = Handle::get(body)?;
        let (body, _) = (handle.body()?, handle.workplace([])?);
        ensure!(body.is_solid(), NotBody, "the Body is not a solid");
        let data = duals(data, rates, solid_size(kind)?, "the data")?;
        let (kind, values) = (kind.abs(), apart(&data).0);
        let split = solid(kind, &values)?;
        let twin = if split.faces().len() == body.faces().len() { split } else { solid(-kind, &values)? };
        let mut motion = solid_motion(&twin, kind, &data)?;
        // A trimmed surface has the rates of its base, and limits that follow its face's.
        for (own, like) in body.faces().iter().zip(twin.faces()).filter(|(own, _)| own.surface().base().is_some()) {
            let mut trimmed = Definition::of_surface(own.surface());
            let side = like.coedges().find(|coedge| coedge.uv(0.0).x == coedge.uv(1.0).x);
            if let Some(side) = side {
                trimmed.scalars[2..].copy_from_slice(&motion.edges[&side.edge.id()].range);
            }
            let base = motion.surfaces.remove(&like.id());
            motion.surfaces.insert(like.id(), trimmed.on(base));
        }
        set_like(handle, twin.index(), &motion).map_err(|error| error.with_kind(Kind::Geometry))
    })
}

fn require_spline(handle: Handle) -> Result<()> {
    let is_spline = [CURVE, SURFACE].contains(&handle.class()) && c_int::from(handle.header().mtype) == BSPLINE;
    if is_spline { Ok(()) } else { Err(handle.is_not(Kind::NotGeometry, "a B-spline curve or surface")) }
}

/// Sets the rates of a spline that `EG_approximate` passed through points, in a mode below 3. The knots move too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_approximate_dot(
    spline: ego,
    mode: c_int,
    tolerance: f64,
    sizes: *const c_int,
    xyz: *const f64,
    rates: *const f64,
) -> c_int {
    entry("EG_approximate_dot", spline, || {
        let handle = Handle::get(spline)?;
        require_spline(handle).and_then(|()| handle.workplace([]))?;
        let (sizes, _) = (read_sizes(sizes)?, raw::size(tolerance, "the tolerance")?);
        require_interpolation(mode)?;
        let points = points(xyz, rates, sizes.0 * sizes.1, "the list of points")?;
        set_definition(handle, fitted_definition(mode, sizes, &points)?)
    })
}

fn require_interpolation(mode: c_int) -> Result<()> {
    ensure!(mode < 3, Range, "mode {mode} does not pass through the points, and has no rates");
    Ok(())
}

/// The definition of what `EG_approximate` passes through moving points. The sizes are as [`read_sizes`] gives them.
pub fn fitted_definition(
    mode: c_int,
    (columns, rows, is_even): (usize, usize, bool),
    points: &[Dual3],
) -> Result<Definition> {
    require_interpolation(mode)?;
    if rows == 1 {
        let (parameters, ends) = curve_plan(mode, points, is_even)?;
        return Ok(Definition::spline(&Knots::cubic(&parameters), cubic_points(&parameters, points, ends)?));
    }
    let rows: Vec<&[Dual3]> = points.chunks(columns).collect();
    let ([us, vs], ends) = surface_plan(mode, &rows)?;
    let rows = transposed(&bicubic_points([&us, &vs], &rows, ends)?);
    Ok(Net { knots: [Knots::cubic(&us), Knots::cubic(&vs)], rows }.definition())
}

/// Sets the rates of a surface from `EG_skinning`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_skinning_dot(surface: ego, count: c_int, curves: *mut ego) -> c_int {
    entry("EG_skinning_dot", surface, || {
        let handle = Handle::get(surface)?;
        let SurfaceKind::Spline(spline) = handle.surface()?.kind() else {
            bail!(NotGeometry, "the surface is not a B-spline")
        };
        ensure!(count >= 2, Range, "{count} sections give no surface");
        let curves = Handle::list(curves, raw::count(count, "sections")?)?;
        handle.workplace(&curves)?;
        let section = |own: &Handle| Ok((own.curve()?, Arc::unwrap_or_clone(own.definition()?)));
        set_definition(handle, skin::skin(&curves.iter().map(section).collect::<Result<Vec<_>>>()?, spline)?)
    })
}

fn swept(body: ego, source: ego, build: impl FnOnce(&Profile, &Motion) -> Result<(Body, Motion)>) -> Result<()> {
    let (handle, source) = (Handle::get(body)?, Handle::get(source)?);
    handle.body().and_then(|_| handle.workplace([&source]))?;
    let (twin, motion) = build(&Profile::new(source.shape()?)?, &source.motion()?)?;
    set_like(handle, twin.index(), &motion)
}

/// Sets the rates of a Body from `EG_extrude`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_extrude_dot(
    body: ego,
    source: ego,
    length: f64,
    length_rate: f64,
    direction: *const f64,
    direction_rates: *const f64,
) -> c_int {
    entry("EG_extrude_dot", body, || {
        swept(body, source, |profile, motion| {
            let direction = points(direction, direction_rates, 1, "the direction")?[0];
            sweep::moving::extrude(profile, motion, dual(length, length_rate, "the length")?, direction)
        })
    })
}

/// Sets the rates of a Body from `EG_rotate`. A whole turn stays whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_rotate_dot(
    body: ego,
    source: ego,
    degrees: f64,
    degrees_rate: f64,
    axis: *const f64,
    axis_rates: *const f64,
) -> c_int {
    entry("EG_rotate_dot", body, || {
        swept(body, source, |profile, motion| {
            let (angle, axis) = (
                dual(degrees, degrees_rate, "the angle")? * 1f64.to_radians(),
                points(axis, axis_rates, 2, "the axis")?,
            );
            sweep::moving::rotate(profile, motion, angle, axis[0], axis[1])
        })
    })
}

/// The rates that the sections of a loft have on them.
struct Stored(Vec<(Index, Motion)>);

impl Stored {
    fn of(handles: &[Handle]) -> Result<Self> {
        let own = |(handle, number): (&Handle, usize)| {
            let motion = handle.motion().map_err(|error| error.within(format_args!("section {number}")))?;
            Ok((Index::of(handle.shape()?), motion))
        };
        handles.iter().zip(1..).map(own).collect::<Result<_>>().map(Self)
    }
}

impl Velocities for Stored {
    fn node(&self, number: usize, of: Option<(&Node, &Edge)>) -> Result<Dual3> {
        let (index, motion) = &self.0[number - 1];
        Ok(motion.nodes[&of.map_or(&index.nodes[0], |of| of.0).id()])
    }

    fn stops(&self, number: usize, edge: &Edge) -> Result<Vec<Dual>> {
        let own = &self.0[number - 1].1.edges[&edge.id()];
        let has_remainder =
            own.curve.as_ref().zip(edge.curve()).is_some_and(|(own, curve)| own.bare(curve).remainder.is_some());
        Ok(if has_remainder { own.range.to_vec() } else { own.stops(edge) })
    }

    fn points(&self, number: usize, edge: &Edge, ts: &[Dual]) -> Result<Vec<Dual3>> {
        Ok(self.0[number - 1].1.edges[&edge.id()].points(edge, ts))
    }

    fn surface(&self, number: usize) -> Option<Definition> {
        let (index, motion) = &self.0[number - 1];
        motion.surfaces.get(&index.faces.first()?.id()).cloned()
    }
}

/// A lofted body, and the sections that it was made of.
pub struct Loft {
    handle: Handle,
    pub handles: Vec<Handle>,
    sections: Vec<Section>,
}

impl Loft {
    pub unsafe fn read(body: ego, count: c_int, sections: *const ego) -> Result<Self> {
        let handle = Handle::get(body)?;
        let (handles, sections) = handle.body().and_then(|_| read_sections(count, sections))?;
        handle.workplace(&handles).map(|_| Self { handle, handles, sections })
    }

    pub fn set_ruled(&self, given: &dyn Velocities) -> Result<()> {
        self.handle.set_motion(&Lofting::ruled(&self.sections)?.ruled_motion(self.handle.body()?, given)?)
    }

    /// `ends` has the values and the rates for each end.
    pub unsafe fn set_blend(
        &self,
        ends: [[*const f64; 2]; 2],
        cuts_creases: bool,
        given: &dyn Velocities,
    ) -> Result<()> {
        let finish = |end: usize| {
            let ([values, rates], what) =
                (ends[end], ["the treatment of the first section", "the treatment of the last section"][end]);
            let count = if values.is_null() { 0 } else { finish_size(&self.sections, end, *values) };
            moving_finish(&duals(values, rates, count, what)?, has_nose(&self.sections, end))
        };
        let finishes = [finish(0)?, finish(1)?];
        let plan = Lofting::blend(&self.sections, &finishes, leniency(self.handle))?;
        self.handle.set_motion(&plan.blend_motion(self.handle.body()?, finishes, cuts_creases, given)?)
    }
}

/// The number of values in the treatment of one end of a blend, given the first.
pub fn finish_size(sections: &[Section], end: usize, first: f64) -> usize {
    match () {
        () if has_nose(sections, end) => 8,
        () if first == 0.0 => 2,
        () => 4,
    }
}

/// The treatment that those values are; a plain end if there are none.
pub fn moving_finish(own: &[Dual], is_nose: bool) -> Result<Finish<Dual3>> {
    Ok(match own {
        [] => Finish::Plain,
        _ if is_nose => Finish::Nose(Nose::new([own[0], own[4]], [vector(&own[1..]), vector(&own[5..])])?),
        [_, ratio] => Finish::Tip(*ratio),
        _ => Finish::Tangent(vector(&own[1..]) * own[0]),
    })
}

/// Sets the rates of a Body from `EG_ruled`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_ruled_dot(body: ego, count: c_int, sections: *const ego) -> c_int {
    entry("EG_ruled_dot", body, || {
        let loft = Loft::read(body, count, sections)?;
        loft.set_ruled(&Stored::of(&loft.handles)?)
    })
}

/// Sets the rates of a Body from `EG_blend`. An end that has a treatment needs its rates.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_blend_dot(
    body: ego,
    count: c_int,
    sections: *const ego,
    first: *mut f64,
    first_rates: *mut f64,
    last: *mut f64,
    last_rates: *mut f64,
) -> c_int {
    entry("EG_blend_dot", body, || {
        let loft = Loft::read(body, count.saturating_abs(), sections)?;
        loft.set_blend(
            [[first, first_rates], [last, last_rates]].map(|end| end.map(<*mut f64>::cast_const)),
            count > 0,
            &Stored::of(&loft.handles)?,
        )
    })
}
