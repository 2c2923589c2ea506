//! Surfaces: their definitions, ranges and derivatives.

use std::f64::consts::{FRAC_PI_2, TAU};
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::curve::{DEEPEST_NESTING, angular_parts, line_jet, roughened, settle_trim, turned};
use super::kept::{Cache, Kept};
use super::spline::choose;
use super::{Break, Curve, Patches, SplineSurface};
use crate::error::Result;
use crate::math::tolerance::{ANGULAR, PARAMETRIC};
use crate::math::{Dir, Frame, Interval, Rect, Scalar, Vector, direction, sin_cos};

/// In the four round kinds, u is the angle about the frame's z, and the frame may be left-handed.
#[derive(Clone, Debug)]
pub enum SurfaceKind {
    Plane(Frame),
    Sphere {
        frame: Frame,
        radius: f64,
    },
    Cylinder {
        frame: Frame,
        radius: f64,
    },
    /// `radius` is that at v = 0, and v is the distance along a generator.
    Cone {
        frame: Frame,
        angle: f64,
        radius: f64,
    },
    Torus {
        frame: Frame,
        major: f64,
        minor: f64,
    },
    /// The profile at v, turned by u.
    Revolution {
        profile: Curve,
        origin: DVec3,
        axis: DVec3,
    },
    /// The profile at u, moved by v.
    Extrusion {
        profile: Curve,
        direction: DVec3,
    },
    Spline(SplineSurface),
    Trimmed {
        base: Surface,
        range: Rect,
    },
    Offset {
        base: Surface,
        distance: f64,
    },
}

#[derive(Debug)]
struct Data {
    kind: SurfaceKind,
    /// For an offset, the same points and parameters in a simpler form, if there is one.
    simpler: Option<Surface>,
    patches: Kept<Patches>,
}

/// An immutable, shared surface.
#[derive(Clone, Debug)]
pub struct Surface(Arc<Data>);

/// A point of a surface with its first and second derivatives.
#[derive(Clone, Copy, Debug)]
pub struct SurfaceJet {
    pub point: DVec3,
    pub du: DVec3,
    pub dv: DVec3,
    pub duu: DVec3,
    pub duv: DVec3,
    pub dvv: DVec3,
}

impl SurfaceJet {
    /// The first fundamental form: the products uu, uv and vv of the tangents.
    pub fn first_form(&self) -> [f64; 3] {
        [self.du.length_squared(), self.du.dot(self.dv), self.dv.length_squared()]
    }

    /// The second derivatives along a direction; for the unit normal, the second fundamental form.
    pub fn second_form(&self, along: DVec3) -> [f64; 3] {
        [self.duu.dot(along), self.duv.dot(along), self.dvv.dot(along)]
    }

    /// The velocity in space of a motion in the parameters.
    pub fn velocity(&self, step: DVec2) -> DVec3 {
        step.x * self.du + step.y * self.dv
    }

    /// The point after a step that is so short that its cube is lost in rounding.
    pub(super) fn point_after(&self, step: DVec2) -> DVec3 {
        let bend = step.x * (0.5 * step.x * self.duu + step.y * self.duv) + 0.5 * step.y * step.y * self.dvv;
        self.point + (self.velocity(step) + bend)
    }

    /// The jet after a step that is so short that its square is lost in rounding.
    pub(super) fn nudged(&self, step: DVec2) -> Self {
        let (du, dv) =
            (self.du + step.x * self.duu + step.y * self.duv, self.dv + step.x * self.duv + step.y * self.dvv);
        Self { point: self.point + self.velocity(step), du, dv, ..*self }
    }

    /// The products of a vector with the two tangents.
    pub fn pull(&self, vector: DVec3) -> DVec2 {
        DVec2::new(vector.dot(self.du), vector.dot(self.dv))
    }

    /// The unit normal, unless the tangents fail to span a plane.
    pub fn normal(&self) -> Option<DVec3> {
        regular_normal(self.du, self.dv)
    }
}

fn regular_normal(du: DVec3, dv: DVec3) -> Option<DVec3> {
    let (cross, scale) = (du.cross(dv), du.length_squared().max(dv.length_squared()));
    let length = cross.length();
    (length > 0.1 * ANGULAR * scale).then(|| cross / length)
}

