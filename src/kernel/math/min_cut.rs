//! The cheapest way to part the vertices of a directed graph in two: a minimum cut, from a maximum flow.
//!
//! The flow is Dinic's (1970). The graphs here are of the cells of an arrangement, and have at most thousands of vertices.

use std::collections::VecDeque;

#[derive(Clone, Copy)]
struct Arc {
    head: usize,
    spare: f64,
}

pub struct Network {
    /// Arcs come in pairs: `i ^ 1` is the way back along `i`.
    arcs: Vec<Arc>,
    leaving: Vec<Vec<usize>>,
}

impl Network {
    pub fn new(vertices: usize) -> Self {
        Self { arcs: Vec::new(), leaving: vec![Vec::new(); vertices] }
    }

    /// Makes it cost so much, which may be infinite, to have `tail` with the source and `head` with the sink.
    pub fn charge(&mut self, tail: usize, head: usize, cost: f64) {
        if cost > 0.0 && tail != head {
            self.leaving[tail].push(self.arcs.len());
            self.leaving[head].push(self.arcs.len() + 1);
            self.arcs.extend([Arc { head, spare: cost }, Arc { head: tail, spare: 0.0 }]);
        }
    }

    /// For each vertex, whether it is with the source in the cheapest cut. `None` if every cut costs infinitely much.
    pub fn cut(mut self, source: usize, sink: usize) -> Option<Vec<bool>> {
        loop {
            let levels = self.levels(source);
            if levels[sink].is_none() {
                return Some(levels.iter().map(Option::is_some).collect());
            }
            let mut tried = vec![0; levels.len()];
            while let Some(path) = self.path(source, sink, &levels, &mut tried) {
                let flow = path.iter().map(|&arc| self.arcs[arc].spare).fold(f64::INFINITY, f64::min);
                flow.is_finite().then_some(())?;
                for arc in path {
                    self.arcs[arc].spare -= flow;
                    self.arcs[arc ^ 1].spare += flow;
                }
            }
        }
    }

    /// The fewest arcs with spare capacity by which each vertex is reached.
    fn levels(&self, source: usize) -> Vec<Option<usize>> {
        let mut levels = vec![None; self.leaving.len()];
        levels[source] = Some(0);
        let mut queue = VecDeque::from([(source, 0)]);
        while let Some((vertex, level)) = queue.pop_front() {
            for arc in self.leaving[vertex].iter().map(|&arc| self.arcs[arc]).filter(|arc| arc.spare > 0.0) {
                if levels[arc.head].is_none() {
                    levels[arc.head] = Some(level + 1);
                    queue.push_back((arc.head, level + 1));
                }
            }
        }
        levels
    }

    /// A path that gains a level with each arc. `tried` counts the arcs of each vertex that are known to lead nowhere.
    fn path(&self, source: usize, sink: usize, levels: &[Option<usize>], tried: &mut [usize]) -> Option<Vec<usize>> {
        let (mut path, mut vertex) = (Vec::new(), source);
        while vertex != sink {
            match self.leaving[vertex].get(tried[vertex]) {
                Some(&arc)
                    if self.arcs[arc].spare > 0.0
                        && levels[self.arcs[arc].head] == levels[vertex].map(|level| level + 1) =>
                {
                    path.push(arc);
                    vertex = self.arcs[arc].head;
                }
                Some(_) => tried[vertex] += 1,
                None => {
                    vertex = self.arcs[path.pop()? ^ 1].head;
                    tried[vertex] += 1;
                }
            }
        }
        Some(path)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Dice;

    #[test]
    fn no_other_parting_is_cheaper() {
        let mut dice = Dice::new(4);
        for _ in 0..30 {
            let costs: Vec<f64> = (0..49).map(|_| dice.point(1.0).x.max(0.0)).collect();
            let price = |side: &dyn Fn(usize) -> bool| -> f64 {
                (0..49).filter(|i| side(i / 7) && !side(i % 7)).map(|i| costs[i]).sum()
            };
            let mut network = Network::new(7);
            (0..49).for_each(|i| network.charge(i / 7, i % 7, costs[i]));
            let found = network.cut(0, 6).unwrap();
            let least = (1..64).step_by(2).map(|set| price(&|vertex| set >> vertex & 1 == 1)).fold(f64::MAX, f64::min);
            assert!((price(&|vertex| found[vertex]) - least).abs() < 1e-12);
        }
    }
}
