//! Two operands, cut wherever they meet, and each piece of a face placed against the other operand.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scene::{SOURCE, Scene, TOOL};
use super::sections::{self, Crossing};
use super::strands::{self, Strand};
use super::vertices;
use crate::error::Result;
use crate::math::{DVec3, DisjointSets, Transform};
use crate::topo::split::split_face;
use crate::topo::{Body, Coedge, Copier, Division, Edge, Editor, Face, History, Id, Place, Shell, Standing};

/// Where two operands meet, and the editor that cuts their edges there.
pub struct Meeting {
    pub scene: Scene,
    pub editor: Editor,
    pub strands: Vec<Strand>,
    pub crossings: Vec<Crossing>,
    /// For each face of the scene, the edges that lie inside it.
    pub cuts: Vec<Vec<Coedge>>,
}

/// The tools; or copies of them, if they share topology with the sources, as a result does with its operands.
pub fn apart_from(sources: &[Body], tools: &[Body], history: &mut History) -> Result<Vec<Body>> {
    let mut nodes = tools.iter().flat_map(|tool| &tool.index().nodes);
    if !nodes.any(|node| sources.iter().any(|source| source.index().find(node.id()).is_some())) {
        return Ok(tools.to_vec());
    }
    let mut copier = Copier::new(Transform::IDENTITY);
    let copies = tools.iter().map(|tool| copier.body(tool)).collect();
    copier.record(history);
    copies
}

impl Meeting {
    /// With `with_faces` off, edges are only laid on faces, not intersected with them. `may_cut` limits which on which.
    pub fn new(
        scene: Scene,
        history: History,
        with_faces: bool,
        may_cut: impl Fn(&Scene, &Strand, usize) -> bool,
    ) -> Result<Self> {
        let (vertices, mut editor) = (vertices::find(&scene, with_faces), Editor::after(history));
        let nodes = strands::make_nodes(&scene, &vertices, &mut editor);
        let (mut strands, mut cuts) =
            (strands::cut_edges(&scene, &vertices, &nodes, &mut editor), vec![Vec::new(); scene.faces.len()]);
        strands::lay_on_faces(&scene, &vertices, &mut strands, &mut cuts, |strand, face| {
            may_cut(&scene, strand, face)
        })?;
        let crossings =
            if with_faces { sections::find(&scene, &vertices, &nodes, &strands, &mut cuts)? } else { Vec::new() };
        Ok(Self { scene, editor, strands, crossings, cuts })
    }

    /// Drops the cuts that lead nowhere, and so separate nothing. Returns them, each with its face.
    pub fn prune(&mut self) -> Result<Vec<(usize, Coedge)>> {
        let mut dropped = Vec::new();
        for (place, cuts) in self.cuts.iter_mut().enumerate().filter(|(_, cuts)| !cuts.is_empty()) {
            let mut degrees: FxHashMap<Id, usize> = FxHashMap::default();
            cuts.iter().flat_map(|cut| cut.edge.nodes()).for_each(|node| *degrees.entry(node.id()).or_default() += 1);
            let face = &self.scene.faces[place].face;
            for coedge in face.coedges().filter(|coedge| self.scene.place(coedge.edge.id()).is_some()) {
                for node in self.editor.pieces(&coedge.edge).iter().flat_map(|piece| piece.edge.nodes()) {
                    degrees.entry(node.id()).and_modify(|degree| *degree += 2);
                }
            }
            while let Some(loose) =
                cuts.iter().position(|cut| cut.edge.nodes().iter().any(|node| degrees[&node.id()] == 1))
            {
                let cut = cuts.remove(loose);
                cut.edge.nodes().iter().for_each(|node| *degrees.entry(node.id()).or_default() -= 1);
                dropped.push((place, cut));
            }
        }
        Ok(dropped)
    }

    /// Fails if a section between two solids ends in the middle of a face. Their intersection is closed, so a part of
    /// it was missed.
    pub fn require_closed(&self, dropped: &[(usize, Coedge)]) -> Result<()> {
        // A section that was found twice is where two faces touch, and may end wherever they part.
        let only = |cut: &Coedge| {
            let mut found = self.crossings.iter().filter(|crossing| crossing.edge == cut.edge);
            found.next().filter(|_| found.next().is_none())
        };
        match dropped.iter().find_map(|(_, cut)| only(cut)) {
            Some(Crossing { edge, faces }) => {
                let names = faces.map(|face| self.scene.name(face));
                bail!(
                    Geometry,
                    "{} and {}: their intersection through {} leads nowhere",
                    names[0],
                    names[1],
                    edge.point(edge.range().mid())
                )
            }
            None => Ok(()),
        }
    }