impl From<SurfaceKind> for Surface {
    fn from(kind: SurfaceKind) -> Self {
        let simpler = match &kind {
            SurfaceKind::Offset { base, distance } => simpler_offset(base, *distance),
            _ => None,
        };
        Self(Arc::new(Data { kind, simpler, patches: Kept::new() }))
    }
}

impl From<SplineSurface> for Surface {
    fn from(spline: SplineSurface) -> Self {
        SurfaceKind::Spline(spline).into()
    }
}

/// An offset of an analytic surface as one of the same kind, or an offset of an offset as one offset.
fn simpler_offset(base: &Surface, distance: f64) -> Option<Surface> {
    use SurfaceKind::*;
    let kind = match *base.bare().kind() {
        Plane(frame) => Plane(frame.at(frame.origin + distance * frame.z)),
        Sphere { frame, radius } => Sphere { frame, radius: radius + distance * frame.hand() },
        Cylinder { frame, radius } => Cylinder { frame, radius: radius + distance * frame.hand() },
        Torus { frame, major, minor } => Torus { frame, major, minor: minor + distance * frame.hand() },
        Cone { frame, angle, radius } => {
            let outward = distance * frame.hand();
            let frame = frame.at(frame.origin - outward * angle.sin() * frame.z);
            Cone { frame, angle, radius: radius + outward * angle.cos() }
        }
        Offset { ref base, distance: first } => Offset { base: base.clone(), distance: first + distance },
        _ => return None,
    };
    Surface::checked(kind).ok()
}

impl Surface {
    /// A surface from a definition that may be invalid.
    pub fn checked(mut kind: SurfaceKind) -> Result<Self> {
        use SurfaceKind::*;
        match &mut kind {
            Sphere { radius, .. } | Cylinder { radius, .. } => {
                ensure!(*radius > 0.0, Geometry, "the radius {radius} is not positive")
            }
            Cone { angle, radius, .. } => {
                let open = angle.abs() > ANGULAR && angle.abs() < FRAC_PI_2 - ANGULAR;
                ensure!(open && *radius >= 0.0, Geometry, "a cone cannot have the angle {angle} and radius {radius}");
            }
            Torus { major, minor, .. } => {
                ensure!(*major >= 0.0 && *minor > 0.0, Geometry, "a torus cannot have the radii {major}, {minor}")
            }
            Revolution { axis: along, .. } | Extrusion { direction: along, .. } => *along = direction(*along)?,
            Trimmed { base, range } => {
                let [u, v] =
                    Dir::BOTH.map(|d| settle_trim(range.along(d), base.bare().range().along(d), base.period(d)));
                *range = Rect::new(u?, v?);
            }
            Plane(_) | Spline(_) | Offset { .. } => {}
        }
        let surface = Self::from(kind);
        let depth = std::iter::successors(Some(&surface), |surface| surface.base()).count();
        ensure!(depth <= DEEPEST_NESTING, Geometry, "surfaces are nested over {DEEPEST_NESTING} deep");
        Ok(surface)
    }

    pub fn plane(frame: Frame) -> Self {
        SurfaceKind::Plane(frame).into()
    }

    pub fn kind(&self) -> &SurfaceKind {
        &self.0.kind
    }

    /// Tells this surface from all others that are alive.
    pub fn address(&self) -> usize {
        Arc::as_ptr(&self.0) as usize
    }

    pub fn base(&self) -> Option<&Self> {
        match self.kind() {
            SurfaceKind::Trimmed { base, .. } | SurfaceKind::Offset { base, .. } => Some(base),
            _ => None,
        }
    }

    pub fn profile(&self) -> Option<&Curve> {
        self.profile_along(Dir::U).or(self.profile_along(Dir::V))
    }

    /// The number of control points in its definition.
    pub fn control_points(&self) -> usize {
        match self.kind() {
            SurfaceKind::Spline(spline) => spline.basis(Dir::U).len() * spline.basis(Dir::V).len(),
            _ => self.base().map_or(0, Self::control_points) + self.profile().map_or(0, Curve::control_points),
        }
    }

