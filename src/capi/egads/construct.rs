//! Making topology: from its children, from geometry, and as primitive solids.

use crate::capi::carrying;
use crate::capi::habits::planes;
use handles::codes::{EGADS_OUTSIDE, EGADS_SUCCESS};
use handles::prelude::*;
use kernel::geom::{Surface, SurfaceKind};
use kernel::math::{DVec3, Interval, Rect};
use kernel::model::primitives;
use kernel::topo::{
    Body, BodyKind, Carry, Coedge, Editor, Face, History, Labels, Loop, Node, Shape, Shell, build, chain, orient,
};

/// The arguments of `EG_makeTopology` that its classes read in their own ways.
struct Recipe {
    context: Handle,
    geometry: ego,
    mtype: c_int,
    limits: *const f64,
    count: c_int,
    children: *const ego,
    senses: *const c_int,
}

impl Recipe {
    /// The first `count` children, which must be in the context.
    unsafe fn children(&self, count: usize) -> Result<Vec<Handle>> {
        ensure!(count > 0, Range, "there are no children");
        let children = Handle::list(self.children, count)?;
        // Bodies are only gathered in a Model, where each keeps its own unit.
        match children[0].class() {
            BODY => self.context.require_same_context(&children),
            _ => self.context.require_together(&children),
        }
        .map(|()| children)
    }

