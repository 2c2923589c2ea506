//! Profiles, which are put together an item at a time, each starting where the last one ends.

use super::curves::recognised;
use super::{Item, ItemKind, Workspace};
use kernel::error::Result;
use kernel::topo::{BodyKind, Coedge, Loop, Node, Shape, planar};

#[derive(Default)]
pub(super) struct Chain {
    /// The items' own edges, which share no nodes yet.
    coedges: Vec<Coedge>,
    members: Vec<usize>,
    is_closed: bool,
}

fn is_flat(coedge: &Coedge) -> Result<bool> {
    Ok(planar::is_planar(&[&Shape::Edge(coedge.edge.clone())]) || recognised(&coedge.edge)?.is_some())
}

/// Copies of edges that are head to tail, on new nodes that they share.
pub(super) fn joined(coedges: &[Coedge], is_closed: bool) -> Loop {
    let mut nodes: Vec<Node> = coedges.iter().map(|coedge| Node::new(coedge.start().point())).collect();
    let last = coedges.last().map(|last| if is_closed { nodes[0].clone() } else { Node::new(last.end().point()) });
    nodes.extend(last);
    let copy = |(own, ends): (&Coedge, &[Node])| {
        let ends = [!own.forward, own.forward].map(|is_second| ends[usize::from(is_second)].clone());
        Coedge::new(own.edge.part(own.edge.range(), ends), own.forward)
    };
    Loop::new(coedges.iter().zip(nodes.windows(2)).map(copy).collect())
}

impl Workspace {
    /// Starts a profile, and drops one that was not finished.
    pub fn start_profile(&mut self) {
        self.chain = Some(Chain::default());
    }

    pub fn extend_profile(&mut self, id: usize) -> Result<()> {
        let path = self.get(id)?.path()?.clone();
        let Some(chain) = &mut self.chain else { bail!(Sequence, "no profile has been started") };
        ensure!(!chain.is_closed, Construction, "the profile is closed already");
        for coedge in path.coedges() {
            ensure!(is_flat(coedge)?, Geometry, "the item is not planar");
        }
        let (first, last) = (&path.coedges()[0], &path.coedges()[path.coedges().len() - 1]);
        if let Some(before) = chain.coedges.last() {
            let (gap, allowed) = (before.end().point().distance(first.start().point()), self.gap);
            ensure!(gap <= allowed, Construction, "the item starts {gap:.3e} from the profile's end, over {allowed:e}");
            ensure!(!path.is_closed(), Construction, "the item is closed, and can only be a profile by itself");
        }
        chain.coedges.extend_from_slice(path.coedges());
        chain.members.push(id);
        // A first item that is shorter than the gap does not close a profile.
        let has_gone_round = chain.coedges.len() > 1 || last.edge.bounds().diagonal() > 2.0 * self.gap;
        let is_back = chain.coedges[0].start().point().distance(last.end().point()) <= self.gap;
        chain.is_closed = path.is_closed() || (has_gone_round && is_back);
        Ok(())
    }

    /// Makes the profile an item. With `erase`, the items that it was made of are deleted, and are given too.
    pub fn finish_profile(&mut self, erase: bool) -> Result<(usize, Vec<usize>)> {
        let Some(chain) = self.chain.take() else { bail!(Sequence, "no profile has been started") };
        ensure!(!chain.coedges.is_empty(), NoData, "the profile has no items");
        let id =
            self.add(Item::new(ItemKind::Profile, BodyKind::Wire(joined(&chain.coedges, chain.is_closed)).into()))?;
        let erased = chain.members.into_iter().filter(|member| erase && self.items.remove(member).is_some());
        Ok((id, erased.collect()))
    }
}