    /// The curve whose parameter `dir` is, on a swept surface.
    fn profile_along(&self, dir: Dir) -> Option<&Curve> {
        match (self.kind(), dir) {
            (SurfaceKind::Revolution { profile, .. }, Dir::V) | (SurfaceKind::Extrusion { profile, .. }, Dir::U) => {
                Some(profile)
            }
            _ => None,
        }
    }

    /// The simplest surface with the same points at the same parameters: no trims, and no offset of what is analytic.
    pub fn bare(&self) -> &Self {
        match (self.kind(), &self.0.simpler) {
            (SurfaceKind::Trimmed { base, .. }, _) | (_, Some(base)) => base.bare(),
            _ => self,
        }
    }

    /// Whether it is a plane, a sphere, a cylinder, a cone or a torus.
    pub fn is_analytic(&self) -> bool {
        use SurfaceKind::*;
        matches!(self.bare().kind(), Plane(_) | Sphere { .. } | Cylinder { .. } | Cone { .. } | Torus { .. })
    }

    pub fn as_plane(&self) -> Option<&Frame> {
        match self.bare().kind() {
            SurfaceKind::Plane(frame) => Some(frame),
            _ => None,
        }
    }

    pub fn range(&self) -> Rect {
        use SurfaceKind::*;
        match self.kind() {
            Plane(_) => Rect::new(Interval::ALL, Interval::ALL),
            Sphere { .. } => Rect::new(Interval::TURN, Interval::new(-FRAC_PI_2, FRAC_PI_2)),
            Cylinder { .. } | Cone { .. } => Rect::new(Interval::TURN, Interval::ALL),
            Torus { .. } => Rect::new(Interval::TURN, Interval::TURN),
            Revolution { profile, .. } => Rect::new(Interval::TURN, profile.range()),
            Extrusion { profile, .. } => Rect::new(profile.range(), Interval::ALL),
            Spline(spline) => Rect::from_fn(|dir| spline.basis(dir).range()),
            Trimmed { range, .. } => *range,
            Offset { base, .. } => base.range(),
        }
    }

    /// Whether the parameter is an angle about an axis or a centre.
    fn is_angle(&self, dir: Dir) -> bool {
        use SurfaceKind::*;
        match self.kind() {
            Sphere { .. } | Torus { .. } => true,
            Cylinder { .. } | Cone { .. } | Revolution { .. } => dir == Dir::U,
            _ => false,
        }
    }

    /// Whether the surface runs along straight lines, at even speed, as the parameter varies.
    pub fn is_straight(&self, dir: Dir) -> bool {
        use SurfaceKind::*;
        match self.bare().kind() {
            Plane(_) => true,
            Cylinder { .. } | Cone { .. } | Extrusion { .. } => dir == Dir::V,
            _ => false,
        }
    }

    /// The step of a parameter after which the points repeat, whatever the trims.
    pub fn period(&self, dir: Dir) -> Option<f64> {
        match self.kind() {
            SurfaceKind::Spline(spline) => spline.basis(dir).period(),
            SurfaceKind::Sphere { .. } if dir == Dir::V => None,
            SurfaceKind::Trimmed { base, .. } | SurfaceKind::Offset { base, .. } => base.period(dir),
            _ if self.is_angle(dir) => Some(TAU),
            _ => self.profile_along(dir)?.period(),
        }
    }

    /// Whether the range of a parameter is one whole period, and no trim.
    pub fn is_periodic(&self, dir: Dir) -> bool {
        match self.kind() {
            SurfaceKind::Trimmed { .. } => false,
            SurfaceKind::Offset { base, .. } => base.is_periodic(dir),
            _ => self.profile_along(dir).map_or(self.period(dir).is_some(), Curve::is_periodic),
        }
    }

    /// `uv` moved by whole periods into `rect`, or as near to it as it can be.
    pub fn wrap(&self, uv: DVec2, rect: Rect) -> DVec2 {
        let wrap = |dir: Dir| self.period(dir).map_or(dir.of(uv), |period| rect.along(dir).wrap(dir.of(uv), period));
        DVec2::from(Dir::BOTH.map(wrap))
    }

