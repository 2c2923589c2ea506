//! Where each piece of a face is: against the other operands of its own side, and against those of the other side.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scene::{SOURCE, TOOL};
use crate::error::Result;
use crate::math::tolerance::LINEAR;
use crate::math::{Aabb, BoxTree, DVec3, DisjointSets, parallel};
use crate::topo::{Body, Face, Id, Place, Shell, Standing};

/// A piece of a face of one of the operands, which are counted through the sources and then the tools.
pub struct Piece {
    pub face: Face,
    pub operand: usize,
    pub side: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    /// It bounds the union of its own side, and stands so against the union of the other.
    Bounds(Standing),
    /// It is inside the union of its own side.
    Buried,
    /// This piece of a later operand of its side coincides with it, and stands for both.
    Repeats(Id),
}

/// The solids among the operands.
pub struct Solids<'a> {
    /// Each with its place among the operands, and its side.
    list: Vec<(usize, usize, &'a [Shell])>,
    tree: BoxTree,
}

impl<'a> Solids<'a> {
    pub fn new(sides: [&'a [Body]; 2]) -> Self {
        let bodies = [SOURCE, TOOL].into_iter().flat_map(|side| sides[side].iter().map(move |body| (side, body)));
        let solids = bodies.enumerate().filter(|(_, (_, body))| body.is_solid());
        let list: Vec<_> = solids.map(|(operand, (side, body))| (operand, side, body.shells())).collect();
        let hull = |shells: &[Shell]| Aabb::around(shells.iter().map(Shell::hull)).grown(LINEAR);
        Self { tree: BoxTree::new(list.iter().map(|&(_, _, shells)| hull(shells))), list }
    }

    fn has_any(&self, side: usize) -> bool {
        self.list.first().into_iter().chain(self.list.last()).any(|solid| solid.1 == side)
    }

    /// The solids of a side whose boxes hold a point, each with its place among the operands.
    fn around(&self, point: DVec3, side: usize) -> impl Iterator<Item = (usize, &'a [Shell])> {
        let near = self.tree.overlapping(Aabb::point(point)).map(|i| self.list[i]);
        near.filter(move |solid| solid.1 == side).map(|(operand, _, shells)| (operand, shells))
    }

    /// The place of a point against the union of a side.
    pub fn place(&self, point: DVec3, side: usize) -> Result<Place> {
        let places =
            self.around(point, side).map(|(_, shells)| Place::of(point, shells)).collect::<Result<Vec<_>>>()?;
        Ok([Place::Inside, Place::On].into_iter().find(|place| places.contains(place)).unwrap_or(Place::Outside))
    }

    /// Whether connected pieces are inside a solid of a side. They lie on the boundary of none but those to `pass_over`.
    fn hold(&self, group: &[&Face], side: usize, pass_over: &[usize]) -> Result<bool> {
        let is_asked = |&(operand, _): &(usize, &[Shell])| !pass_over.contains(&operand);
        let near = self.tree.overlapping(group[0].hull()).map(|i| self.list[i]).filter(|solid| solid.1 == side);
        let clear = std::cell::LazyCell::new(|| group[0].clear_point().map(|uv| group[0].surface().point(uv)));
        for (_, shells) in near.map(|(operand, _, shells)| (operand, shells)).filter(is_asked) {
            let points = clear.into_iter().chain(group.iter().copied().flat_map(inner_points));
            if holds(shells, points, group[0])? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn inner_points(face: &Face) -> impl Iterator<Item = DVec3> {
    face.inner_points().into_iter().map(|uv| face.surface().point(uv))
}

/// Whether connected pieces, none of which lies on a solid's boundary, are inside it, given points of them.
fn holds(shells: &[Shell], points: impl Iterator<Item = DVec3>, first: &Face) -> Result<bool> {
    const MOST_VOTES: usize = 12;
    let mut doubtful = Vec::new();
    for point in points {
        match Place::of(point, shells) {
            Ok(Place::On) | Err(_) => doubtful.push(point),
            Ok(place) => return Ok(place == Place::Inside),
        }
    }
    // Slivers between tangent faces are within the tolerance of the boundary throughout, but still on one side.
    let side = |&point: &DVec3| {
        shells.iter().try_fold(false, |inside, shell| shell.surrounds(point).map(|around| inside != around)).ok()
    };
    let sides: Vec<bool> = doubtful.iter().take(MOST_VOTES).filter_map(side).collect();
    match sides[..] {
        [first, ..] if sides.iter().all(|&side| side == first) => Ok(first),
        _ => {
            let at = doubtful
                .first()
                .copied()
                .or(first.coedges().next().map(|coedge| coedge.point(0.5)))
                .unwrap_or_default();
            bail!(Geometry, "the faces near {at} are too close to tell apart, but do not coincide")
        }
    }
}

fn proper_edges(face: &Face) -> impl Iterator<Item = Id> {
    face.coedges().filter(|coedge| !coedge.edge.is_degenerate()).map(|coedge| coedge.edge.id())
}

/// The verdict on each piece. `shared` are the edges that lie on more than one operand.
pub fn verdicts(pieces: &[Piece], solids: &Solids, shared: &FxHashSet<Id>, fuzz: f64) -> Result<Vec<Verdict>> {
    let stacks = coincidences(pieces, shared, fuzz);
    // Pieces that are joined by an edge which is clear of the other operands have one verdict. So have those of a stack.
    let (mut sets, mut first_user) = (DisjointSets::new(pieces.len()), FxHashMap::default());
    first_user.reserve(2 * pieces.len());
    for (i, piece) in
        pieces.iter().enumerate().filter(|(_, piece)| solids.list.iter().take(2).any(|solid| solid.0 != piece.operand))
    {
        proper_edges(&piece.face)
            .filter(|edge| !shared.contains(edge))
            .for_each(|edge| sets.join(i, *first_user.entry(edge).or_insert(i)));
    }
    let stack_of: FxHashMap<usize, &Vec<Layer>> =
        stacks.iter().flat_map(|stack| stack.iter().map(move |layer| (layer.piece, stack))).collect();
    let groups = sets.groups();
    let judge = |group: &Vec<usize>| {
        let (first, faces) = (&pieces[group[0]], group.iter().map(|&i| &pieces[i].face).collect::<Vec<_>>());
        let alone = [Layer { piece: group[0], agrees: true }];
        let stack = stack_of.get(&group[0]).map_or(&alone[..], |stack| &stack[..]);
        let operands: Vec<usize> = stack.iter().map(|layer| pieces[layer.piece].operand).collect();
        let layers = |side: usize| stack.iter().filter(move |layer| pieces[layer.piece].side == side);
        // Solids that meet face to face have material on both sides of their wall.
        let is_within = |side: usize| -> Result<bool> {
            let is_wall =
                solids.has_any(side) && layers(side).any(|own| own.agrees) && layers(side).any(|own| !own.agrees);
            Ok(is_wall || solids.hold(&faces, side, &operands)?)
        };
        let own = stack.iter().find(|layer| layer.piece == group[0]).unwrap_or(&alone[0]);
        if is_within(first.side)? {
            return Ok(Verdict::Buried);
        }
        if let Some(last) = layers(first.side).next_back().filter(|last| last.piece != own.piece) {
            return Ok(Verdict::Repeats(pieces[last.piece].face.id()));
        }
        Ok(Verdict::Bounds(match layers(1 - first.side).next_back() {
            _ if is_within(1 - first.side)? => Standing::Inside,
            Some(partner) => {
                Standing::On { partner: pieces[partner.piece].face.id(), agrees: partner.agrees == own.agrees }
            }
            None => Standing::Outside,
        }))
    };
    let mut verdicts = vec![Verdict::Buried; pieces.len()];
    for (group, verdict) in groups.iter().zip(parallel::map_if(groups.len() > 64, &groups, judge)) {
        let verdict: Verdict = verdict?;
        group.iter().for_each(|&i| verdicts[i] = verdict);
    }
    Ok(verdicts)
}

/// One of several pieces that coincide, and whether it points the way of the first.
#[derive(Clone, Copy)]
pub struct Layer {
    pub piece: usize,
    pub agrees: bool,
}

/// The stacks of pieces, each of another operand, that have the same edges and the same points between them.
pub fn coincidences(pieces: &[Piece], shared: &FxHashSet<Id>, fuzz: f64) -> Vec<Vec<Layer>> {
    /// Surfaces that agree along all their edges may be this many tolerances apart between them.
    const LENIENCE: f64 = 4.0;
    let mut stacks: Vec<(FxHashSet<Id>, Vec<Layer>)> = Vec::new();
    let mut stacks_at: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
    for (place, Piece { face, operand, .. }) in pieces.iter().enumerate() {
        if !proper_edges(face).all(|edge| shared.contains(&edge)) {
            continue;
        }
        let edges: FxHashSet<Id> = proper_edges(face).collect();
        let join = |&stack: &usize| {
            let (border, layers) = &stacks[stack];
            (*border == edges && layers.iter().all(|layer| pieces[layer.piece].operand != *operand)).then_some(())?;
            let first = &pieces[layers[0].piece].face;
            let reach = LENIENCE * fuzz.max(first.loosest() + face.loosest());
            let cosine = |uv| {
                let foot = face.nearest(first.surface().point(uv)).ok().filter(|foot| foot.distance <= reach)?;
                Some(first.normal(uv)?.dot(face.normal(foot.uv)?))
            };
            let cosines: Vec<f64> = first.inner_points().into_iter().map(cosine).collect::<Option<_>>()?;
            Some((stack, *cosines.first()? > 0.0))
        };
        match proper_edges(face).next().and_then(|edge| stacks_at.get(&edge)).into_iter().flatten().find_map(join) {
            Some((stack, agrees)) => stacks[stack].1.push(Layer { piece: place, agrees }),
            None => {
                edges.iter().for_each(|&edge| stacks_at.entry(edge).or_default().push(stacks.len()));
                stacks.push((edges, vec![Layer { piece: place, agrees: true }]));
            }
        }
    }
    stacks.into_iter().map(|(_, layers)| layers).filter(|layers| layers.len() > 1).collect()
}
