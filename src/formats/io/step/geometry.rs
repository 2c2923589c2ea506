//! STEP's points, curves and surfaces, in the unit of length of their representation.

use std::f64::consts::FRAC_PI_2;

use super::syntax::{Args, Entity, File, Ref};
use crate::io::mend::splines::{self, Net};
use crate::io::mend::{Stretch, blame, offset_cone};
use kernel::error::Result;
use kernel::geom::{Curve, CurveKind, Surface, SurfaceKind};
use kernel::math::tolerance::{ANGULAR, PARAMETRIC};
use kernel::math::{DVec3, Dir, Frame, Interval, Rect, Transform, direction};

/// The most curves and surfaces that may be defined one by another. It ends references that go round in a circle.
const DEEPEST: usize = 12;

/// The most segments of a composite curve, those of the composite curves in it included.
const MOST_SEGMENTS: usize = 100_000;

/// Far above any real degree or repeat of a knot, and low enough that a wrong one allocates nothing much.
const HIGHEST_DEGREE: usize = 100;

const SURFACE_CURVES: [&[u8]; 4] = [b"SURFACE_CURVE", b"SEAM_CURVE", b"INTERSECTION_CURVE", b"BOUNDED_SURFACE_CURVE"];
const COMPOSITES: [&[u8]; 4] =
    [b"COMPOSITE_CURVE", b"COMPOSITE_CURVE_ON_SURFACE", b"BOUNDARY_CURVE", b"OUTER_BOUNDARY_CURVE"];

#[derive(Clone, Copy)]
pub struct Geometry<'a> {
    pub file: &'a File<'a>,
    /// The size in radians of the unit of angle.
    pub angle: f64,
    /// The distance within which the file takes points to be the same.
    pub precision: f64,
    depth: usize,
}

/// A curve, and how the file's parameter gives the curve's own: `scale * t + shift`.
struct Gauged {
    curve: Curve,
    scale: f64,
    shift: f64,
}

impl From<Curve> for Gauged {
    fn from(curve: Curve) -> Self {
        Self { curve, scale: 1.0, shift: 0.0 }
    }
}

pub fn is_composite(entity: &Entity) -> Result<bool> {
    Ok(COMPOSITES.contains(&entity.kind) || entity.part("COMPOSITE_CURVE")?.is_some())
}

fn coordinates(args: &mut Args) -> Result<DVec3> {
    let (mut values, mut count) = ([0.0; 4], 0);
    args.each(|args| {
        values[count.min(3)] = args.real()?;
        count += 1;
        Ok(())
    })?;
    ensure!((1..=3).contains(&count), Geometry, "a point or a direction has {count} coordinates");
    Ok(DVec3::from_slice(&values))
}

/// A B-spline's parameters, from those of B_SPLINE_CURVE or B_SPLINE_SURFACE on; `None` if the entity is none.
fn spline_args<'a>(entity: &Entity<'a>, class: &str) -> Result<Option<Args<'a>>> {
    let kind = std::str::from_utf8(entity.kind).unwrap_or_default();
    match kind.split_once(class) {
        Some(("B_SPLINE_", "_WITH_KNOTS") | ("BEZIER_" | "UNIFORM_" | "QUASI_UNIFORM_", "")) => {
            entity.fields().map(Some)
        }
        _ => entity.part(&format!("B_SPLINE_{class}")),
    }
}