    /// Where the surface is less than perfectly smooth along a parameter, strictly inside `range`.
    pub fn breaks(&self, dir: Dir, range: Interval) -> Vec<Break> {
        match self.kind() {
            SurfaceKind::Spline(spline) => spline.basis(dir).breaks(range),
            SurfaceKind::Trimmed { base, .. } => base.breaks(dir, range),
            SurfaceKind::Offset { base, .. } => roughened(base.breaks(dir, range)),
            _ => self.profile_along(dir).map_or(Vec::new(), |profile| profile.breaks(range)),
        }
    }

    /// As [`Curve::parts`], along one parameter.
    fn parts(&self, dir: Dir, piece: Interval) -> usize {
        match self.kind() {
            SurfaceKind::Spline(spline) => spline.basis(dir).degree().div_ceil(3),
            SurfaceKind::Trimmed { base, .. } | SurfaceKind::Offset { base, .. } => base.parts(dir, piece),
            _ if self.is_angle(dir) => angular_parts(piece),
            _ => self.profile_along(dir).map_or(1, |profile| profile.parts(piece)),
        }
    }

    /// As [`Curve::spans`], along one parameter.
    pub fn spans(&self, dir: Dir, range: Interval) -> Vec<Interval> {
        let pieces = Break::pieces(&self.breaks(dir, range), range);
        pieces.into_iter().flat_map(|piece| piece.parts(self.parts(dir, piece))).collect()
    }

    /// The derivatives taken i times by u and j times by v, for i + j < `N`. An offset has them up to the second.
    pub fn partials<const N: usize>(&self, uv: DVec2) -> [[DVec3; N]; N] {
        use SurfaceKind::*;
        let DVec2 { x: u, y: v } = uv;
        let straight =
            |at: DVec2, slope: DVec2| std::array::from_fn(|j| [at + v * slope, slope, DVec2::ZERO][j.min(2)]);
        let round = |centre: f64, radius: f64| {
            let (sin, cos) = sin_cos(v);
            std::array::from_fn(|j| radius * turned(sin, cos, j) + if j == 0 { centre * DVec2::X } else { DVec2::ZERO })
        };
        match self.kind() {
            Spline(spline) => spline.partials(uv),
            Plane(frame) => extruded(line_jet(frame.origin, frame.x, u), frame.y, v),
            Sphere { frame, radius } => lathed(frame, u, round(0.0, *radius)),
            Cylinder { frame, radius } => lathed(frame, u, straight(radius * DVec2::X, DVec2::Y)),
            Cone { frame, angle, radius } => lathed(frame, u, straight(radius * DVec2::X, sin_cos(*angle).into())),
            Torus { frame, major, minor } => lathed(frame, u, round(*major, *minor)),
            Revolution { profile, origin, axis } => revolved(profile.jet(v), *origin, *axis, u),
            Extrusion { profile, direction } => extruded(profile.jet(u), *direction, v),
            Trimmed { base, .. } => base.partials(uv),
            Offset { base, distance } => match &self.0.simpler {
                Some(simpler) => simpler.partials(uv),
                None => offset_partials(base, *distance, uv),
            },
        }
    }

    pub fn point(&self, uv: DVec2) -> DVec3 {
        self.partials::<1>(uv)[0][0]
    }

    /// The points at given shares of both sides of a cell that crosses no knot, in rows along u.
    /// Each line of the grid is worked out once.
    pub(super) fn grid<const N: usize>(&self, cell: Rect, shares: [f64; N]) -> [[DVec3; N]; N] {
        let (us, vs) = (shares.map(|share| cell.u.at(share)), shares.map(|share| cell.v.at(share)));
        match self.bare().kind() {
            SurfaceKind::Spline(spline) => spline.grid(cell, shares),
            SurfaceKind::Revolution { profile, origin, axis } => {
                let turns = us.map(sin_cos);
                vs.map(|v| {
                    let arm = profile.point(v) - origin;
                    let along = axis * arm.dot(*axis);
                    turns.map(|(sin, cos)| origin + along + cos * (arm - along) + sin * axis.cross(arm))
                })
            }
            SurfaceKind::Extrusion { profile, direction } => {
                let row = us.map(|u| profile.point(u));
                vs.map(|v| row.map(|point| point + v * direction))
            }
            _ => vs.map(|v| us.map(|u| self.point(DVec2::new(u, v)))),
        }
    }

