//! The walks and rearrangements that all the passes share.

use rustc_hash::FxHashMap;

use kernel::topo::{Body, BodyKind, Edge, Face, Id, Loop, Shell};

/// Lists of numbers, end to end in one.
struct Lists {
    numbers: Vec<usize>,
    /// Where each list starts, and where the last one ends.
    starts: Vec<usize>,
}

impl Lists {
    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    fn get(&self, list: usize) -> &[usize] {
        &self.numbers[self.starts[list]..self.starts[list + 1]]
    }

    /// For each number below `count`, the lists that have it, in rising order and once for each time that they do.
    fn inverted(&self, count: usize) -> Self {
        let mut starts = vec![0; count + 1];
        self.numbers.iter().for_each(|&number| starts[number + 1] += 1);
        (0..count).for_each(|number| starts[number + 1] += starts[number]);
        let (mut numbers, mut filled) = (vec![0; self.numbers.len()], starts.clone());
        for list in 0..self.len() {
            for &number in self.get(list) {
                numbers[filled[number]] = list;
                filled[number] += 1;
            }
        }
        Self { numbers, starts }
    }
}

/// Items that are joined where they share a link: faces by their edges, or edges by their nodes.
pub struct Network {
    /// For each item, the numbers of its links in its own order.
    links: Lists,
    /// For each link, the items that have it.
    holders: Lists,
}

impl Network {
    fn new<L: IntoIterator<Item = Id>>(items: impl IntoIterator<Item = L>) -> Self {
        let (mut links, mut ids) = (Lists { numbers: Vec::new(), starts: vec![0] }, Vec::new());
        for item in items {
            item.into_iter().for_each(|id| ids.push(id));
            links.starts.push(ids.len());
        }
        let mut numbers = FxHashMap::with_capacity_and_hasher(ids.len() / 2, Default::default());
        let number_of = |id: Id| {
            let next = numbers.len();
            *numbers.entry(id).or_insert(next)
        };
        links.numbers = ids.into_iter().map(number_of).collect();
        Self { holders: links.inverted(numbers.len()), links }
    }

    pub fn of_faces<'a>(faces: impl IntoIterator<Item = &'a Face>) -> Self {
        Self::new(faces.into_iter().map(|face| listed_edges(face).map(Edge::id)))
    }

    pub fn of_edges<'a>(edges: impl IntoIterator<Item = &'a Edge>) -> Self {
        Self::new(edges.into_iter().map(|edge| edge.listed_nodes().map(|node| node.id())))
    }

    /// For each link of an item, the items that have it.
    pub fn holders_around(&self, item: usize) -> impl Iterator<Item = &[usize]> {
        self.links.get(item).iter().map(|&link| self.holders.get(link))
    }

    /// For each link in the order of first appearance, the items that have it.
    pub fn holders(&self) -> impl Iterator<Item = &[usize]> {
        (0..self.holders.len()).map(|link| self.holders.get(link))
    }

    /// The items that can be reached from `start`, breadth first. `is_closed` bars the way, and gains those reached.
    pub fn spread(&self, start: usize, is_closed: &mut [bool]) -> Vec<usize> {
        let mut reached = vec![start];
        is_closed[start] = true;
        let mut next = 0;
        while let Some(&item) = reached.get(next) {
            for &neighbour in self.holders_around(item).flatten() {
                if !std::mem::replace(&mut is_closed[neighbour], true) {
                    reached.push(neighbour);
                }
            }
            next += 1;
        }
        reached
    }

    /// The connected blocks, each breadth first from its lowest item.
    pub fn blocks(&self) -> Vec<Vec<usize>> {
        let (mut is_reached, mut blocks) = (vec![false; self.links.len()], Vec::new());
        for start in 0..self.links.len() {
            if !is_reached[start] {
                blocks.push(self.spread(start, &mut is_reached));
            }
        }
        blocks
    }
}

/// A face's edges in the order in which they are numbered.
pub fn listed_edges(face: &Face) -> impl Iterator<Item = &Edge> {
    face.loops().iter().flat_map(Loop::listed).map(|coedge| &coedge.edge)
}

/// The faces, breadth first from the first, through each one's edges in their order.
pub fn breadth_first(faces: &[Face]) -> Vec<Face> {
    Network::of_faces(faces).blocks().into_iter().flatten().map(|place| faces[place].clone()).collect()
}

/// The same body with the faces that `arrange` gives for those of each shell, or for a face body's one.
pub fn rearranged(body: &Body, mut arrange: impl FnMut(&[Face]) -> Vec<Face>) -> Body {
    let shells = body.shells().iter().map(|shell| Shell::with_id(shell.id(), arrange(shell.faces()))).collect();
    let kind = match body.kind() {
        BodyKind::Wire(_) => return body.clone(),
        BodyKind::Face(face) => BodyKind::Face(arrange(std::slice::from_ref(face)).remove(0)),
        BodyKind::Sheet(_) => BodyKind::Sheet(shells),
        BodyKind::Solid { outer, .. } => BodyKind::Solid { shells, outer: *outer },
    };
    Body::with_id(body.id(), kind)
}

/// Faces that stand for others of the same id, each with its place in an order.
#[derive(Default)]
pub struct Ranking(FxHashMap<Id, (usize, Face)>);

impl Ranking {
    /// Adds a face after those that are here, unless it is among them.
    pub fn push(&mut self, face: &Face) {
        let rank = self.0.len();
        self.0.entry(face.id()).or_insert_with(|| (rank, face.clone()));
    }

    /// A face that was never added comes last.
    pub fn rank(&self, face: &Face) -> usize {
        self.0.get(&face.id()).map_or(usize::MAX, |(rank, _)| *rank)
    }

    /// What stands for the faces, in the order of their ranks and each seen from the side that it was.
    pub fn sorted(&self, faces: &[Face]) -> Vec<Face> {
        let stand_in = |face: &Face| match self.0.get(&face.id()) {
            Some((rank, other)) => (*rank, other.flipped_if(other.is_reversed() != face.is_reversed())),
            None => (usize::MAX, face.clone()),
        };
        let mut ranked: Vec<(usize, Face)> = faces.iter().map(stand_in).collect();
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, face)| face).collect()
    }
}

impl<'a> FromIterator<&'a Face> for Ranking {
    fn from_iter<I: IntoIterator<Item = &'a Face>>(faces: I) -> Self {
        let mut ranking = Self::default();
        faces.into_iter().for_each(|face| ranking.push(face));
        ranking
    }
}
