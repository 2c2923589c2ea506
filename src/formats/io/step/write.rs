//! Writing the geometry and the topology of bodies as AP214 has them.

use std::fmt::{Arguments, Display, Write};

use rustc_hash::FxHashMap;

use super::strings::encoded;
use crate::io::Part;
use crate::io::appearance::Appearance;
use crate::io::mend::Stretch;
use crate::io::outgoing::{self, Support, real};
use crate::io::units::Unit;
use kernel::error::Result;
use kernel::geom::{Basis, Curve, CurveKind, SplineCurve, SplineSurface, Surface, SurfaceKind};
use kernel::math::{DVec3, Dir, Frame, effort};
use kernel::topo::{BodyKind, Coedge, Face, Id, Loop};

/// An entity that has been written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ref(usize);

impl Display for Ref {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "#{}", self.0)
    }
}

/// Items in brackets, a few to a line.
pub fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let mut text = String::from('(');
    for (i, item) in items.into_iter().enumerate() {
        // Writing to a string cannot fail.
        let _ = write!(
            text,
            "{}{item}",
            if i == 0 {
                ""
            } else if i % 8 == 0 {
                ",\n  "
            } else {
                ","
            }
        );
    }
    text + ")"
}

fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// The multiplicities and the distinct knots.
fn knots(basis: &Basis) -> [String; 2] {
    let runs = || basis.given_knots().chunk_by(|a, b| a == b);
    [list(runs().map(<[f64]>::len)), list(runs().map(|run| real(run[0])))]
}

pub struct Writer {
    text: String,
    count: usize,
}

macro_rules! entity {
    ($writer:expr, $($text:tt)+) => {
        $writer.add(format_args!($($text)+))
    };
}

pub(super) use entity;

impl Writer {
    pub fn after(header: String) -> Self {
        Self { text: header, count: 0 }
    }

    pub fn followed_by(self, end: &str) -> Vec<u8> {
        (self.text + end).into_bytes()
    }

    pub fn add(&mut self, body: Arguments) -> Ref {
        let before = self.text.len();
        self.count += 1;
        // Writing to a string cannot fail.
        let _ = writeln!(self.text, "#{}={body};", self.count);
        effort::watch_output(before, self.text.len());
        Ref(self.count)
    }