    /// The point and its derivatives by u and by v.
    pub fn tangents(&self, uv: DVec2) -> [DVec3; 3] {
        let d = self.partials::<2>(uv);
        [d[0][0], d[1][0], d[0][1]]
    }

    /// Clients and searches ask this most, so a spline's sums go straight to the caller's registers.
    #[inline(always)]
    pub fn jet(&self, uv: DVec2) -> SurfaceJet {
        match self.kind() {
            SurfaceKind::Spline(spline) if !spline.is_rational() => {
                let [[point, dv, dvv], [du, duv, _], [duu, ..]] = spline.sums::<3>(uv);
                let (point, du, dv) = (point.truncate(), du.truncate(), dv.truncate());
                SurfaceJet { point, du, dv, duu: duu.truncate(), duv: duv.truncate(), dvv: dvv.truncate() }
            }
            _ => self.jet_of_partials(uv),
        }
    }

    #[inline(never)]
    fn jet_of_partials(&self, uv: DVec2) -> SurfaceJet {
        let d = self.partials::<3>(uv);
        SurfaceJet { point: d[0][0], du: d[1][0], dv: d[0][1], duu: d[2][0], duv: d[1][1], dvv: d[0][2] }
    }

    /// Parameters just within the range, if the normal at `uv` on its border has turned over since there.
    ///
    /// It does at a pole, and where a spline comes to rest. The pcurves of real parts overshoot both by some rounding.
    #[inline]
    fn short_of_turning(&self, uv: DVec2, normal: DVec3) -> Option<DVec2> {
        /// As a share of the range.
        const MARGIN: f64 = 1e-6;
        let SurfaceKind::Spline(spline) = self.bare().kind() else { return None };
        let inside = Rect::from_fn(|dir| match spline.basis(dir) {
            basis if basis.is_periodic() => Interval::ALL,
            basis => basis.range().grown(-MARGIN * basis.range().length()),
        });
        let beside = (!inside.contains(uv)).then(|| inside.clamp(uv))?;
        let [_, du, dv] = self.tangents(beside);
        regular_normal(du, dv).is_some_and(|there| there.dot(normal) < 0.0).then_some(beside)
    }

    /// Parameters at or just beside `uv`, on the side of `inward`, at which the surface has a normal; and that normal.
    fn regular_near(&self, uv: DVec2, inward: DVec2) -> Option<(DVec2, DVec3)> {
        [0.0, 100.0 * PARAMETRIC, 1e-5, 1e-2].into_iter().find_map(|share| {
            let normal = |uv: DVec2| {
                let [_, du, dv] = self.tangents(uv);
                Some((uv, regular_normal(du, dv)?))
            };
            let (beside, first) = normal(uv + share * (inward - uv))?;
            self.short_of_turning(beside, first).map_or(Some((beside, first)), normal)
        })
    }

    /// The unit normal. At a pole or an apex it is the limit from the side of the parameters `inward`.
    pub fn normal(&self, uv: DVec2, inward: DVec2) -> Option<DVec3> {
        self.regular_near(uv, inward).map(|(_, normal)| normal)
    }

    /// The surface over `rect` as nearly flat patches. Those of the whole range are kept.
    pub fn patches(&self, rect: Rect) -> Arc<Patches> {
        if rect == self.range() { self.all_patches() } else { Arc::new(Patches::new(self, rect)) }
    }

    /// Those of the whole range, which is bounded.
    pub(super) fn all_patches(&self) -> Arc<Patches> {
        self.0.patches.get_or_build(|| Arc::new(Patches::new(self, self.range())), Patches::bytes)
    }

    /// Where the patches of the whole range are kept.
    pub fn cache(&self) -> &dyn Cache {
        &self.0.patches
    }
}

#[inline]
pub(super) fn table<V: Vector, const N: usize>(entry: impl Fn(usize, usize) -> V) -> [[V; N]; N] {
    let mut partials = [[V::ZERO; N]; N];
    for (i, row) in partials.iter_mut().enumerate() {
        for (j, partial) in row.iter_mut().enumerate().take(N - i) {
            *partial = entry(i, j);
        }
    }
    partials
}

