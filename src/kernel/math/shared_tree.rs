//! A box tree that is edited by making a new one, which shares with the old all but the path to what has changed.
//!
//! It is kept balanced as a scapegoat tree is: a branch that has grown lopsided is built again (Galperin and Rivest,
//! "Scapegoat trees", 1993). For boxes that do not change, [`BoxTree`](super::BoxTree) is quicker to build and to search.

use std::sync::Arc;

use super::Aabb;

#[derive(Debug)]
enum Content<T> {
    Item(T),
    Children([Arc<Node<T>>; 2]),
}

#[derive(Debug)]
struct Node<T> {
    bounds: Aabb,
    count: usize,
    content: Content<T>,
}

#[derive(Clone, Debug)]
pub struct SharedTree<T>(Option<Arc<Node<T>>>);

fn leaf<T>(bounds: Aabb, item: T) -> Arc<Node<T>> {
    Arc::new(Node { bounds, count: 1, content: Content::Item(item) })
}

fn fork<T>(children: [Arc<Node<T>>; 2]) -> Arc<Node<T>> {
    let [a, b] = &children;
    Arc::new(Node { bounds: a.bounds.join(b.bounds), count: a.count + b.count, content: Content::Children(children) })
}

/// The tree of one or more leaves, each given with its centre, split at medians.
fn balanced<T>(leaves: &mut [(super::DVec3, Arc<Node<T>>)]) -> Arc<Node<T>> {
    if let [(_, only)] = leaves {
        return only.clone();
    }
    let centres = Aabb::of(leaves.iter().map(|&(centre, _)| centre));
    let (axis, half) = ((centres.max - centres.min).max_position(), leaves.len() / 2);
    leaves.select_nth_unstable_by(half, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (low, high) = leaves.split_at_mut(half);
    fork([balanced(low), balanced(high)])
}

impl<T> Node<T> {
    /// Visits the leaves whose boxes pass a test.
    fn visit<'a>(self: &'a Arc<Self>, test: &impl Fn(&Aabb) -> bool, visit: &mut impl FnMut(&'a Arc<Self>, &'a T)) {
        match &self.content {
            _ if !test(&self.bounds) => {}
            Content::Item(item) => visit(self, item),
            Content::Children(children) => children.iter().for_each(|child| child.visit(test, visit)),
        }
    }

    fn with(self: &Arc<Self>, added: Arc<Self>) -> Arc<Self> {
        /// A child may have so many times the items of the other, and a few more.
        const LOPSIDED: usize = 4;
        let Content::Children(children) = &self.content else { return fork([self.clone(), added]) };
        let growth = |child: &Arc<Self>| child.bounds.join(added.bounds).diagonal() - child.bounds.diagonal();
        let cost = |child: &Arc<Self>| (growth(child), child.bounds.diagonal());
        let chosen = usize::from(cost(&children[1]) < cost(&children[0]));
        if children[chosen].count <= LOPSIDED * (children[1 - chosen].count + 1) {
            return fork([children[chosen].with(added), children[1 - chosen].clone()]);
        }
        let mut leaves = vec![(added.bounds.centre(), added)];
        self.visit(&|_| true, &mut |leaf, _| leaves.push((leaf.bounds.centre(), leaf.clone())));
        balanced(&mut leaves)
    }

    /// What is left of it; or `None` if the item is not in it.
    fn without(&self, within: &Aabb, is_item: &impl Fn(&T) -> bool) -> Option<SharedTree<T>> {
        self.bounds.holds(within).then_some(())?;
        match &self.content {
            Content::Item(item) => is_item(item).then_some(SharedTree(None)),
            Content::Children(children) => (0..2).find_map(|k| {
                let (left, other) = (children[k].without(within, is_item)?.0, children[1 - k].clone());
                Some(SharedTree(Some(left.map_or(other.clone(), |left| fork([left, other])))))
            }),
        }
    }
}

impl<T> SharedTree<T> {
    pub fn new(items: impl IntoIterator<Item = (Aabb, T)>) -> Self {
        let mut leaves: Vec<_> =
            items.into_iter().map(|(bounds, item)| (bounds.centre(), leaf(bounds, item))).collect();
        Self((!leaves.is_empty()).then(|| balanced(&mut leaves)))
    }

    pub fn count(&self) -> usize {
        self.0.as_ref().map_or(0, |root| root.count)
    }

    /// The box around all items.
    pub fn bounds(&self) -> Aabb {
        self.0.as_ref().map_or(Aabb::EMPTY, |root| root.bounds)
    }

    /// The items whose boxes pass `test`, which must also pass every box around such a box.
    pub fn search(&self, test: impl Fn(&Aabb) -> bool) -> Vec<&T> {
        let mut found = Vec::new();
        self.0.iter().for_each(|root| root.visit(&test, &mut |_, item| found.push(item)));
        found
    }

    pub fn insert(&mut self, bounds: Aabb, item: T) {
        let added = leaf(bounds, item);
        self.0 = Some(self.0.as_ref().map_or(added.clone(), |root| root.with(added)));
    }

    /// Takes out the item for which `is_item` holds, whose box is around `within`.
    ///
    /// # Panics
    ///
    /// If there is none.
    pub fn remove(&mut self, within: Aabb, is_item: impl Fn(&T) -> bool) {
        *self = self.0.as_ref().and_then(|root| root.without(&within, &is_item)).expect("the item is in the tree");
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::DVec3;

    fn depth(node: &Node<usize>) -> usize {
        match &node.content {
            Content::Item(_) => 0,
            Content::Children([a, b]) => 1 + depth(a).max(depth(b)),
        }
    }

    #[test]
    fn edits_leave_the_old_tree_as_it_was_and_the_new_one_shallow() {
        let spot = |i: usize| Aabb::point(DVec3::new((i % 40) as f64, (i / 40) as f64, 0.0));
        let old = SharedTree::new((0..10).map(|i| (spot(i), i)));
        let mut new = old.clone();
        (10..2000).for_each(|i| new.insert(spot(i), i));
        (0..2000).step_by(2).for_each(|i| new.remove(spot(i), |&item| item == i));
        let near = |tree: &SharedTree<usize>| {
            let mut found: Vec<usize> =
                tree.search(|own| own.overlaps(&spot(2).grown(1.0))).into_iter().copied().collect();
            found.sort_unstable();
            found
        };
        assert_eq!((near(&old), near(&new)), (vec![1, 2, 3], vec![1, 3, 41, 43]));
        assert_eq!((old.count(), new.count()), (10, 1000));
        assert!(depth(new.0.as_ref().unwrap()) < 30);
    }
}