/// The knots along each parameter of a B-spline, with their repeats. `args` is just after the inherited parameters.
fn spline_knots(entity: &Entity, class: &str, args: Args, sizes: &[(usize, usize)]) -> Result<Vec<Vec<f64>>> {
    let listed = match entity.kind {
        [] => entity.part(&format!("B_SPLINE_{class}_WITH_KNOTS"))?,
        kind => kind.ends_with(b"KNOTS").then_some(args),
    };
    if let Some(mut args) = listed {
        let repeats = sizes.iter().map(|_| args.list(|args| args.count(HIGHEST_DEGREE))).collect::<Result<Vec<_>>>()?;
        let expanded = |(repeats, &(degree, count)): (Vec<usize>, &(usize, usize))| {
            let total: usize = repeats.iter().sum();
            ensure!(total <= count + degree + 1, Geometry, "{count} control points cannot have {total} knots");
            let knots = args.list(Args::real)?;
            ensure!(
                knots.len() == repeats.len(),
                Geometry,
                "{} knots have {} multiplicities",
                knots.len(),
                repeats.len()
            );
            Ok(knots.into_iter().zip(repeats).flat_map(|(knot, repeat)| std::iter::repeat_n(knot, repeat)).collect())
        };
        return repeats.into_iter().zip(sizes).map(expanded).collect();
    }
    let is = |form: &str| Ok(entity.part(&format!("{form}_{class}"))?.is_some());
    let (is_uniform, is_bezier): (Result<bool>, Result<bool>) = (is("UNIFORM"), is("BEZIER"));
    let (is_uniform, is_bezier) = (is_uniform?, is_bezier?);
    let implied = |&(degree, count): &(usize, usize)| {
        let knot = |i: usize| match (is_uniform, is_bezier) {
            (true, _) => i as f64 - degree as f64,
            (_, true) => (i.clamp(1, count).saturating_sub(1) / degree.max(1)) as f64,
            _ => i.min(count).saturating_sub(degree) as f64,
        };
        (0..=count + degree).map(knot).collect()
    };
    Ok(sizes.iter().map(implied).collect())
}

impl<'a> Geometry<'a> {
    pub fn new(file: &'a File<'a>, angle: f64, precision: f64) -> Self {
        Self { file, angle, precision, depth: 0 }
    }

    fn nested(&self) -> Result<Self> {
        ensure!(self.depth < DEEPEST, Geometry, "geometry is defined by itself, or nested over {DEEPEST} deep");
        Ok(Self { depth: self.depth + 1, ..*self })
    }

    pub fn point(&self, id: Ref) -> Result<DVec3> {
        coordinates(&mut self.file.open_point(id)?)
    }

    fn direction(&self, id: Ref) -> Result<DVec3> {
        direction(coordinates(&mut self.file.open(id, &["DIRECTION"])?)?)
            .map_err(|error| error.within(format!("#{id}")))
    }

    fn optional_direction(&self, args: &mut Args) -> Result<Option<DVec3>> {
        args.optional()?.map(|id| self.direction(id)).transpose()
    }

    /// A vector's direction and magnitude.
    fn vector(&self, id: Ref) -> Result<(DVec3, f64)> {
        let mut args = self.file.open(id, &["VECTOR"])?;
        Ok((self.direction(args.reference()?)?, args.real()?))
    }

    pub fn frame(&self, id: Ref) -> Result<Frame> {
        let kind = self.file.get(id)?.kind;
        let mut args = self.file.open(id, &["AXIS2_PLACEMENT_3D", "AXIS2_PLACEMENT_2D", "AXIS1_PLACEMENT"])?;
        let origin = self.point(args.reference()?)?;
        let z = if kind.ends_with(b"2D") { None } else { self.optional_direction(&mut args)? }.unwrap_or(DVec3::Z);
        let given = if kind == b"AXIS1_PLACEMENT" { None } else { self.optional_direction(&mut args)? };
        let x = given.into_iter().chain([DVec3::X]).find(|x| x.cross(z).length() > 1e3 * ANGULAR).unwrap_or(DVec3::Y);
        Frame::from_axes(origin, x, z.cross(x), z)
    }

    /// What a placement or a transformation operator does to coordinates, with its lengths scaled by `unit`.
    pub fn placement(&self, id: Ref, unit: f64) -> Result<Transform> {
        let entity = self.file.get(id)?;
        let (frame, scale) = match entity.part("CARTESIAN_TRANSFORMATION_OPERATOR_3D")? {
            None => (self.frame(id)?, 1.0),
            Some(mut args) => {
                // It inherits one name, or two and a description, by the edition of the standard.
                args.skip(1)?;
                if args.is_text() {
                    args.skip(1)?;
                    let mut rest = args;
                    args.skip(usize::from(rest.is_text() || rest.skip(5).is_ok() && !rest.is_at_end()))?;
                }
                let (x, y) = (self.optional_direction(&mut args)?, self.optional_direction(&mut args)?);
                let origin = self.point(args.reference()?)?;
                let scale = if args.is_unset()? { 1.0 } else { args.real()? };
                let z = self.optional_direction(&mut args)?.unwrap_or(DVec3::Z);
                let x = x.unwrap_or(if z.cross(DVec3::X).length() > ANGULAR { DVec3::X } else { DVec3::Y });
                (Frame::from_axes(origin, x, y.unwrap_or(z.cross(x)), z)?, scale)
            }
        };
        let row = |i: usize| [scale * frame.x[i], scale * frame.y[i], scale * frame.z[i], unit * frame.origin[i]];
        let rows = [0, 1, 2].map(row);
        Transform::from_rows(&std::array::from_fn(|k| rows[k / 4][k % 4]))
    }