/// A surface of revolution about the frame's z, from the derivatives of its meridian's (radius, height).
#[inline]
fn lathed<const N: usize>(frame: &Frame, u: f64, meridian: [DVec2; N]) -> [[DVec3; N]; N] {
    let (outward, around) = frame.radial(u);
    table(|i, j| match (i, j) {
        (0, 0) => frame.origin + meridian[0].x * outward + meridian[0].y * frame.z,
        (0, _) => meridian[j].x * outward + meridian[j].y * frame.z,
        _ => meridian[j].x * [outward, around, -outward, -around][i % 4],
    })
}

pub(super) fn revolved<V: Vector, const N: usize>(
    mut profile: [V; N],
    origin: V,
    axis: V,
    u: V::Scalar,
) -> [[V; N]; N] {
    let (sin, cos) = u.sin_cos();
    profile[0] = profile[0] - origin;
    table(|i, j| {
        let (along, turn) = (axis * profile[j].dot(axis), [cos, -sin, -cos, sin]);
        let across = (profile[j] - along) * turn[i % 4] + axis.cross(profile[j]) * turn[(i + 3) % 4];
        match (i, j) {
            (0, 0) => origin + along + across,
            (0, _) => along + across,
            _ => across,
        }
    })
}

#[inline]
pub(super) fn extruded<V: Vector, const N: usize>(profile: [V; N], direction: V, v: V::Scalar) -> [[V; N]; N] {
    table(|i, j| match (i, j) {
        (0, 0) => profile[0] + direction * v,
        (0, 1) => direction,
        (_, 0) => profile[i],
        _ => V::ZERO,
    })
}

#[inline(never)]
fn offset_partials<const N: usize>(base: &Surface, distance: f64, uv: DVec2) -> [[DVec3; N]; N] {
    let is_upright = |&normal: &DVec3| base.short_of_turning(uv, normal).is_none();
    if N == 1 {
        let [point, du, dv] = base.tangents(uv);
        if let Some(n) = regular_normal(du, dv).filter(is_upright) {
            return [[point + distance * n; N]; N];
        }
    } else {
        let partials: [[DVec3; 4]; 4] = if N == 2 {
            // The tangents need no third derivatives.
            let second = base.partials::<3>(uv);
            table(|i, j| if i + j < 3 { second[i][j] } else { DVec3::ZERO })
        } else {
            base.partials(uv)
        };
        if let Some(n) = regular_normal(partials[1][0], partials[0][1]).filter(is_upright) {
            return offset_table(&partials, partials[0][0], n, distance);
        }
    }
    // At a pole the normal is that of a point beside it.
    let inward =
        Rect::from_fn(|dir| base.range().along(dir).meet(Interval::new(dir.of(uv), dir.of(uv)).grown(1.0))).mid();
    let Some((beside, n)) = base.regular_near(uv, inward) else { return [[DVec3::NAN; N]; N] };
    if N == 1 {
        return [[base.point(uv) + distance * n; N]; N];
    }
    offset_table(&base.partials(beside), base.point(uv), n, distance)
}

/// Differentiates `point + distance * n`, where `n * length = w`, the cross product of the tangents in `d`.
pub(super) fn offset_table<V: Vector, const N: usize>(
    d: &[[V; 4]; 4],
    point: V,
    n: V,
    distance: V::Scalar,
) -> [[V; N]; N] {
    let w = |i: usize, j: usize| -> V {
        let term = |a: usize, b: usize| d[a + 1][b].cross(d[i - a][j - b + 1]) * (choose(i, a) * choose(j, b));
        let mut sum = V::ZERO;
        for a in 0..i + 1 {
            for b in 0..j + 1 {
                sum = sum + term(a, b);
            }
        }
        sum
    };
    let (length, first) = (w(0, 0).length(), [w(1, 0), w(0, 1)]);
    let turn = first.map(|w| w.across(n) / length);
    let second = |a: usize, b: usize| {
        let w = w(2 - a - b, a + b);
        (w - turn[a] * n.dot(first[b]) - turn[b] * n.dot(first[a]) - n * (turn[b].dot(first[a]) + n.dot(w))) / length
    };
    table(|i, j| match (i, j) {
        (0, 0) => point + n * distance,
        (1, 0) | (0, 1) => d[i][j] + turn[j] * distance,
        _ if i + j == 2 => d[i][j] + second(j / 2, j.min(1)) * distance,
        _ => DVec3::NAN.into(),
    })
}