    /// The pieces of each face of each operand.
    pub fn split_faces(&mut self) -> Result<[Vec<Division>; 2]> {
        let mut divisions = [Vec::new(), Vec::new()];
        let mut near = self.scene.faces.iter().enumerate().peekable();
        for side in [SOURCE, TOOL] {
            for (place, face) in self.scene.all_faces[side].iter().enumerate() {
                let pieces = match near.next_if(|(_, near)| (near.side, near.place) == (side, place)) {
                    None => self.editor.face(face)?.into_iter().collect(),
                    Some((i, _)) => {
                        let split = self.editor.face(face).and_then(|whole| {
                            whole.map_or(Ok(Vec::new()), |whole| {
                                split_face(&whole, &self.cuts[i], &mut self.editor.history)
                            })
                        });
                        split.map_err(|error| error.within(self.scene.name(i)))?
                    }
                };
                divisions[side].push(Division { whole: face.clone(), pieces });
            }
        }
        Ok(divisions)
    }

    /// The edges along which faces cross, each with the places of its faces among those of the source and of the tool.
    pub fn placed_crossings(&self) -> Vec<(Edge, [usize; 2])> {
        let placed = |own: &Crossing| (own.edge.clone(), own.faces.map(|face| self.scene.faces[face].place));
        self.crossings.iter().map(placed).collect()
    }

    /// The edges that lie on both operands.
    pub fn shared_edges(&self) -> FxHashSet<Id> {
        let has_side = |strand: &Strand, side: usize| {
            strand.origins.iter().any(|&edge| self.scene.edges[edge].side == side)
                || strand.faces.iter().any(|&face| self.scene.faces[face].side == side)
        };
        let strands = self.strands.iter().filter(|strand| has_side(strand, SOURCE) && has_side(strand, TOOL));
        strands.map(|strand| strand.edge.id()).chain(self.crossings.iter().map(|crossing| crossing.edge.id())).collect()
    }
}

fn proper_edges(face: &Face) -> impl Iterator<Item = Id> {
    face.coedges().filter(|coedge| !coedge.edge.is_degenerate()).map(|coedge| coedge.edge.id())
}

/// The standing of each piece. `shells` are those of each operand's solids, and `shared` the edges that are on both.
pub fn standings(
    pieces: &[Vec<Face>; 2],
    shells: &[Vec<Shell>; 2],
    shared: &FxHashSet<Id>,
    fuzz: f64,
) -> Result<[Vec<Standing>; 2]> {
    let mut known = coincidences(pieces, shared, fuzz);
    for side in [SOURCE, TOOL] {
        let (own, solid) = (&pieces[side], Solid::new(&shells[1 - side]));
        // Pieces that are joined by an edge which is clear of the other operand have one standing.
        let (mut sets, mut first_user) = (DisjointSets::new(own.len()), FxHashMap::default());
        for (i, piece) in own.iter().enumerate().filter(|(i, _)| known[side][*i].is_none() && !solid.shells.is_empty())
        {
            proper_edges(piece)
                .filter(|edge| !shared.contains(edge))
                .for_each(|edge| sets.join(i, *first_user.entry(edge).or_insert(i)));
        }
        for group in sets.groups().into_iter().filter(|group| known[side][group[0]].is_none()).collect::<Vec<_>>() {
            let standing = if solid.holds(&group.iter().map(|&i| &own[i]).collect::<Vec<_>>())? {
                Standing::Inside
            } else {
                Standing::Outside
            };
            group.into_iter().for_each(|i| known[side][i] = Some(standing));
        }
    }
    Ok(known.map(|list| list.into_iter().flatten().collect()))
}