    pub fn curve(&self, id: Ref) -> Result<Curve> {
        Ok(self.gauged(id)?.curve)
    }

    fn gauged(&self, id: Ref) -> Result<Gauged> {
        let entity = self.file.get(id)?;
        self.nested()?.new_curve(&entity).map_err(|error| blame(&entity, error))
    }

    fn new_curve(&self, entity: &Entity) -> Result<Gauged> {
        use CurveKind::*;
        let mut args = if entity.kind.is_empty() { entity.args()? } else { entity.fields()? };
        let gauged = |kind, scale, shift| Ok(Gauged { curve: Curve::checked(kind)?, scale, shift });
        match entity.kind {
            b"LINE" => {
                let (origin, (direction, speed)) = (self.point(args.reference()?)?, self.vector(args.reference()?)?);
                gauged(Line { origin, direction }, speed, 0.0)
            }
            b"CIRCLE" => {
                gauged(Circle { frame: self.frame(args.reference()?)?, radius: args.real()? }, self.angle, 0.0)
            }
            b"ELLIPSE" => {
                let (frame, major, minor) = (self.frame(args.reference()?)?, args.real()?, args.real()?);
                let upright = Frame { x: frame.y, y: -frame.x, ..frame };
                match major >= minor {
                    true => gauged(Ellipse { frame, major, minor }, self.angle, 0.0),
                    false => gauged(Ellipse { frame: upright, major: minor, minor: major }, self.angle, -FRAC_PI_2),
                }
            }
            b"PARABOLA" => {
                let (frame, focus) = (self.frame(args.reference()?)?, args.real()?);
                let frame = Frame { x: focus.signum() * frame.x, y: focus.signum() * frame.y, ..frame };
                gauged(Parabola { frame, focus: focus.abs() }, 2.0 * focus.abs(), 0.0)
            }
            b"HYPERBOLA" => gauged(
                Hyperbola { frame: self.frame(args.reference()?)?, major: args.real()?, minor: args.real()? },
                1.0,
                0.0,
            ),
            b"POLYLINE" => Ok(splines::polyline(args.list(|args| self.point(args.reference()?))?)?.into()),
            b"TRIMMED_CURVE" => {
                let Stretch { curve, range } = self.trimmed(args)?;
                // The trim is kept as it is, whatever period it is in.
                Ok(Gauged { curve: Trimmed { base: curve, range }.into(), scale: 1.0, shift: range.lo })
            }
            b"OFFSET_CURVE_3D" => {
                let (base, distance) = (self.gauged(args.reference()?)?, args.real()?);
                args.skip(1)?;
                let axis = self.direction(args.reference()?)?;
                gauged(Offset { base: base.curve, axis, distance: -distance }, base.scale, base.shift)
            }
            b"CURVE_REPLICA" => {
                let (base, by) = (self.gauged(args.reference()?)?, self.placement(args.reference()?, 1.0)?);
                let stretch = base.curve.parameter_scale(by.scale());
                Ok(Gauged {
                    curve: base.curve.transformed(&by),
                    scale: stretch * base.scale,
                    shift: stretch * base.shift,
                })
            }
            b"PCURVE" => {
                let (surface, own) = (self.surface(args.reference()?)?, self.definition(args.reference()?)?);
                let range = own.curve.range();
                let is_plain = self.angle == 1.0 && !matches!(surface.bare().kind(), SurfaceKind::Cone { .. })
                    || matches!(surface.bare().kind(), SurfaceKind::Spline(_) | SurfaceKind::Plane(_));
                ensure!(
                    is_plain,
                    Geometry,
                    "a curve that is only given in the parameters of this surface is not supported"
                );
                let lifted = kernel::geom::pcurve::lift(&surface, &own.curve, range, kernel::math::tolerance::FIT)?;
                let curve = if range.is_bounded() { Trimmed { base: lifted, range }.into() } else { lifted };
                Ok(Gauged { curve, ..own })
            }
            kind if SURFACE_CURVES.contains(&kind) => self.gauged(args.reference()?),
            _ if is_composite(entity)? => Ok(splines::concatenated(&self.segments(entity)?)?.into()),
            _ => match entity.part("SURFACE_CURVE")? {
                Some(mut args) => self.gauged(args.reference()?),
                None => Ok(self.spline_curve(entity)?.into()),
            },
        }
    }

