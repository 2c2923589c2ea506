//! The operands, cut wherever they meet.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scene::{SOURCE, Scene, TOOL};
use super::sections::{self, Crossing, Outcome};
use super::strands::{self, Strand};
use super::{near, overlap, vertices};
use crate::error::{Error, Result};
use crate::math::Transform;
use crate::topo::split::{pinches, split_pinched};
use crate::topo::{Body, Coedge, Copier, Division, Edge, Editor, History, Id};

/// Where the operands meet, and the editor that cuts their edges there.
pub struct Meeting {
    pub scene: Scene,
    pub editor: Editor,
    pub strands: Vec<Strand>,
    pub crossings: Vec<Crossing>,
    /// The errors of the pairs of sheets that could not be intersected, and of the sheets that could not be split.
    pub failures: Vec<Error>,
    /// For each face of the scene, the edges that lie inside it.
    pub cuts: Vec<Vec<Coedge>>,
    /// The nodes at which operands meet.
    contacts: FxHashSet<Id>,
}

/// The operands of each side as they are to be cut, and their scene.
pub fn prepared(sides: [&[Body]; 2], fuzz: f64, history: &mut History) -> Result<([Vec<Body>; 2], Scene)> {
    let mut sides = unshared(sides, history)?;
    let mut scene = near::widened(Scene::new([&sides[SOURCE], &sides[TOOL]], fuzz), [&sides[SOURCE], &sides[TOOL]]);
    let borders = overlap::borders(&scene);
    if !borders.is_empty() {
        for body in sides.iter_mut().flatten() {
            *body = overlap::divided(body, &borders, history)?;
        }
        scene = Scene::new([&sides[SOURCE], &sides[TOOL]], scene.fuzz);
    }
    Ok((sides, scene))
}

/// The operands, with a copy in the place of each that shares topology with an earlier one, as a result does with its
/// own operands.
pub fn unshared(sides: [&[Body]; 2], history: &mut History) -> Result<[Vec<Body>; 2]> {
    let mut sides = sides.map(<[Body]>::to_vec);
    let mut bodies = sides.iter_mut().flatten();
    let (first, mut seen) = (bodies.next().cloned(), FxHashSet::default());
    for body in bodies {
        let is_taken = |id: Id| first.iter().any(|first| first.index().find(id).is_some()) || !seen.insert(id);
        if body.index().nodes.iter().map(|node| node.id()).any(is_taken) {
            let mut copier = Copier::new(Transform::IDENTITY);
            *body = copier.body(body)?;
            copier.record(history);
        }
    }
    Ok(sides)
}

impl Meeting {
    /// With `with_faces` off, edges are only laid on faces, not intersected with them. `may_cut` limits which on which.
    pub fn new(
        scene: Scene,
        mut history: History,
        with_faces: bool,
        may_cut: impl Fn(&Scene, &Strand, usize) -> bool,
    ) -> Result<Self> {
        /// A vertex that is added at an exit can bring to light one more, on the next face along the edge.
        const MOST_ROUNDS: usize = 8;
        let (mut vertices, mut rounds) = (vertices::find(&scene, with_faces), 0..MOST_ROUNDS);
        loop {
            let mut editor = Editor::default();
            let nodes = strands::make_nodes(&scene, &vertices, &mut editor);
            let (mut strands, mut cuts) =
                (strands::cut_edges(&scene, &vertices, &nodes, &mut editor), vec![Vec::new(); scene.faces.len()]);
            strands::lay_on_faces(&scene, &vertices, &mut strands, &mut cuts, |strand, face| {
                may_cut(&scene, strand, face)
            })?;
            let outcome = match with_faces {
                true => sections::find(&scene, &vertices, &nodes, &strands, &mut cuts, rounds.is_empty())?,
                false => Outcome::Complete(Vec::new(), Vec::new()),
            };
            match outcome {
                Outcome::Complete(crossings, failures) => {
                    history.append(std::mem::take(&mut editor.history));
                    editor.history = history;
                    let contacts = vertices.list.iter().zip(&nodes).filter(|(vertex, _)| vertex.is_contact());
                    let contacts = contacts.map(|(_, node)| node.id()).collect();
                    return Ok(Self { scene, editor, strands, crossings, failures, cuts, contacts });
                }
                Outcome::Missing(exits) if rounds.next().is_some() => vertices = vertices.with_exits(&scene, &exits),
                Outcome::Missing(exits) => return Err(exits[0].refusal(&scene)),
            }
        }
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

    /// Fails if the tolerance of an edge or a node had to grow far beyond `loosest`, the largest that the operands have
    /// where they meet. It would no longer say where the edge is.
    pub fn require_tight(&self, loosest: f64) -> Result<()> {
        /// Merging two entities adds their tolerances and the gap between them, and a node takes up those of its edges.
        const MOST_GROWTH: f64 = 10.0;
        let allowed = (MOST_GROWTH * loosest).max(sections::WIDEST_GAP * self.scene.face_tree.bounds().diagonal());
        let edges =
            self.strands.iter().map(|strand| &strand.edge).chain(self.crossings.iter().map(|crossing| &crossing.edge));
        match edges.flat_map(Edge::nodes).find(|node| node.tolerance() > allowed) {
            Some(node) => bail!(
                Geometry,
                "a tolerance would have to grow from {loosest:.1e} to {:.1e}, at {}",
                node.tolerance(),
                node.point()
            ),
            None => Ok(()),
        }
    }

    /// The pieces of each face of each side.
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
                                // Another operand may pass through the point where a border touches itself.
                                let pinches = pinches(&whole, |node| self.contacts.contains(&node.id()));
                                split_pinched(&whole, &self.cuts[i], &pinches, &mut self.editor.history)
                            })
                        });
                        match split.map_err(|error| error.within(self.scene.name(i))) {
                            // A sheet that cannot be split is left out. It may well have been buried whole.
                            Err(error) if side == TOOL && self.scene.tangencies.is_some() => {
                                self.failures.push(error);
                                Vec::new()
                            }
                            split => split?,
                        }
                    }
                };
                divisions[side].push(Division { whole: face.clone(), pieces });
            }
        }
        Ok(divisions)
    }

    /// The edges along which a source crosses a tool, each with the places of its faces among those of the two sides.
    pub fn placed_crossings(&self) -> Vec<(Edge, [usize; 2])> {
        let faces = &self.scene.faces;
        let placed = |own: &Crossing| (own.edge.clone(), own.faces.map(|face| faces[face].place));
        self.crossings.iter().filter(|own| faces[own.faces[0]].side != faces[own.faces[1]].side).map(placed).collect()
    }

    /// The edges that lie on more than one operand. With `across_sides`, those must include a source and a tool.
    pub fn shared_edges(&self, across_sides: bool) -> FxHashSet<Id> {
        let scene = &self.scene;
        let is_shared = |operands: &mut dyn Iterator<Item = usize>| {
            let mut owners = operands.map(|operand| if across_sides { scene.side_of(operand) } else { operand });
            owners.next().is_some_and(|first| owners.any(|other| other != first))
        };
        let strands = self.strands.iter().filter(|strand| {
            let of_faces = strand.faces.iter().map(|&face| scene.faces[face].operand);
            is_shared(&mut strand.origins.iter().map(|&edge| scene.edges[edge].operand).chain(of_faces))
        });
        let crossings =
            self.crossings.iter().filter(|own| is_shared(&mut own.faces.iter().map(|&face| scene.faces[face].operand)));
        strands.map(|strand| strand.edge.id()).chain(crossings.map(|crossing| crossing.edge.id())).collect()
    }
}
