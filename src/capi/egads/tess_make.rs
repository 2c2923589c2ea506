//! Making tessellations.

use super::evaluate::Parametric;
use handles::prelude::*;
use handles::tess::{State, Tess};
use kernel::math::{Interval, Rect};
use kernel::mesh::{self, BodyMesh, Controls, Limits, generate};
use kernel::topo::Attributes;

/// Sets, for a context, 1: the shortest side that is worth splitting, or 2: the most vertices on a Face (if negative, the
/// most inside it). 0 is no limit. Gives the old value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_setTessParam(context: ego, which: c_int, value: f64, old: *mut f64) -> c_int {
    entry("EG_setTessParam", context, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        ensure!((1..=MTESSPARAM).contains(&which), Range, "{which} is not a setting from 1 to {MTESSPARAM}");
        let value = raw::real(value, "the value")?;
        raw::offer(old, std::mem::replace(&mut context.settings().mesh_settings.lock()[which as usize - 1], value));
        Ok(())
    })
}

/// What a side, a sag and an angle ask of a body's mesh, with its attributes and its context's settings.
pub fn controls(body: Handle, params: [f64; 3]) -> Controls {
    let [least_side, most_vertices] = *body.settings().mesh_settings.lock();
    let labels = if params[1] < 0.0 { Default::default() } else { body.labels() };
    Controls {
        labels,
        least_side,
        most_vertices: most_vertices as i64,
        has_free_diagonals: body.settings().has_egads_habits(),
        ..Controls::new(Limits::new(params.map(f64::abs)))
    }
}

/// Meshes what is not set of a mesh of a body or an effective body; or only its edges.
pub fn complete(body: Handle, mesh: &mut BodyMesh, params: [f64; 3], with_faces: bool) -> Result<()> {
    complete_with(body, mesh, &controls(body, params), with_faces)
}

pub fn complete_with(body: Handle, mesh: &mut BodyMesh, controls: &Controls, with_faces: bool) -> Result<()> {
    match (body.is_effective(), with_faces) {
        (true, _) => body.member()?.view().complete(mesh, controls, with_faces),
        (false, true) => generate::complete(mesh, controls),
        (false, false) => generate::complete_edges(mesh, controls).map(drop),
    }
}

/// Meshes a Body or a finished effective body.
///
/// `params` are upper bounds, each of which holds by itself and is no bound if it is 0: the length of a
/// side, the distance from a side or triangle to the geometry, and the angle in degrees between neighbouring ones.
///
/// A negative side asks for the Edges alone, and a negative distance ignores the attributes that steer the mesh.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeTessBody(body: ego, params: *mut f64, tess: *mut ego) -> c_int {
    making("EG_makeTessBody", body, tess, || {
        let handle = Handle::get(body)?;
        let (body, _, params) =
            (handle.meshed_body()?, handle.workplace([])?, raw::array(params, "the list of parameters")?);
        let (mut mesh, mut attributes) = (BodyMesh::empty(body), Attributes::default());
        complete(handle, &mut mesh, params, params[0] >= 0.0)?;
        let made = Tess::new(mesh, State::Closed);
        made.declare_quads(&mut attributes, false);
        handle.publish_tess(made, attributes)
    })
}

/// Makes an open tessellation with nothing in it, for `EG_setTessEdge`, `EG_setTessFace` and `EG_finishTess` to fill.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_initTessBody(body: ego, tess: *mut ego) -> c_int {
    making("EG_initTessBody", body, tess, || {
        let handle = Handle::get(body)?;
        let (body, _) = (handle.meshed_body()?, handle.workplace([])?);
        handle.publish_tess(Tess::new(BodyMesh::empty(body), State::Open), Attributes::default())
    })
}

/// Samples a curve or a surface at even steps over `limits`, with u running fastest. `sizes` has the numbers of points,
/// of which a curve uses the first. A negative one runs backwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeTessGeom(geometry: ego, limits: *mut f64, sizes: *mut c_int, tess: *mut ego) -> c_int {
    making("EG_makeTessGeom", geometry, tess, || {
        let handle = Handle::get(geometry)?;
        if !matches!(handle.class(), CURVE | SURFACE) {
            return Err(handle.is_not(Kind::NotGeometry, "a curve or a surface"));
        }
        let (own, context) = (Parametric::of(handle)?, handle.workplace([])?);
        let sizes = raw::slice(sizes, own.sizes().0, "the list of sizes")?;
        let rect = if sizes.len() == 1 {
            Rect::new(raw::interval(limits, "the list of limits")?, Interval::UNIT)
        } else {
            raw::rect(limits, "the list of limits")?
        };
        let counts = [0, 1].map(|k| sizes.get(k).map_or(1, |size| size.unsigned_abs() as usize));
        let fits = counts[..sizes.len()].iter().all(|&count| count >= 2) && counts[0] * counts[1] <= raw::MOST_ITEMS;
        ensure!(fits, Range, "the sizes {sizes:?} are below 2, or give more than {} points", raw::MOST_ITEMS);
        kernel::math::memory::require(2 * counts[0] * counts[1] * size_of::<[f64; 3]>(), "the grid")?;
        let directed = |range: Interval, k: usize| {
            if sizes.get(k).is_some_and(|&size| size < 0) { Interval::new(range.hi, range.lo) } else { range }
        };
        let points = mesh::sample_grid([directed(rect.u, 0), directed(rect.v, 1)], counts, |at| own.point(at));
        let sizes = [counts[0] as c_int, sizes.get(1).map_or(0, |size| size.abs())];
        context.create_using(Value::Grid(sizes, points), Links { reference: Some(handle), ..Links::default() })
    })
}