    fn spline_curve(&self, entity: &Entity) -> Result<Curve> {
        let Some(mut args) = spline_args(entity, "CURVE")? else { bail!(NotGeometry, "it is not a supported curve") };
        let (degree, points) = (args.count(HIGHEST_DEGREE)?, args.list(|args| self.point(args.reference()?))?);
        args.skip(3)?;
        let knots = spline_knots(entity, "CURVE", args, &[(degree, points.len())])?;
        let weights = entity.part("RATIONAL_B_SPLINE_CURVE")?.map(|mut args| args.list(Args::real)).transpose()?;
        splines::curve(degree, &knots[0], &Net { points, weights })
    }

    fn trimmed(&self, mut args: Args) -> Result<Stretch> {
        let Gauged { curve, scale, shift } = self.gauged(args.reference()?)?;
        let (mut points, mut ts) = ([None; 2], [None; 2]);
        for end in 0..2 {
            args.each(|args| {
                match args.is_reference() {
                    true => points[end] = Some(self.point(args.reference()?)?),
                    false => ts[end] = Some(scale * args.real()? + shift),
                }
                Ok(())
            })?;
        }
        let is_along = args.flag()?;
        if !is_along {
            points.reverse();
            ts.reverse();
        }
        // Points are believed before parameters, whose unit of angle exporters often get wrong.
        let agrees = |end: usize, t: f64| points[end].is_none_or(|own| own.distance(curve.point(t)) <= self.precision);
        let (stretch, is_rising) = match ts {
            [Some(from), Some(to)] if agrees(0, from) && agrees(1, to) => {
                let range = match curve.period() {
                    Some(period) => {
                        Interval::new(from, to - period * ((to - from) / period - 1e3 * PARAMETRIC).floor())
                    }
                    None => Interval::between(from, to).meet(curve.bare().range()),
                };
                (Stretch { curve: curve.bare().clone(), range }, curve.period().is_some() || from <= to)
            }
            _ => {
                let [Some(start), Some(end)] = [0, 1].map(|end| points[end].or(ts[end].map(|t| curve.point(t)))) else {
                    bail!(Geometry, "an end of the trim is not given")
                };
                Stretch::between(&curve, [start, end], self.precision)?
            }
        };
        Ok(if is_along == is_rising { stretch } else { stretch.reversed() })
    }

    /// The pieces of a bounded curve: the segments of a composite one, or else the curve.
    pub fn stretches(&self, id: Ref) -> Result<Vec<Stretch>> {
        let entity = self.file.get(id)?;
        match is_composite(&entity)? {
            true => self.nested()?.segments(&entity),
            false => Ok(vec![Stretch::whole(self.curve(id)?)]),
        }
    }

    fn segments(&self, composite: &Entity) -> Result<Vec<Stretch>> {
        let mut args = if composite.kind.is_empty() { composite.part("COMPOSITE_CURVE")? } else { None };
        let (mut args, mut all) = (args.take().map_or_else(|| composite.fields(), Ok)?, Vec::new());
        for id in args.references()? {
            // A segment has no name, so what is passed over is its transition code.
            let mut args =
                self.file.open(id, &["COMPOSITE_CURVE_SEGMENT", "REPARAMETRISED_COMPOSITE_CURVE_SEGMENT"])?;
            let (is_along, own) = (args.flag()?, self.stretches(args.reference()?)?);
            all.extend(if is_along { own } else { own.iter().rev().map(Stretch::reversed).collect() });
            ensure!(all.len() <= MOST_SEGMENTS, Geometry, "the composite curve has over {MOST_SEGMENTS} segments");
        }
        Ok(all)
    }