/// Pairs the pieces that have the same edges and the same points between them.
fn coincidences(pieces: &[Vec<Face>; 2], shared: &FxHashSet<Id>, fuzz: f64) -> [Vec<Option<Standing>>; 2] {
    /// Surfaces that agree along all their edges may be this many tolerances apart between them.
    const LENIENCE: f64 = 4.0;
    let mut known = pieces.each_ref().map(|list| vec![None; list.len()]);
    let border = |face: &Face| {
        proper_edges(face).all(|edge| shared.contains(&edge)).then(|| proper_edges(face).collect::<FxHashSet<Id>>())
    };
    let tools: Vec<(usize, FxHashSet<Id>)> =
        pieces[TOOL].iter().enumerate().filter_map(|(j, face)| Some((j, border(face)?))).collect();
    let mut users: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    tools
        .iter()
        .enumerate()
        .for_each(|(k, (_, edges))| edges.iter().for_each(|&edge| users.entry(edge).or_default().push(k)));
    for (i, face, edges) in pieces[SOURCE].iter().enumerate().filter_map(|(i, face)| Some((i, face, border(face)?))) {
        let candidates =
            proper_edges(face).next().and_then(|edge| users.get(&edge)).into_iter().flatten().map(|&k| &tools[k]);
        for &(j, _) in candidates.filter(|(_, theirs)| *theirs == edges) {
            let (other, points) = (&pieces[TOOL][j], face.inner_points());
            let reach = LENIENCE * fuzz.max(face.loosest() + other.loosest());
            let cosine = |&uv| {
                let point = face.surface().point(uv);
                let foot = other.nearest(point).ok().filter(|foot| foot.distance <= reach)?;
                Some(face.normal(uv)?.dot(other.normal(foot.uv)?))
            };
            if let Some(&cosine) = points
                .iter()
                .map(cosine)
                .collect::<Option<Vec<f64>>>()
                .as_ref()
                .and_then(|all| all.first())
                .filter(|_| known[TOOL][j].is_none())
            {
                known[SOURCE][i] = Some(Standing::On { partner: other.id(), agrees: cosine > 0.0 });
                known[TOOL][j] = Some(Standing::On { partner: face.id(), agrees: cosine > 0.0 });
                break;
            }
        }
    }
    known
}

/// The material of an operand: the shells of all its solids, which do not overlap.
pub struct Solid<'a> {
    shells: &'a [Shell],
    tree: crate::math::BoxTree,
}

impl<'a> Solid<'a> {
    pub fn new(shells: &'a [Shell]) -> Self {
        Self {
            shells,
            tree: crate::math::BoxTree::new(
                shells.iter().map(|shell| crate::math::Aabb::around(shell.faces().iter().map(Face::hull))),
            ),
        }
    }

    fn near(&self, point: DVec3) -> Vec<Shell> {
        self.tree
            .overlapping(crate::math::Aabb::point(point).grown(crate::math::tolerance::LINEAR))
            .map(|i| self.shells[i].clone())
            .collect()
    }

    pub fn place(&self, point: DVec3) -> Result<Place> {
        Place::of(point, &self.near(point))
    }

    /// Whether connected pieces, none of which lies on the boundary, are inside.
    fn holds(&self, group: &[&Face]) -> Result<bool> {
        if self.shells.is_empty() {
            return Ok(false);
        }
        let mut doubtful = Vec::new();
        for point in group.iter().flat_map(|face| face.inner_points().into_iter().map(|uv| face.surface().point(uv))) {
            match self.place(point) {
                Ok(Place::On) | Err(_) => doubtful.push(point),
                Ok(place) => return Ok(place == Place::Inside),
            }
        }
        // Slivers between tangent faces are within the tolerance of the boundary throughout, but still on one side.
        let side = |&point: &DVec3| {
            self.near(point)
                .iter()
                .try_fold(false, |inside, shell| shell.surrounds(point).map(|around| inside != around))
                .ok()
        };
        let sides: Vec<bool> = doubtful.iter().take(12).filter_map(side).collect();
        match sides[..] {
            [first, ..] if sides.iter().all(|&side| side == first) => Ok(first),
            _ => {
                let at = doubtful
                    .first()
                    .copied()
                    .or(group[0].coedges().next().map(|coedge| coedge.point(0.5)))
                    .unwrap_or_default();
                bail!(Geometry, "the faces near {at} are too close to tell apart, but do not coincide")
            }
        }
    }
}