    /// The parts of a context that give its precision and its units.
    pub fn measures(&mut self, unit: Unit, precision: f64) -> String {
        let mut metric = |prefix: &str| entity!(self, "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({prefix},.METRE.))");
        let length = match unit {
            Unit::Millimetre => metric(".MILLI."),
            Unit::Centimetre => metric(".CENTI."),
            Unit::Metre => metric("$"),
            Unit::Inch | Unit::Foot => {
                let (base, name) = (metric(".MILLI."), if unit == Unit::Inch { "INCH" } else { "FOOT" });
                let size =
                    entity!(self, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{base})", real(unit.millimetres()));
                let exponents = entity!(self, "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
                entity!(self, "(CONVERSION_BASED_UNIT('{name}',{size})LENGTH_UNIT()NAMED_UNIT({exponents}))")
            }
        };
        let angle = entity!(self, "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))");
        let solid_angle = entity!(self, "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())");
        let uncertainty = entity!(
            self,
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length},'distance_accuracy_value','')",
            real(precision)
        );
        format!(
            "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty}))\n  \
             GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))"
        )
    }

    fn coordinates(&mut self, kind: &str, values: &[f64]) -> Ref {
        entity!(self, "{kind}('',{})", list(values.iter().map(|&value| real(value))))
    }

    fn point(&mut self, point: DVec3) -> Ref {
        self.coordinates("CARTESIAN_POINT", &point.to_array())
    }

    fn direction(&mut self, direction: DVec3) -> Ref {
        self.coordinates("DIRECTION", &direction.to_array())
    }

    fn vector(&mut self, direction: DVec3) -> Ref {
        let direction = self.direction(direction);
        entity!(self, "VECTOR('',{direction},1.)")
    }

    pub fn frame(&mut self, frame: &Frame) -> Ref {
        let (origin, z, x) =
            (self.point(frame.origin), self.direction(frame.x.cross(frame.y)), self.direction(frame.x));
        entity!(self, "AXIS2_PLACEMENT_3D('',{origin},{z},{x})")
    }

    /// An entity that is a frame and some numbers.
    fn placed(&mut self, kind: &str, frame: &Frame, sizes: &[f64]) -> Ref {
        let frame = self.frame(frame);
        entity!(self, "{kind}('',{frame}{})", sizes.iter().map(|&size| format!(",{}", real(size))).collect::<String>())
    }

    /// `class` is CURVE or SURFACE; the rest are the parameters of B_SPLINE_, of _WITH_KNOTS and of RATIONAL_.
    fn spline(&mut self, class: &str, net: &str, knots: &str, weights: Option<String>) -> Ref {
        let Some(weights) = weights else {
            return entity!(self, "B_SPLINE_{class}_WITH_KNOTS('',{net},\n  {knots},.UNSPECIFIED.)");
        };
        let (early, late) = if class == "CURVE" { ("CURVE()", "") } else { ("", "SURFACE()") };
        entity!(
            self,
            "(BOUNDED_{class}()B_SPLINE_{class}({net})\n  B_SPLINE_{class}_WITH_KNOTS({knots},.UNSPECIFIED.)\n  \
             {early}GEOMETRIC_REPRESENTATION_ITEM()RATIONAL_B_SPLINE_{class}({weights})\n  REPRESENTATION_ITEM(''){late})"
        )
    }

    fn spline_curve(&mut self, spline: &SplineCurve, dimensions: usize) -> Ref {
        let points =
            spline.given_points().map(|own| self.coordinates("CARTESIAN_POINT", &own.0.to_array()[..dimensions]));
        let net = format!("{},{},.UNSPECIFIED.,.F.,.F.", spline.basis().degree(), list(points));
        let weights = spline.is_rational().then(|| list(spline.given_points().map(|own| real(own.1))));
        self.spline("CURVE", &net, &knots(spline.basis()).join(","), weights)
    }

    fn spline_surface(&mut self, spline: &SplineSurface) -> Ref {
        let [u, v] = Dir::BOTH.map(|dir| spline.basis(dir));
        let row = |i: usize| (0..v.len()).map(move |j| spline.given_point(i, j));
        let points = list((0..u.len()).map(|i| list(row(i).map(|own| self.point(own.0)))));
        let weights = spline.is_rational().then(|| list((0..u.len()).map(|i| list(row(i).map(|own| real(own.1))))));
        let ([u_repeats, u_knots], [v_repeats, v_knots]) = (knots(u), knots(v));
        let net = format!("{},{},{points},.UNSPECIFIED.,.F.,.F.,.F.", u.degree(), v.degree());
        self.spline("SURFACE", &net, &[u_repeats, v_repeats, u_knots, v_knots].join(","), weights)
    }

    /// A curve as [`outgoing`] gives it.
    fn curve(&mut self, curve: &Curve) -> Result<Ref> {
        Ok(match *curve.kind() {
            CurveKind::Line { origin, direction } => {
                let (origin, vector) = (self.point(origin), self.vector(direction));
                entity!(self, "LINE('',{origin},{vector})")
            }
            CurveKind::Circle { ref frame, radius } => self.placed("CIRCLE", frame, &[radius]),
            CurveKind::Ellipse { ref frame, major, minor } => self.placed("ELLIPSE", frame, &[major, minor]),
            CurveKind::Parabola { ref frame, focus } => self.placed("PARABOLA", frame, &[focus]),
            CurveKind::Hyperbola { ref frame, major, minor } => self.placed("HYPERBOLA", frame, &[major, minor]),
            CurveKind::Spline(ref spline) => self.spline_curve(spline, 3),
            CurveKind::Trimmed { ref base, range } => self.bounded(&Stretch { curve: base.clone(), range })?,
            CurveKind::Offset { .. } => bail!(Geometry, "an offset curve has to be fitted before it is written"),
        })
    }

    fn bounded(&mut self, Stretch { curve, range }: &Stretch) -> Result<Ref> {
        let base = self.curve(curve)?;
        let scale = match *curve.kind() {
            CurveKind::Spline(_) => return Ok(base),
            CurveKind::Parabola { focus, .. } => 0.5 / focus,
            _ => 1.0,
        };
        let [from, to] =
            range.ends().map(|t| format!("({},PARAMETER_VALUE({}))", self.point(curve.point(t)), real(scale * t)));
        Ok(entity!(self, "TRIMMED_CURVE('',{base},{from},{to},.T.,.PARAMETER.)"))
    }

    /// A surface as [`outgoing`] gives it.
    fn surface(&mut self, surface: &Surface) -> Result<Ref> {
        use SurfaceKind::*;
        Ok(match *surface.kind() {
            Plane(ref frame) => self.placed("PLANE", frame, &[]),
            Sphere { ref frame, radius } => self.placed("SPHERICAL_SURFACE", frame, &[radius]),
            Cylinder { ref frame, radius } => self.placed("CYLINDRICAL_SURFACE", frame, &[radius]),
            Cone { ref frame, angle, radius } => self.placed("CONICAL_SURFACE", frame, &[radius, angle]),
            Torus { ref frame, major, minor } => self.placed("TOROIDAL_SURFACE", frame, &[major, minor]),
            Revolution { ref profile, origin, axis } => {
                let (profile, origin, axis) = (self.curve(profile)?, self.point(origin), self.direction(axis));
                let placement = entity!(self, "AXIS1_PLACEMENT('',{origin},{axis})");
                entity!(self, "SURFACE_OF_REVOLUTION('',{profile},{placement})")
            }
            Extrusion { ref profile, direction } => {
                let (profile, vector) = (self.curve(profile)?, self.vector(direction));
                entity!(self, "SURFACE_OF_LINEAR_EXTRUSION('',{profile},{vector})")
            }
            Spline(ref spline) => self.spline_surface(spline),
            Trimmed { ref base, .. } => self.surface(base)?,
            Offset { ref base, distance } => {
                let base = self.surface(base)?;
                entity!(self, "OFFSET_SURFACE('',{base},{},.F.)", real(distance))
            }
        })
    }
}