    /// The plane curve that a PCURVE's representation holds.
    fn definition(&self, id: Ref) -> Result<Gauged> {
        let items = self.file.open(id, &["DEFINITIONAL_REPRESENTATION"])?.references()?;
        self.gauged(*items.first().ok_or_else(|| error!(Geometry, "#{id} holds no curve"))?)
    }

    /// The pcurve on `surface` that the curve of an edge comes with, if it is of use over `range`.
    pub fn hint(&self, curve: Ref, surface: Ref, range: Interval) -> Option<Curve> {
        let entity = self.file.get(curve).ok().filter(|entity| SURFACE_CURVES.contains(&entity.kind))?;
        let mut args = entity.fields().ok()?;
        args.skip(1).ok()?;
        let on_surface = |id: Ref| {
            let mut args = self.file.open(id, &["PCURVE"]).ok()?;
            (args.reference().ok()? == surface).then(|| self.definition(args.reference().ok()?).ok())?
        };
        let Gauged { curve, scale, .. } = args.references().ok()?.into_iter().find_map(on_surface)?;
        if curve.is_line() {
            return Some(Curve::straight(range, range.ends().map(|t| curve.point(scale * t))));
        }
        let own = curve.range();
        let fits = |slack: f64| range.ends().iter().all(|&t| own.grown(slack * own.length()).contains(t));
        if fits(1e-12) {
            return Some(curve.bare().clone());
        }
        // One that the file's rounding leaves a little short of its edge is stretched, since no reader need extend it.
        curve.reparametrized(if fits(1e-6) { range.meet(own) } else { own }, range, false).ok()
    }

    /// A surface, which a RECTANGULAR_TRIMMED_SURFACE leaves trimmed; and whether its normal is opposite to the file's.
    pub fn sided_surface(&self, id: Ref) -> Result<(Surface, bool)> {
        let entity = self.file.get(id)?;
        self.nested()?.new_surface(&entity).map_err(|error| blame(&entity, error))
    }

    pub fn surface(&self, id: Ref) -> Result<Surface> {
        Ok(self.sided_surface(id)?.0)
    }

    fn new_surface(&self, entity: &Entity) -> Result<(Surface, bool)> {
        use SurfaceKind::*;
        let mut args = if entity.kind.is_empty() { entity.args()? } else { entity.fields()? };
        let mut is_turned = false;
        let kind = match entity.kind {
            b"PLANE" => Plane(self.frame(args.reference()?)?),
            b"CYLINDRICAL_SURFACE" => Cylinder { frame: self.frame(args.reference()?)?, radius: args.real()? },
            b"SPHERICAL_SURFACE" => Sphere { frame: self.frame(args.reference()?)?, radius: args.real()? },
            b"CONICAL_SURFACE" => {
                Cone { frame: self.frame(args.reference()?)?, radius: args.real()?, angle: self.angle * args.real()? }
            }
            b"TOROIDAL_SURFACE" | b"DEGENERATE_TOROIDAL_SURFACE" => {
                // A negative major radius is how some systems write the inner part of a torus that crosses its axis.
                let (frame, major, minor) = (self.frame(args.reference()?)?, args.real()?, args.real()?);
                is_turned = major < 0.0 || entity.kind != b"TOROIDAL_SURFACE" && !args.flag()?;
                Torus { frame, major: major.abs(), minor }
            }
            b"SURFACE_OF_LINEAR_EXTRUSION" => {
                let (profile, (direction, _)) = (self.curve(args.reference()?)?, self.vector(args.reference()?)?);
                Extrusion { profile, direction }
            }
            b"SURFACE_OF_REVOLUTION" => {
                let (profile, frame) = (self.curve(args.reference()?)?, self.frame(args.reference()?)?);
                Revolution { profile, origin: frame.origin, axis: frame.z }
            }
            b"OFFSET_SURFACE" => {
                let base;
                (base, is_turned) = self.sided_surface(args.reference()?)?;
                let distance = if is_turned { -args.real()? } else { args.real()? };
                if let Some((cone, _)) = offset_cone(&base, distance) {
                    return Ok((cone, is_turned));
                }
                Offset { base, distance }
            }
            b"SURFACE_REPLICA" => {
                let ((base, is_turned), by) =
                    (self.sided_surface(args.reference()?)?, self.placement(args.reference()?, 1.0)?);
                return Ok((base.transformed(&by), is_turned));
            }
            b"CURVE_BOUNDED_SURFACE" => return self.sided_surface(args.reference()?),
            b"RECTANGULAR_TRIMMED_SURFACE" => return self.trimmed_surface(args),
            _ => return Ok((self.spline_surface(entity)?, false)),
        };
        Ok((Surface::checked(kind)?, is_turned))
    }