    /// The children, and what `view` makes of each.
    unsafe fn read<T: Clone + 'static>(&self, view: fn(Handle) -> Result<&'static T>) -> Result<(Vec<Handle>, Vec<T>)> {
        let children = self.children(raw::count(self.count, "children")?)?;
        let values = children
            .iter()
            .zip(1..)
            .map(|(&child, i)| view(child).cloned().map_err(|error| error.within(format_args!("child {i}"))));
        values.collect::<Result<_>>().map(|values| (children, values))
    }

    unsafe fn senses(&self, count: usize) -> Result<Vec<c_int>> {
        let senses = raw::slice(self.senses, count, "the list of senses")?;
        ensure!(senses.iter().all(|sense| sense.abs_diff(0) == 1), Range, "a sense is not 1 or -1");
        Ok(senses.to_vec())
    }

    fn geometry(&self) -> Result<Handle> {
        let geometry = Handle::get(self.geometry).map_err(|error| error.within("the geometry"))?;
        self.context.require_together([&geometry]).map(|()| geometry)
    }

    fn finish(
        &self,
        shape: Shape,
        reference: Option<Handle>,
        children: Vec<Handle>,
        senses: Vec<c_int>,
    ) -> Result<Handle> {
        self.context.create_using(Value::Shape(shape), Links { reference, children, senses, parts: Vec::new() })
    }

    unsafe fn node(&self) -> Result<Handle> {
        self.finish(Shape::Node(Node::new(raw::point(self.limits, "the position")?)), None, Vec::new(), Vec::new())
    }

    unsafe fn edge(&self) -> Result<Handle> {
        ensure!([ONENODE, TWONODE, DEGENERATE].contains(&self.mtype), Range, "{} is not a type of Edge", self.mtype);
        let range = raw::interval(self.limits, "the range")?;
        let reference = (self.mtype != DEGENERATE).then(|| self.geometry()).transpose()?;
        let curve = reference.map(Handle::curve).transpose()?.cloned();
        let wanted = if self.mtype == TWONODE { 2 } else { 1 };
        ensure!(self.count == wanted, Topology, "an Edge of this type has {wanted} Nodes, not {}", self.count);
        let (children, nodes) = self.read(Handle::node)?;
        ensure!(nodes.get(1) != Some(&nodes[0]), Topology, "the two Nodes are one; make a ONENODE Edge");
        let edge = build::edge(curve, range, [nodes[0].clone(), nodes[nodes.len() - 1].clone()])?;
        // In EGADS it is the Edge's tolerance that covers a gap to a Node, and that is the one which clients ask for.
        for (node, t) in edge.nodes().iter().zip(range.ends()).filter(|_| self.context.settings().has_egads_habits()) {
            if node.point().distance(edge.point(t)) > edge.tolerance() {
                edge.set_tolerance(node.tolerance());
            }
        }
        self.finish(Shape::Edge(edge), reference, vec![children[0], children[children.len() - 1]], Vec::new())
    }

    unsafe fn ring(mut self) -> Result<Handle> {
        self.count = self.count.saturating_abs();
        let (mut children, edges) = self.read(Handle::edge)?;
        ensure!(!self.senses.is_null(), NullObject, "the list of senses is NULL");
        let senses = self.senses(edges.len())?;
        let mut coedges: Vec<Coedge> =
            edges.into_iter().zip(&senses).map(|(edge, &sense)| Coedge::new(edge, sense == SFORWARD)).collect();
        let given = (!self.geometry.is_null())
            .then(|| self.geometry().and_then(|handle| Ok((handle, handle.surface()?))))
            .transpose()?;
        let curved = given.filter(|(_, surface)| surface.as_plane().is_none());
        if curved.is_some() {
            children = self.children(2 * coedges.len())?;
            for (coedge, pcurve) in coedges.iter_mut().zip(&children[senses.len()..]) {
                coedge.pcurve = Some(pcurve.pcurve()?.clone());
            }
        }
        let ring = build::ring(coedges, curved.map(|(_, surface)| surface))?;
        self.finish(Shape::Loop(ring), curved.map(|(handle, _)| handle), children, senses)
    }

    unsafe fn face(&self) -> Result<Handle> {
        ensure!(
            [SFORWARD, PCURVE].contains(&self.mtype.saturating_abs()),
            Range,
            "{} is not SFORWARD or SREVERSE",
            self.mtype
        );
        let reference = self.geometry()?;
        let (surface, (children, loops)) = (reference.surface()?, self.read(Handle::ring)?);
        let senses = if self.senses.is_null() && loops.len() == 1 { vec![SOUTER] } else { self.senses(loops.len())? };
        let outers: Vec<usize> = (0..loops.len()).filter(|&i| senses[i] == SOUTER).collect();
        let [outer] = outers[..] else { bail!(Geometry, "a Face has one outer Loop, not {}", outers.len()) };
        self.finish(
            Shape::Face(build::face(surface, &loops, outer, self.mtype < 0)?),
            Some(reference),
            children,
            senses,
        )
    }

    unsafe fn shell(&self) -> Result<Handle> {
        let (children, faces) = self.read(Handle::face)?;
        ensure!(kernel::topo::Index::of_faces(&faces).faces.len() == faces.len(), Topology, "a Face is given twice");
        let faces = if self.mtype == CLOSED { orient::agreeing(&faces) } else { faces };
        self.finish(Shape::Shell(Shell::new(faces)), None, children, Vec::new())
    }

    unsafe fn body(&self) -> Result<Handle> {
        ensure!((WIREBODY..=SOLIDBODY).contains(&self.mtype), Range, "{} is not a type of Body", self.mtype);
        ensure!(
            self.count == 1 || self.mtype >= SHEETBODY,
            Range,
            "a wire body or a face body has one child, not {}",
            self.count
        );
        let (children, body) = match self.mtype {
            WIREBODY => {
                self.read(Handle::ring).map(|(children, loops)| (children, BodyKind::Wire(loops[0].clone()).into()))?
            }
            FACEBODY => {
                self.read(Handle::face).map(|(children, faces)| (children, BodyKind::Face(faces[0].clone()).into()))?
            }
            SHEETBODY => {
                self.read(Handle::shell).map(|(children, shells)| (children, BodyKind::Sheet(shells).into()))?
            }
            _ => self.read(Handle::shell).and_then(|(children, shells)| Ok((children, build::solid(&shells)?)))?,
        };
        self.context
            .publish_body(body, Handle::labels_of(&children))
            .inspect(|made| made.inherit_rates(&children, &History::default()))
    }

    unsafe fn model(&self) -> Result<Handle> {
        let (bodies, _) = self
            .read(Handle::body)
            .map_err(|error| if error.kind == Kind::NotBody { error.with_kind(Kind::NotTopology) } else { error })?;
        ensure!(
            self.mtype == 0 || self.mtype >= self.count,
            Range,
            "{} children cannot include {} Bodies",
            self.mtype,
            self.count
        );
        let children = self.children(bodies.len().max(self.mtype as usize))?;
        for (place, extra) in children.iter().enumerate().skip(bodies.len()) {
            match extra.class() {
                EBODY => extra.member()?.finished().map(|_| ())?,
                _ => extra.tess()?.read().require_closed()?,
            }
            ensure!(
                children[..place].iter().any(|&earlier| Some(earlier) == extra.links().reference),
                NotBody,
                "child {} is of a Body that is not among the earlier children of the Model",
                place + 1
            );
        }
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(i) = children.iter().position(|child| child.owner().is_some() || !seen.insert(*child)) {
            bail!(Reference, "child {} is in a Model already; copy it first", i + 1);
        }
        self.context.gather(children, bodies.len(), false)
    }
}

