//! The records of pcurves, curves and surfaces.
//!
//! A periodic B-spline is stored as one period with clamped ends, and a mark. It is read back as a periodic one that has
//! the same points and parameters, with its end knots repeated.

use super::bytes::{Input, Output};
use crate::capi::egads::geometry::{Data, Reals, read_curve, read_surface};
use formats::io::effective::{Sink, Source};
use handles::prelude::*;
use kernel::geom::{Basis, Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind};
use kernel::math::Dir;
use kernel::math::tolerance::PARAMETRIC;

/// In the first integer of a B-spline: it stands for a periodic one.
const WAS_PERIODIC: c_int = 1;

/// `base` is the number of the base in its table; negated for the curve of a surface.
pub fn write(out: &mut Output, geometry: Handle, base: c_int) -> Result<()> {
    let clamped = match &geometry.value {
        Value::Pcurve(curve) | Value::Curve(curve) => match curve.kind() {
            CurveKind::Spline(spline) if spline.basis().is_periodic() => {
                Some(Data::of_curve(&spline.piece(curve.range()).into(), dimension(geometry.class())))
            }
            _ => None,
        },
        Value::Surface(surface) => match surface.kind() {
            SurfaceKind::Spline(spline) if Dir::BOTH.iter().any(|&dir| spline.basis(dir).is_periodic()) => {
                Some(Data::of_surface(&spline.piece(surface.range()).into()))
            }
            _ => None,
        },
        _ => None,
    };
    let mark = if clamped.is_some() { WAS_PERIODIC } else { 0 };
    let Data { mut ints, reals } = clamped.map_or_else(|| Data::of(geometry), Ok)?;
    ints.iter_mut().take(1).for_each(|flags| *flags |= mark);
    out.put_type(geometry.header().mtype);
    out.put_type(0);
    out.put_ints([base, ints.len() as i32, reals.len() as i32]);
    out.put_ints(ints);
    out.put_reals(reals);
    out.put_attributes(&geometry.attributes.read());
    Ok(())
}

fn dimension(class: c_int) -> usize {
    if class == PCURVE { 2 } else { 3 }
}

pub struct Record {
    mtype: c_int,
    base: c_int,
    data: Data,
}

impl Record {
    pub fn read(from: &mut Input, class: c_int) -> Result<Self> {
        let (mtype, _, base) = (from.take_type()? as c_int, from.take_type()?, from.int()?);
        let (ints, reals) = (from.take_count()?, from.take_count()?);
        let data = Data { ints: from.many(ints, Input::int)?, reals: from.many(reals, Input::any_real)? };
        from.attributes()?;
        let record = Self { mtype, base, data };
        let fits = record.reals_wanted(class) == Some(reals as i128);
        ensure!(
            fits,
            Read,
            "no geometry of class {class} and type {mtype} has these {ints} integers and {reals} reals"
        );
        Ok(record)
    }

    /// The number of reals that `EG_makeGeometry` reads, if it takes this type and these integers.
    fn reals_wanted(&self, class: c_int) -> Option<i128> {
        const RATIONAL: c_int = 2;
        let (size, parameters) = (dimension(class) as i128, if class == SURFACE { 2 } else { 1 });
        Some(match (class == SURFACE, self.mtype) {
            (_, BEZIER | BSPLINE) => {
                let each = if self.mtype == BEZIER { 2 } else { 3 };
                let ints = Some(&self.data.ints).filter(|ints| ints.len() == 1 + parameters * each)?;
                ints[1..].iter().all(|&int| int >= 0).then_some(())?;
                let column =
                    |k: usize| ints[1..].chunks_exact(each).filter_map(move |own| own.get(k)).map(|&n| i128::from(n));
                column(2).sum::<i128>() + column(1).product::<i128>() * (size + i128::from(ints[0] & RATIONAL != 0))
            }
            (false, LINE) => 2 * size,
            (false, CIRCLE | PARABOLA) => 3 * size + 1,
            (false, ELLIPSE | HYPERBOLA) => 3 * size + 2,
            (false, TRIMMED) => 2,
            (false, OFFSET) if class == CURVE => 4,
            (_, OFFSET) => 1,
            (true, PLANE) => 9,
            (true, SPHERICAL) => 10,
            (true, CYLINDRICAL) => 13,
            (true, CONICAL | TOROIDAL) => 14,
            (true, REVOLUTION) => 6,
            (true, EXTRUSION) => 3,
            (true, TRIMMED) => 4,
            _ => return None,
        })
    }

    fn was_periodic(&self) -> bool {
        self.mtype == BSPLINE && self.data.ints[0] & WAS_PERIODIC != 0
    }

