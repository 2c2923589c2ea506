//! The rates of lofts whose sections' velocities the caller gives on demand. This becomes `egadsSplineVels.h`.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::dot::building::Loft;
use super::dot::storing::read_definition;
use super::dot::{apart, duals, points};
use handles::codes::EGADS_SUCCESS;
use handles::entry::report;
use handles::prelude::*;
use kernel::geom::moving::Definition;
use kernel::math::{DVec3, Dual, Dual3};
use kernel::model::loft::moving::Velocities;
use kernel::topo::{Edge, Id, Node};

/// The callbacks. Each is given `usrData`, the list of sections and the index of one of them, from 0. A result other than
/// 0 ends the call with that code.
#[repr(C)]
#[allow(clippy::type_complexity, reason = "the header shows each callback in full")]
pub struct egadsSplineVels {
    pub usrData: *mut c_void,
    /// Gives the range of an Edge and its rates. If it is NULL, the ranges are at rest.
    pub velocityOfRange: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            sections: *const ego,
            section: c_int,
            edge: ego,
            range: *mut f64,
            rates: *mut f64,
        ) -> c_int,
    >,
    /// Gives the position of a Node and its rates. `edge` is NULL for a section that is a Node.
    pub velocityOfNode: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            sections: *const ego,
            section: c_int,
            node: ego,
            edge: ego,
            xyz: *mut f64,
            rates: *mut f64,
        ) -> c_int,
    >,
    /// Gives the points of an Edge, and their whole rates, at `count` moving parameters that run from end to end in the
    /// Loop's direction. There is room for d/dt and its rates at the first and the last of them, which are not read.
    pub velocityOfEdge: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            sections: *const ego,
            section: c_int,
            edge: ego,
            count: c_int,
            ts: *const f64,
            t_rates: *const f64,
            xyz: *mut f64,
            rates: *mut f64,
            first: *mut f64,
            first_rates: *mut f64,
            last: *mut f64,
            last_rates: *mut f64,
        ) -> c_int,
    >,
    /// Gives the data of the B-spline under an Edge and its rates, in blocks from `EG_alloc` that the library frees.
    /// Only the rates of the knots are taken from it. If it is NULL, they are unknown.
    pub velocityOfBspline: Option<
        unsafe extern "C" fn(
            user: *mut c_void,
            sections: *const ego,
            section: c_int,
            edge: ego,
            curve: ego,
            ivec: *mut *mut c_int,
            rvec: *mut *mut f64,
            rates: *mut *mut f64,
        ) -> c_int,
    >,
}

struct Callbacks<'a> {
    table: &'a egadsSplineVels,
    list: *const ego,
    /// For each section, the handles of its parts.
    parts: Vec<FxHashMap<Id, Handle>>,
    /// The code of the callback that failed.
    refusal: Cell<Option<c_int>>,
}

impl Callbacks<'_> {
    fn check(&self, code: c_int) -> Result<()> {
        self.refusal.set((code != EGADS_SUCCESS).then_some(code));
        ensure!(code == EGADS_SUCCESS, NoData, "a callback returned {code}");
        Ok(())
    }

    fn handle(&self, number: usize, id: Id) -> Handle {
        self.parts[number - 1][&id]
    }

    /// The definition of an edge's curve, if it is a B-spline and there is a callback for those.
    unsafe fn spline(&self, number: usize, edge: Handle) -> Result<Option<Definition>> {
        let curve = edge.links().reference.filter(|curve| c_int::from(curve.header().mtype) == BSPLINE);
        let Some((call, curve)) = self.table.velocityOfBspline.zip(curve) else { return Ok(None) };
        let (mut ivec, mut rvec, mut rates) = (null_mut(), null_mut(), null_mut());
        self.check(call(
            self.table.usrData,
            self.list,
            number as c_int - 1,
            edge.ego(),
            curve.ego(),
            &mut ivec,
            &mut rvec,
            &mut rates,
        ))?;
        let own = read_definition(curve, ivec, rvec, rates);
        [ivec.cast(), rvec.cast(), rates.cast()].into_iter().for_each(|block| libc::free(block));
        own.map(Some)
    }
}