/// An item that has a colour or is on a layer.
pub struct Shown {
    pub item: Ref,
    pub appearance: Appearance,
}

pub struct BodyWriter<'a> {
    out: &'a mut Writer,
    part: &'a Part,
    /// The vertices and edges, by the ids of the nodes and edges.
    written: FxHashMap<Id, Ref>,
    /// For each face, its surface and whether that has the normal of the face's own.
    surfaces: FxHashMap<Id, (Ref, bool)>,
    /// For each edge, its pcurves and the surfaces that they are on.
    pcurves: FxHashMap<Id, Vec<(Ref, usize)>>,
    shown: Vec<Shown>,
}

impl<'a> BodyWriter<'a> {
    /// Returns the type of representation that the body needs, its item, and what is to be shown of it and its faces.
    pub fn write(out: &'a mut Writer, part: &'a Part, plane: Ref) -> Result<(&'static str, Ref, Vec<Shown>)> {
        let (written, surfaces, pcurves, shown) = Default::default();
        let mut own = Self { out, part, written, surfaces, pcurves, shown };
        own.supports(plane)?;
        let (kind, item) = own.body()?;
        own.show(item, part.body.id());
        Ok((kind, item, own.shown))
    }

    fn show(&mut self, item: Ref, id: Id) {
        let appearance = Appearance::of(&self.part.labels, id);
        self.shown.extend((appearance != Appearance::default()).then_some(Shown { item, appearance }));
    }

    fn body(&mut self) -> Result<(&'static str, Ref)> {
        let (part, id) = (self.part, self.part.body.id());
        let name = self.name(&[id]);
        let shells = match part.body.kind() {
            BodyKind::Wire(wire) => {
                let chains = self.wire(wire)?;
                return Ok((
                    "GEOMETRICALLY_BOUNDED_WIREFRAME",
                    entity!(self.out, "GEOMETRIC_CURVE_SET({name},{chains})"),
                ));
            }
            BodyKind::Face(face) => vec![self.shell("OPEN_SHELL", &[id], std::slice::from_ref(face))?],
            BodyKind::Sheet(shells) => {
                let kind = |is_closed| if is_closed { "CLOSED_SHELL" } else { "OPEN_SHELL" };
                shells
                    .iter()
                    .map(|shell| self.shell(kind(shell.is_closed()), &[shell.id(), id], shell.faces()))
                    .collect::<Result<_>>()?
            }
            BodyKind::Solid { shells, outer } => {
                let (outside, mut voids) =
                    (self.shell("CLOSED_SHELL", &[shells[*outer].id()], shells[*outer].faces())?, Vec::new());
                for (_, void) in shells.iter().enumerate().filter(|(place, _)| place != outer) {
                    let shell = self.shell("CLOSED_SHELL", &[void.id()], void.flipped().faces())?;
                    voids.push(entity!(self.out, "ORIENTED_CLOSED_SHELL('',*,{shell},.F.)"));
                }
                return Ok(match voids.is_empty() {
                    true => ("ADVANCED_BREP", entity!(self.out, "MANIFOLD_SOLID_BREP({name},{outside})")),
                    false => ("ADVANCED_BREP", entity!(self.out, "BREP_WITH_VOIDS({name},{outside},{})", list(voids))),
                });
            }
        };
        Ok(("MANIFOLD_SURFACE", entity!(self.out, "SHELL_BASED_SURFACE_MODEL({name},{})", list(shells))))
    }

    fn name(&self, ids: &[Id]) -> String {
        encoded(&outgoing::name(&self.part.labels, ids))
    }