/// Makes topology from its geometry, limits, children and senses, as `EG_getTopology` gives them.
///
/// An Edge, Loop, Face or Shell uses its inputs. A Body copies them. A Model takes over its `count` Bodies, and, if
/// `mtype` is larger, the tessellations and effective bodies that follow them up to that total.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeTopology(
    context: ego,
    geometry: ego,
    oclass: c_int,
    mtype: c_int,
    limits: *mut f64,
    count: c_int,
    children: *mut ego,
    senses: *mut c_int,
    made: *mut ego,
) -> c_int {
    making("EG_makeTopology", context, made, || {
        let recipe = Recipe {
            context: Handle::get(context)?.context()?.workplace([])?,
            geometry,
            mtype,
            limits,
            count,
            children,
            senses,
        };
        match oclass {
            NODE => recipe.node(),
            EDGE => recipe.edge(),
            LOOP => recipe.ring(),
            FACE => recipe.face(),
            SHELL => recipe.shell(),
            BODY => recipe.body(),
            MODEL => return recipe.model(),
            _ => bail!(NotTopology, "{oclass} is not a class from NODE to MODEL"),
        }
        .map(carrying::topology::assembled)
    })
}

/// Makes the Loop that runs forward through the first Edge of a list, joining Nodes within `tolerance` or their own.
///
/// The Edges that it takes are set to NULL in the list, and the number that are left is returned. With a surface, the
/// Loop gets pcurves on it. One that would pass a point twice is `EGADS_CONSTERR`, except after `LF_setNative`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeLoop(
    count: c_int,
    edges: *mut ego,
    surface: ego,
    tolerance: f64,
    ring: *mut ego,
) -> c_int {
    let given = raw::count(count, "Edges").and_then(|count| raw::slice(edges, count, "the list of Edges"));
    let (mut left, subject) = (0, given.unwrap_or_default().iter().copied().find(|edge| !edge.is_null()));
    let code = making("EG_makeLoop", subject.unwrap_or(null_mut()), ring, || {
        ensure!(count > 0, Empty, "there are no Edges");
        let list = raw::slice(edges, raw::count(count, "Edges")?, "the list of Edges")
            .map_err(|error| error.with_kind(Kind::NullObject))?;
        let handles = list.iter().map(|&edge| Handle::optional(edge)).collect::<Result<Vec<_>>>()?;
        let mut slots = handles
            .iter()
            .map(|handle| handle.map(|handle| handle.edge().cloned()).transpose())
            .collect::<Result<Vec<_>>>()?;
        ensure!(!slots.iter().flatten().any(|edge| edge.is_degenerate()), Degenerate, "an Edge is degenerate");
        let (on, mut editor) = (Handle::optional(surface)?, Editor::default());
        let curved = on.map(Handle::surface).transpose()?.filter(|surface| surface.as_plane().is_none());
        let made = chain::take_loop(&mut slots, raw::size(tolerance, "the tolerance")?, &mut editor)?;
        let taken = || (0..slots.len()).filter(|&i| slots[i].is_none());
        let given: Vec<Handle> = taken().filter_map(|i| handles[i]).chain(on).collect();
        let context = given[0].workplace(&given)?;
        // OpenCSM takes this failure for the sign that its Edges make a wire that branches.
        if let Some(point) = chain::passed_twice(&made).filter(|_| context.settings().has_egads_habits()) {
            bail!(Construction, "the Edges pass through {point} twice; see EG_makeNmWireBody");
        }
        let made = Shape::Loop(curved.map_or(Ok(made.clone()), |surface| chain::project_loop(&made, surface))?);
        let labels = editor.history.carry(&Handle::labels_of(&given), &made, context.settings().carry(Carry::First));
        let handle = context.publish(Value::Shape(made), labels, &given)?;
        taken().for_each(|i| edges.add(i).write(null_mut()));
        left = slots.iter().flatten().count() as c_int;
        Ok(carrying::operations::inherited(handle, &editor.history))
    });
    if code < 0 { code } else { left }
}

/// Makes a Face of the sense `SFORWARD` or `SREVERSE`: within a closed Loop, on its surface or on a plane that is fitted
/// to it; or over the four `limits` of a surface.
///
/// From a planar Face of one Loop, it cuts out a hole that is `limits[0]` inside the border, with corners of the radius
/// `limits[1]`. If there is no room for that, it gives the Face itself and returns `EGADS_OUTSIDE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeFace(from: ego, sense: c_int, limits: *const f64, face: *mut ego) -> c_int {
    let mut has_room = true;
    let code = making("EG_makeFace", from, face, || {
        let source = Handle::get(from)?;
        let context = source.workplace([])?;
        if source.class() == FACE {
            let made = super::features::cut_out(source, limits)?;
            has_room = made.is_some();
            return Ok(made.unwrap_or(source));
        }
        ensure!(sense == SFORWARD || sense == SREVERSE, Topology, "{sense} is not SFORWARD or SREVERSE");
        let has_habits = context.settings().has_egads_habits();
        let made = match &source.value {
            Value::Shape(Shape::Loop(ring)) if has_habits && source.links().reference.is_none() => {
                let plane = Surface::plane(planes::of_loop(ring)?);
                build::face(&plane, std::slice::from_ref(ring), 0, sense == SREVERSE)?
            }
            Value::Shape(Shape::Loop(ring)) => build::cap(ring, sense == SREVERSE)?,
            Value::Surface(surface) => {
                let Rect { u, v } = raw::rect(limits, "the list of limits")?;
                let [u, v] = [u, v].map(|own| if has_habits { Interval::between(own.lo, own.hi) } else { own });
                build::patch(surface, Rect::new(u, v), sense == SREVERSE)?
            }
            _ => return Err(source.is_not(Kind::Geometry, "a Loop or a surface")),
        };
        let made = context.publish(Value::Shape(Shape::Face(made)), Labels::default(), &[source])?;
        Ok(carrying::topology::face(made, source, limits))
    });
    if code == EGADS_SUCCESS && !has_room { EGADS_OUTSIDE } else { code }
}