impl Velocities for Callbacks<'_> {
    fn node(&self, number: usize, of: Option<(&Node, &Edge)>) -> Result<Dual3> {
        let call = self.table.velocityOfNode.ok_or_else(|| error!(NoData, "velocityOfNode is NULL"))?;
        let (node, edge) = match of {
            Some((node, edge)) => (self.handle(number, node.id()), self.handle(number, edge.id()).ego()),
            None => (
                *self.parts[number - 1].values().find(|own| own.class() == NODE).expect("a section has a node"),
                null_mut(),
            ),
        };
        let (mut xyz, mut rates) = ([0.0; 3], [0.0; 3]);
        // SAFETY: the callback is the caller's, and its outputs have the sizes that the header gives.
        unsafe {
            self.check(call(
                self.table.usrData,
                self.list,
                number as c_int - 1,
                node.ego(),
                edge,
                xyz.as_mut_ptr(),
                rates.as_mut_ptr(),
            ))?;
            Ok(Dual3::new(node.node()?.point(), raw::point(rates.as_ptr(), "the velocity of a Node")?))
        }
    }

    fn stops(&self, number: usize, edge: &Edge) -> Result<Vec<Dual>> {
        let (handle, ends) = (self.handle(number, edge.id()), edge.range().ends());
        let (mut range, mut rates) = (ends, [0.0; 2]);
        // SAFETY: as above.
        let (range, spline) = unsafe {
            if let Some(call) = self.table.velocityOfRange {
                self.check(call(
                    self.table.usrData,
                    self.list,
                    number as c_int - 1,
                    handle.ego(),
                    range.as_mut_ptr(),
                    rates.as_mut_ptr(),
                ))?;
            }
            (duals(ends.as_ptr(), rates.as_ptr(), 2, "the range of an Edge")?, self.spline(number, handle)?)
        };
        let Some((own, curve)) = spline.zip(edge.curve()) else { return Ok(range) };
        Ok(own.stops(curve, [range[0], range[1]]))
    }

    fn points(&self, number: usize, edge: &Edge, ts: &[Dual]) -> Result<Vec<Dual3>> {
        let handle = self.handle(number, edge.id());
        let call = self.table.velocityOfEdge.ok_or_else(|| error!(NoData, "velocityOfEdge is NULL"))?;
        let ((values, t_rates), count) = (apart(ts), ts.len());
        let (mut xyz, mut rates, mut tangents) = (vec![0.0; 3 * count], vec![0.0; 3 * count], [[0.0; 3]; 4]);
        let ([a, b, c, d], section) = (tangents.each_mut().map(|own| own.as_mut_ptr()), number as c_int - 1);
        // SAFETY: as above.
        let given = unsafe {
            self.check(call(
                self.table.usrData,
                self.list,
                section,
                handle.ego(),
                count as c_int,
                values.as_ptr(),
                t_rates.as_ptr(),
                xyz.as_mut_ptr(),
                rates.as_mut_ptr(),
                a,
                b,
                c,
                d,
            ))?;
            points(xyz.as_ptr(), rates.as_ptr(), count, "the points of an Edge")?
        };
        let places: Vec<DVec3> = values.iter().map(|&t| edge.point(t)).collect();
        Ok(places.into_iter().zip(given).map(|(place, own)| Dual3::new(place, own.rate)).collect())
    }

    fn surface(&self, number: usize) -> Option<Definition> {
        let face = self.parts[number - 1].values().find(|own| own.class() == FACE)?;
        face.links().reference?.definition().ok().map(std::sync::Arc::unwrap_or_clone)
    }
}

/// Runs `set` on the callbacks, and then clears the rates of the sections.
unsafe fn by_callbacks(
    name: &str,
    loft: &Loft,
    list: *const ego,
    table: *const egadsSplineVels,
    set: impl FnOnce(&Callbacks) -> Result<()>,
) -> Result<c_int> {
    let table = table.as_ref().ok_or_else(|| error!(NoData, "the callbacks are NULL"))?;
    let parts = |section: &Handle| section.moving_parts().into_iter().map(|own| Ok((own.shape()?.id(), own))).collect();
    let parts = loft.handles.iter().map(parts).collect::<Result<_>>()?;
    let callbacks = Callbacks { table, list, parts, refusal: Cell::new(None) };
    match (set(&callbacks), callbacks.refusal.get()) {
        (Err(error), Some(code)) => Ok(report(name, loft.handles[0].ego(), code, &error.message, None)),
        (outcome, _) => outcome.map(|()| {
            loft.handles.iter().for_each(|section| section.clear_rates());
            EGADS_SUCCESS
        }),
    }
}

/// As `EG_ruled_dot`, with the velocities of the sections from callbacks. Rates on the sections are cleared afterwards.
///
/// A cap has the rates of its section's surface if that has any. Otherwise a flat one follows its Edges, and a curved one
/// is left without.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_ruled_vels(
    count: c_int,
    sections: *const ego,
    vels: *mut egadsSplineVels,
    body: ego,
) -> c_int {
    entry("EG_ruled_vels", body, || {
        let loft = Loft::read(body, count, sections)?;
        by_callbacks("EG_ruled_vels", &loft, sections, vels, |given| loft.set_ruled(given))
    })
}

/// As `EG_blend_dot`, in the manner of `EG_ruled_vels`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_blend_vels(
    count: c_int,
    sections: *const ego,
    first: *mut f64,
    first_rates: *mut f64,
    last: *mut f64,
    last_rates: *mut f64,
    vels: *mut egadsSplineVels,
    body: ego,
) -> c_int {
    entry("EG_blend_vels", body, || {
        let loft = Loft::read(body, count.saturating_abs(), sections)?;
        let ends = [[first, first_rates], [last, last_rates]].map(|end| end.map(<*mut f64>::cast_const));
        by_callbacks("EG_blend_vels", &loft, sections, vels, |given| loft.set_blend(ends, count > 0, given))
    })
}