    /// Writes the faces' surfaces, and the pcurves on those that are splines.
    fn supports(&mut self, plane: Ref) -> Result<()> {
        let mut shared: FxHashMap<usize, (Surface, Ref)> = FxHashMap::default();
        for face in self.part.body.faces() {
            let support = Support::of(face)?;
            let surface = match shared.get(&support.surface.address()) {
                Some(known) => known.1,
                None => self.out.surface(&support.surface)?,
            };
            shared.insert(support.surface.address(), (support.surface, surface));
            self.surfaces.insert(face.id(), (surface, !support.is_turned));
            for coedge in face.coedges().filter(|coedge| support.takes_pcurves && !coedge.edge.is_degenerate()) {
                let known = self.pcurves.entry(coedge.edge.id()).or_default();
                // Two pcurves on one surface would be taken for the sides of a seam.
                let is_repeat = known.iter().any(|own| own.1 == surface.0) && face.uses(&coedge.edge).count() == 1;
                if let Some(spline) = outgoing::flat_path(coedge).filter(|_| known.len() < 2 && !is_repeat) {
                    let curve = self.out.spline_curve(&spline, 2);
                    let definition = entity!(self.out, "DEFINITIONAL_REPRESENTATION('',({curve}),{plane})");
                    let pcurve = (entity!(self.out, "PCURVE('',{surface},{definition})"), surface.0);
                    known.insert(if coedge.forward { 0 } else { known.len() }, pcurve);
                }
            }
        }
        Ok(())
    }

    fn wire(&mut self, wire: &Loop) -> Result<String> {
        let mut chains = Vec::new();
        for chain in outgoing::chains(wire) {
            let (mut segments, is_closed) = (Vec::new(), chain[0].start() == chain[chain.len() - 1].end());
            for (i, coedge) in chain.iter().enumerate() {
                let curve = self.out.bounded(&outgoing::path(&coedge.edge)?)?;
                let joint = if i + 1 < chain.len() || is_closed { "CONTINUOUS" } else { "DISCONTINUOUS" };
                segments.push(entity!(self.out, "COMPOSITE_CURVE_SEGMENT(.{joint}.,{},{curve})", flag(coedge.forward)));
            }
            let name = self.name(&[self.part.body.id(), wire.id()]);
            chains.push(entity!(self.out, "COMPOSITE_CURVE({name},{},.F.)", list(segments)));
        }
        Ok(list(chains))
    }

    fn oriented_edge(&mut self, Coedge { edge, forward, .. }: &Coedge) -> Result<Ref> {
        if !self.written.contains_key(&edge.id()) {
            let [start, end] = edge.nodes().each_ref().map(|node| {
                let name = self.name(&[node.id()]);
                *self.written.entry(node.id()).or_insert_with(|| {
                    let point = self.out.point(node.point());
                    entity!(self.out, "VERTEX_POINT({name},{point})")
                })
            });
            let (mut curve, name) = (self.out.curve(&outgoing::path(edge)?.curve)?, self.name(&[edge.id()]));
            if let Some(pcurves) = self.pcurves.get(&edge.id()).filter(|pcurves| !pcurves.is_empty()) {
                let kind = if matches!(pcurves[..], [a, b] if a.1 == b.1) { "SEAM_CURVE" } else { "SURFACE_CURVE" };
                curve = entity!(self.out, "{kind}('',{curve},{},.CURVE_3D.)", list(pcurves.iter().map(|own| own.0)));
            }
            self.written.insert(edge.id(), entity!(self.out, "EDGE_CURVE({name},{start},{end},{curve},.T.)"));
        }
        Ok(entity!(self.out, "ORIENTED_EDGE('',*,*,{},{})", self.written[&edge.id()], flag(*forward)))
    }

    fn face(&mut self, face: &Face) -> Result<Ref> {
        let ((surface, is_along), mut bounds) = (self.surfaces[&face.id()], Vec::new());
        for ring in outgoing::outer_first(face) {
            let coedges = outgoing::solid_coedges(ring, !is_along);
            if !coedges.is_empty() {
                let edges = coedges.iter().map(|coedge| self.oriented_edge(coedge)).collect::<Result<Vec<_>>>()?;
                let (name, kind) = (self.name(&[ring.id()]), if bounds.is_empty() { "OUTER_BOUND" } else { "BOUND" });
                let ring = entity!(self.out, "EDGE_LOOP({name},{})", list(edges));
                bounds.push(entity!(self.out, "FACE_{kind}('',{ring},{})", flag(is_along != face.is_reversed())));
            }
        }
        let name = self.name(&[face.id()]);
        let sense = flag(is_along != face.is_reversed());
        let item = entity!(self.out, "ADVANCED_FACE({name},{},{surface},{sense})", list(bounds));
        self.show(item, face.id());
        Ok(item)
    }

    fn shell(&mut self, kind: &str, named_by: &[Id], faces: &[Face]) -> Result<Ref> {
        let (name, faces) =
            (self.name(named_by), faces.iter().map(|face| self.face(face)).collect::<Result<Vec<_>>>()?);
        Ok(entity!(self.out, "{kind}({name},{})", list(faces)))
    }
}