    fn trimmed_surface(&self, mut args: Args) -> Result<(Surface, bool)> {
        use SurfaceKind::*;
        let id = args.reference()?;
        let (base, is_turned) = self.sided_surface(id)?;
        let (limits, senses) =
            ([[args.real()?, args.real()?], [args.real()?, args.real()?]], [args.flag()?, args.flag()?]);
        let mut own = self.file.get(id)?.fields();
        let mut profile =
            || self.gauged(own.as_mut().map_err(|error| error.clone())?.reference()?).map(|own| (own.scale, own.shift));
        let (length, angle) = ((1.0, 0.0), (self.angle, 0.0));
        let gauges = match *base.kind() {
            Cylinder { .. } => [angle, length],
            Cone { angle: opening, .. } => [angle, (1.0 / opening.cos(), 0.0)],
            Sphere { .. } | Torus { .. } => [angle, angle],
            Revolution { .. } => [angle, profile()?],
            Extrusion { .. } => [profile()?, (self.vector(own?.reference()?)?.1, 0.0)],
            _ => [length, length],
        };
        let range = Rect::from_fn(|dir| {
            let (scale, shift) = gauges[dir as usize];
            let [a, b] = limits[dir as usize].map(|limit| scale * limit + shift);
            match base.period(dir) {
                Some(_) if senses[dir as usize] => Interval::new(a, b),
                Some(_) => Interval::new(b, a),
                None => Interval::between(a, b).meet(base.bare().range().along(dir)),
            }
        });
        Ok((Surface::checked(Trimmed { base, range })?, is_turned != (senses[0] != senses[1])))
    }

    fn spline_surface(&self, entity: &Entity) -> Result<Surface> {
        let Some(mut args) = spline_args(entity, "SURFACE")? else {
            bail!(NotGeometry, "it is not a supported surface")
        };
        let degrees = [args.count(HIGHEST_DEGREE)?, args.count(HIGHEST_DEGREE)?];
        let points = args.list(|args| args.list(|args| self.point(args.reference()?)))?;
        args.skip(4)?;
        let counts = [points.len(), points.first().map_or(0, Vec::len)];
        let knots =
            spline_knots(entity, "SURFACE", args, &Dir::BOTH.map(|dir| (degrees[dir as usize], counts[dir as usize])))?;
        let rational = entity.part("RATIONAL_B_SPLINE_SURFACE")?;
        let weights =
            rational.map(|mut args| u_fastest(&args.list(|args| args.list(Args::real))?, counts)).transpose()?;
        splines::surface(degrees, counts, [&knots[0], &knots[1]], &Net { points: u_fastest(&points, counts)?, weights })
    }
}

/// A grid that is given with v running fastest.
fn u_fastest<T: Copy>(rows: &[Vec<T>], [nu, nv]: [usize; 2]) -> Result<Vec<T>> {
    let is_grid = rows.len() == nu && rows.iter().all(|row| row.len() == nv);
    ensure!(is_grid, Geometry, "the control points and weights do not fill a grid");
    Ok((0..nv).flat_map(|j| rows.iter().map(move |row| row[j])).collect())
}
