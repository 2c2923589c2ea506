//! Handing fields on through an operation's history, and giving the edges and nodes of a result theirs.

use super::carrier::Carrier;
use super::meeting::{Meeting, require_alike};
use super::{Field, Velocities, edge_point, inner_point};
use crate::error::Result;
use crate::math::DVec3;
use crate::topo::{Class, Edge, Face, History, Id, Index, Node, Standing};

/// Whether a point of a result is on the carrier of a field, as nearly as tolerances let it be.
pub fn is_on(field: &Field, point: DVec3, tolerance: f64) -> bool {
    /// Operations move what they join by a few tolerances. What they move on purpose goes much further.
    const TOLERANCES: f64 = 100.0;
    field.miss(point, 0.0) <= TOLERANCES * tolerance
}

/// The field of a face of a result that has no derivative here.
pub fn unknown(face: &Face, why: &str) -> Field {
    Field::unknown(face, error!(NoData, "the face through {:.6} has no rates: {why}", inner_point(face).0))
}

/// The operands of an operation, and how it made its result of them.
pub struct Descent<'a> {
    pub inputs: &'a Velocities,
    pub history: &'a History,
    /// All that may have cut the result. A new edge or node that its faces do not fix stays on those that it touches.
    pub cutters: &'a Index,
}

impl Descent<'_> {
    /// The fields of those sources of an entity whose carriers are of a kind.
    fn sources(&self, id: Id, is_of_kind: fn(&Carrier) -> bool) -> Vec<Field> {
        let fields = self.history.sources(id).into_iter().filter_map(|source| self.inputs.get(source).cloned());
        fields.filter(|field| is_of_kind(field.carrier())).collect()
    }

    fn face_sources(&self, face: &Face) -> Vec<Field> {
        self.sources(face.id(), |carrier| matches!(carrier, Carrier::Surface(_)))
    }

    /// The field of a piece of old faces. If it stands for several, they must move alike.
    pub fn face(&self, face: &Face) -> Result<Field> {
        let sources = self.face_sources(face);
        if self.history.original(face.id()).is_some() && sources.len() == 1 {
            return Ok(sources[0].clone());
        }
        if sources.len() > 1 {
            self.require_flush(face, &sources)?;
        }
        let (point, tolerance) = (inner_point(face).0, face.loosest());
        let source = sources.into_iter().find(|source| is_on(source, point, tolerance));
        Ok(source.unwrap_or_else(|| unknown(face, "it is on no surface of the operands")))
    }

    fn require_flush(&self, face: &Face, fields: &[Field]) -> Result<()> {
        let mut probe = self.inputs.probe();
        let mut points = face.inner_points().into_iter().map(|uv| face.surface().point(uv));
        match fields.iter().all(|field| field.is(&fields[0])) || fields.iter().all(Field::is_still) {
            true => Ok(()),
            false => points.try_for_each(|point| require_alike(fields, point, "the flush faces", &mut probe)),
        }
    }

    /// An error unless the faces that a Boolean found flush stay so. It may have left neither of them in its result.
    pub fn require_contacts_kept(&self) -> Result<()> {
        for cutting in self.history.cuttings() {
            let pieces =
                cutting.divisions.iter().flatten().flat_map(|own| own.pieces.iter().map(move |piece| (own, piece)));
            let wholes: rustc_hash::FxHashMap<Id, &Face> =
                pieces.clone().map(|(division, piece)| (piece.id(), &division.whole)).collect();
            for (division, piece) in pieces {
                if let Standing::On { partner, .. } = cutting.standing(piece)
                    && let Some(other) = wholes.get(&partner)
                {
                    self.require_flush(
                        piece,
                        &[self.face_sources(&division.whole), self.face_sources(other)].concat(),
                    )?;
                }
            }
        }
        Ok(())
    }

    /// The fields of the faces and edges of the cutters that pass through a point.
    fn cutters_at(&self, point: DVec3, tolerance: f64) -> Vec<Field> {
        let reach = 2.0 * tolerance;
        let is_through = |face: &&Face| {
            face.hull().grown(reach).contains(point) && face.nearest(point).is_ok_and(|foot| foot.distance <= reach)
        };
        let faces = self.cutters.faces.iter().filter(is_through).map(|face| self.inputs.of_face(face));
        let edges =
            self.cutters.edges.iter().filter(|edge| !edge.is_degenerate() && edge.nearest(point, reach).is_some());
        faces.chain(edges.map(|edge| self.inputs.of_edge(edge))).collect()
    }

    /// What is known of an edge besides its faces. `is_loose` says that those do not fix it.
    fn own_of_edge(&self, edge: &Edge, is_loose: bool) -> Result<Option<Field>> {
        let point = edge_point(edge);
        let mut sources = self.sources(edge.id(), |carrier| matches!(carrier, Carrier::Curve(_)));
        if self.history.has_made(edge.id()) {
            sources.retain(|source| is_on(source, point, edge.tolerance()));
        }
        if is_loose && sources.len() > 1 {
            require_alike(&sources, point, "the edges that were joined", &mut self.inputs.probe())?;
        }
        let cut = || Some(self.cutters_at(point, edge.tolerance())).filter(|cutters| !cutters.is_empty());
        Ok(sources.into_iter().next().or_else(|| Some(Meeting::of(is_loose.then(cut)??).field(edge))))
    }

    fn own_of_node(&self, node: &Node, is_loose: bool) -> Option<Field> {
        let sources = self.sources(node.id(), |carrier| matches!(carrier, Carrier::Point(_)));
        let cut = || Some(self.cutters_at(node.point(), node.tolerance())).filter(|cutters| !cutters.is_empty());
        let source = sources.into_iter().find(|source| is_on(source, node.point(), node.tolerance()));
        source.or_else(|| Some(Meeting::of(is_loose.then(cut)??).field(node)))
    }

    /// The velocities of a result whose faces have the given fields. Its edges and nodes move as their faces meet.
    ///
    /// `is_new` says of each face whether it has a surface, or a motion, that it did not have. What is known of the old
    /// edges and nodes does not hold around those.
    pub fn joined(&self, index: &Index, faces: &[Field], is_new: impl Fn(usize) -> bool) -> Result<Velocities> {
        let mut made = Velocities::new(self.inputs.count);
        index.faces.iter().zip(faces).for_each(|(face, field)| made.insert(face.id(), field.clone()));
        let mut is_loose = vec![false; index.edges.len()];
        for (place, edge) in index.edges.iter().enumerate().filter(|(_, edge)| !edge.is_degenerate()) {
            let around = index.faces_at(place);
            let is_free = around.iter().map(|&face| index.faces[face].uses(edge).count()).sum::<usize>() < 2;
            let is_flat = |face: usize| index.faces[face].surface().is_same(index.faces[around[0]].surface());
            is_loose[place] = is_free || around.len() > 1 && around.iter().all(|&face| is_flat(face));
            let is_old = !around.iter().any(|&face| is_new(face));
            let mut own = if is_old { self.own_of_edge(edge, is_loose[place])? } else { None };
            if own.is_none() && is_free {
                let why = error!(NoData, "the free edge through {:.6} has no rates", edge_point(edge));
                own = Some(Field::unknown(edge, why));
            }
            let parts = around.iter().map(|&face| faces[face].clone()).collect();
            made.insert(edge.id(), Meeting { parts, guides: Vec::new(), own }.field(edge));
        }
        for (place, node) in index.nodes.iter().enumerate() {
            let (around, edges) =
                (index.above(Class::Node, place, Class::Face), index.above(Class::Node, place, Class::Edge));
            let is_old = !around.iter().any(|&face| is_new(face));
            let own = is_old.then(|| self.own_of_node(node, edges.iter().any(|&edge| is_loose[edge]))).flatten();
            let edges = edges.iter().filter_map(|&edge| made.get(index.edges[edge].id()).cloned()).collect();
            let meeting = match around.is_empty() {
                true => Meeting { parts: edges, guides: Vec::new(), own },
                false => {
                    Meeting { parts: around.iter().map(|&face| faces[face].clone()).collect(), guides: edges, own }
                }
            };
            made.insert(node.id(), meeting.field(node));
        }
        Ok(made)
    }
}