/// Makes a primitive solid. Its closed faces are cut in two, unless `kind` is negated. Each part is on a
/// `TRIMMED` surface, except after `LF_setNative`.
///
/// `data` is, for a `BOX`, a corner and three sizes; for a `SPHERE`, the centre and radius; for a `CONE`, the apex, the
/// centre of the base and its radius; for a `CYLINDER`, the centres of its ends and the radius; and for a `TORUS`, the
/// centre, the axis, and the major and minor radii.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeSolidBody(context: ego, kind: c_int, data: *const f64, body: *mut ego) -> c_int {
    making("EG_makeSolidBody", context, body, || {
        let context = Handle::get(context)?.context()?.workplace([])?;
        let data = raw::reals(data, solid_size(kind)?, "the data")?;
        let made = solid(kind, data)?;
        let is_trimmed = kind > 0 && context.settings().has_egads_habits();
        let made =
            context.publish_body(if is_trimmed { on_trimmed_surfaces(&made) } else { made }, Labels::default())?;
        Ok(carrying::topology::primitive(made, kind, data))
    })
}

/// The same primitive, with each part of a round surface on a surface of its own that is trimmed to it. Clients give that
/// to `EG_otherCurve`, and rely on it to say which side of the seam they mean.
pub fn on_trimmed_surfaces(solid: &Body) -> Body {
    let trimmed = |face: &Face| {
        if face.surface().as_plane().is_some() {
            return face.clone();
        }
        let surface = Surface::from(SurfaceKind::Trimmed { base: face.surface().clone(), range: face.rect() });
        let loops =
            face.loops().iter().map(|ring| ring.like(ring.id(), ring.coedges().to_vec(), Some(surface.clone())));
        Face::new(surface.clone(), loops.collect(), face.is_reversed())
    };
    Body::solid(Shell::new(solid.faces().iter().map(trimmed).collect()))
}

/// The number of values that define a primitive.
pub fn solid_size(kind: c_int) -> Result<usize> {
    let size = [6, 4, 7, 7, 8].get((kind.unsigned_abs() as usize).wrapping_sub(1));
    size.copied().ok_or_else(|| error!(Range, "{kind} is not a kind of solid"))
}

pub fn solid(kind: c_int, data: &[f64]) -> Result<Body> {
    let (vector, split) = (|at: usize| DVec3::from_slice(&data[at..]), kind > 0);
    match kind.abs() {
        BOX => primitives::cuboid(vector(0), vector(3)),
        SPHERE => primitives::sphere(vector(0), data[3], split),
        CONE => primitives::cone(vector(0), vector(3), data[6], split),
        CYLINDER => primitives::cylinder(vector(0), vector(3), data[6], split),
        _ => primitives::torus(vector(0), vector(3), data[6], data[7], split),
    }
}

/// Makes a wire body of two or more connected Edges, with any number at a Node. A positive `tolerance` merges Nodes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn EG_makeNmWireBody(count: c_int, edges: *const ego, tolerance: f64, body: *mut ego) -> c_int {
    making("EG_makeNmWireBody", first_of(count, edges), body, || {
        ensure!(count >= 2, Empty, "a branching wire needs two Edges or more");
        let (handles, mut editor) = (Handle::list(edges, raw::count(count, "Edges")?)?, Editor::default());
        let edges = handles.iter().map(|handle| handle.edge().cloned()).collect::<Result<Vec<_>>>()?;
        let context = handles[0].workplace(&handles)?;
        let wire: Loop = chain::branching_wire(&edges, raw::size(tolerance, "the tolerance")?, &mut editor)?;
        let made = Body::from(BodyKind::Wire(wire));
        let labels = editor.history.carry(
            &Handle::labels_of(&handles),
            &Shape::Body(made.clone()),
            context.settings().carry(Carry::First),
        );
        context.publish_body(made, labels).map(|made| carrying::operations::inherited(made, &editor.history))
    })
}