    fn curve(&self, class: c_int, base: Option<Curve>) -> Result<Curve> {
        let base = || base.clone().ok_or_else(|| error!(Read, "it has no base"));
        let reals = Reals { next: self.data.reals.as_ptr(), dimension: dimension(class) };
        // SAFETY: `read` made sure that the lists are as long as the type asks.
        let curve = unsafe { read_curve(self.mtype, base, self.data.ints.as_ptr(), reals) }?;
        match curve.kind() {
            CurveKind::Spline(spline) if self.was_periodic() => {
                let net = spline.net();
                let Some(basis) = closed(spline.basis(), [(net[0], net[net.len() - 1])]) else { return Ok(curve) };
                let net = net[..basis.given_len()].iter().copied().cycle().take(basis.len()).collect();
                Ok(SplineCurve::from_net(basis, net).into())
            }
            _ => Ok(curve),
        }
    }

    fn surface(&self, base: Option<Surface>, curves: &[Curve]) -> Result<Surface> {
        let base = || base.clone().ok_or_else(|| error!(Read, "it has no base"));
        let profile = || {
            let place = usize::try_from(-1 - i64::from(self.base)).ok();
            place.and_then(|place| curves.get(place)).cloned().ok_or_else(|| error!(Read, "it has no base curve"))
        };
        let reals = Reals { next: self.data.reals.as_ptr(), dimension: 3 };
        // SAFETY: as in `curve`.
        let surface = unsafe { read_surface(self.mtype, base, profile, self.data.ints.as_ptr(), reals) }?;
        match surface.kind() {
            SurfaceKind::Spline(spline) if self.was_periodic() => {
                let [u, v] = Dir::BOTH.map(|dir| spline.basis(dir));
                let bases = [
                    closed(u, (0..v.len()).map(|j| (spline.control(0, j), spline.control(u.len() - 1, j)))),
                    closed(v, (0..u.len()).map(|i| (spline.control(i, 0), spline.control(i, v.len() - 1)))),
                ];
                let bases = [0, 1].map(|k| bases[k].clone().unwrap_or_else(|| [u, v][k].clone()));
                let [nu, nv] = bases.each_ref().map(Basis::given_len);
                Ok(SplineSurface::from_fn(bases, |i, j| spline.control(i % nu, j % nv)).into())
            }
            _ => Ok(surface),
        }
    }
}

/// The periodic form of a clamped basis, if the control points at its two ends are the same.
fn closed(basis: &Basis, ends: impl IntoIterator<Item = (glam::DVec4, glam::DVec4)>) -> Option<Basis> {
    ends.into_iter().all(|(first, last)| first.distance(last) <= PARAMETRIC * first.length()).then_some(())?;
    let knots = basis.given_knots();
    Basis::new(basis.degree(), basis.len() - 1, &knots[1..knots.len() - 1], true).ok()
}

/// Makes the geometry of a table, each after its base, which may be anywhere in it.
fn build<T: Clone>(records: &[Record], what: &str, make: impl Fn(&Record, Option<T>) -> Result<T>) -> Result<Vec<T>> {
    let mut made: Vec<Option<T>> = vec![None; records.len()];
    let base_of = |place: usize| usize::try_from(i64::from(records[place].base) - 1).ok();
    for first in 0..records.len() {
        let mut pending = vec![first];
        while let Some(base) = pending.last().and_then(|&place| base_of(place)) {
            let is_sound = base < records.len() && pending.len() <= records.len();
            ensure!(is_sound, Read, "{what} {}: its base is not in the table, or is built on it", first + 1);
            if made[base].is_some() {
                break;
            }
            pending.push(base);
        }
        for place in pending.into_iter().rev() {
            if made[place].is_none() {
                let own = make(&records[place], base_of(place).and_then(|base| made[base].clone()));
                made[place] = Some(own.map_err(|error| error.within(format_args!("{what} {}", place + 1)))?);
            }
        }
    }
    Ok(made.into_iter().flatten().collect())
}

pub fn curves(from: &mut Input, class: c_int, count: usize) -> Result<Vec<Curve>> {
    let what = if class == PCURVE { "pcurve" } else { "curve" };
    build(&from.many(count, |from| Record::read(from, class))?, what, |record, base| record.curve(class, base))
}

pub fn surfaces(from: &mut Input, count: usize, curves: &[Curve]) -> Result<Vec<Surface>> {
    build(&from.many(count, |from| Record::read(from, SURFACE))?, "surface", |record, base| {
        record.surface(base, curves)
    })
}