impl Velocities {
    /// Those of a result whose faces are all pieces of the operands': of a Boolean, an imprint, sewing or merging.
    /// `cutters` has the parts of the operands.
    pub fn inherited(&self, index: &Index, history: &History, cutters: &Index) -> Result<Self> {
        let descent = Descent { inputs: self, history, cutters };
        descent.require_contacts_kept()?;
        let faces = index.faces.iter().map(|face| descent.face(face)).collect::<Result<Vec<_>>>()?;
        descent.joined(index, &faces, |_| false)
    }

    /// Those of an edge on a curve that has the field `curve`. Its nodes have theirs, and must stay on it.
    pub fn on_curve(&self, edge: &Edge, curve: Option<Field>) -> Result<Self> {
        let mut made = self.clone();
        let Some(curve) = curve else { return Ok(made) };
        for node in edge.nodes() {
            let pair = [self.of_node(node), curve.clone()];
            require_alike(&pair, node.point(), "the curve and the node", &mut self.probe())?;
        }
        made.insert(edge.id(), curve);
        Ok(made)
    }

    /// Those of a face on a surface that has the field `surface`. Its edges have theirs, and must stay on it.
    pub fn on_surface(&self, face: &Face, surface: Field) -> Result<Self> {
        let (mut made, mut probe) = (self.clone(), self.probe());
        for edge in face.coedges().map(|coedge| &coedge.edge).filter(|edge| !edge.is_degenerate()) {
            let pair = [self.of_edge(edge), surface.clone()];
            for t in edge.range().parts(3).map(|part| part.mid()) {
                require_alike(&pair, edge.point(t), "the surface and the edge", &mut probe)?;
            }
        }
        made.insert(face.id(), surface);
        Ok(made)
    }
}
