//! Reading the record of an effective body. What follows from the real body is skipped, and the rest checked against it.

use std::sync::Arc;

use super::Source;
use kernel::effective::{Effective, EffectiveEdge, EffectiveFace, EffectiveLoop, Flat, Patch, Rims, Use};
use kernel::error::Result;
use kernel::math::DVec2;
use kernel::math::tolerance::PARAMETRIC;
use kernel::topo::{Body, Class, Id, Labels};

struct Reader<'a, S> {
    from: &'a mut S,
    body: &'a Body,
    labels: Labels,
}

/// A merged face's triangles in its own (u, v), and for each which corners of its patch's triangle it has.
struct Map {
    uvs: Vec<DVec2>,
    triangles: Vec<[u32; 3]>,
    turns: Vec<i64>,
}

/// An effective body of `body`, and the attributes of it and its parts.
pub fn read<S: Source>(from: &mut S, body: &Body) -> Result<(Effective, Labels)> {
    let mut own = None;
    if S::IS_STREAM {
        from.many(2, S::take_type)?;
        own = Some(from.take_attributes(0)?);
    }
    let counts = from.many(4, S::take_count)?;
    let (announced, real_edges, angle) = (from.announced()?, from.take_count()?, from.take_real()?);
    let fits = real_edges == body.index().edges.len() && counts[3] == body.shells().len() && counts[3] > 0;
    ensure!(fits, Index, "the effective body is of {real_edges} edges and {} shells, unlike its body", counts[3]);
    from.many(if body.is_solid() { counts[3] } else { 0 }, S::take_sense)?;
    let own = own.map_or_else(|| from.take_attributes(announced), Ok)?;
    let mut reader = Reader { from, body, labels: Labels::default() };
    let ts = (0..real_edges).map(|place| reader.real_edge(place)).collect::<Result<Vec<_>>>()?;
    let edges = (0..counts[0]).map(|_| reader.edge()).collect::<Result<Vec<_>>>()?;
    let mut loops = (0..counts[1]).map(|_| reader.ring(&edges).map(Some)).collect::<Result<Vec<_>>>()?;
    let faces = (0..counts[2]).map(|_| reader.face(&mut loops)).collect::<Result<Vec<_>>>()?;
    let mut places: Vec<usize> = faces.iter().flat_map(|face| &face.patches).map(|patch| patch.place).collect();
    places.sort_unstable();
    ensure!(places.into_iter().eq(0..body.faces().len()), Read, "the effective faces do not hold each face once");
    let view = Effective::new(body.clone(), angle, ts, edges, faces);
    view.require_consistent()?;
    (0..counts[3]).try_for_each(|_| reader.shell(&view))?;
    reader.labels.insert(view.id, own);
    Ok((view, reader.labels))
}

impl<S: Source> Reader<'_, S> {
    fn label(&mut self, id: Id, announced: usize) -> Result<Id> {
        self.labels.insert(id, self.from.take_attributes(announced)?);
        Ok(id)
    }

    fn real_use(&mut self) -> Result<Use> {
        Ok(Use {
            edge: self.from.take_place(self.body.index().edges.len(), "an edge")?,
            forward: self.from.take_sense()?,
        })
    }

    fn real_edge(&mut self, place: usize) -> Result<Vec<f64>> {
        let (number, _, count) = (self.from.take_int()?, self.from.take_int()?, self.from.take_count()?);
        ensure!(number == place as i64 + 1, Read, "edge {number} is where edge {} should be", place + 1);
        self.from.many(2, S::take_point)?;
        self.from.many(count, S::take_real)
    }

    fn edge(&mut self) -> Result<EffectiveEdge> {
        let (_, count, _) = (self.from.take_type()?, self.from.take_count()?, self.from.many(2, S::take_int)?);
        let (announced, range) = (self.from.announced()?, self.from.take_uv()?);
        let segment = |_| self.real_use().and_then(|used| self.from.take_int().and(self.from.take_uv()).map(|_| used));
        let uses = (0..count).map(segment).collect::<Result<Vec<_>>>()?;
        let edges = &self.body.index().edges;
        let end = |used: Use| &edges[used.edge].nodes()[usize::from(used.forward)];
        let is_chain = count > 0 && uses.windows(2).all(|pair| end(pair[0]) == end(pair[1].reversed()));
        ensure!(is_chain, Read, "the edges of an effective edge do not run head to tail");
        // A file may have rounded the start of the first edge's range.
        let first = edges[uses[0].edge].range();
        let is_own = (range.x - first.lo).abs() <= PARAMETRIC * first.length().max(first.lo.abs());
        let made = EffectiveEdge::new(self.body, &uses, if is_own { first.lo } else { range.x });
        self.label(made.id, announced).map(|_| made)
    }

    fn ring(&mut self, edges: &[EffectiveEdge]) -> Result<(EffectiveLoop, Rims)> {
        let (_, count, real_count) = (self.from.take_type()?, self.from.take_count()?, self.from.take_count()?);
        let (announced, _) = (self.from.announced()?, self.from.take_real()?);
        let places = self.from.many(count, |from| from.take_place(edges.len(), "an effective edge"))?;
        let uses = places.into_iter().map(|edge| Ok(Use { edge, forward: self.from.take_sense()? }));
        let (uses, mut rims) = (uses.collect::<Result<Vec<_>>>()?, Rims::default());
        for _ in 0..real_count {
            let (used, count) = (self.real_use()?, self.from.take_count()?);
            let vertex = |from: &mut S| from.take_place(i32::MAX as usize, "a vertex").map(|place| place as u32);
            rims.insert(used, self.from.many(count, vertex)?);
        }
        Ok((EffectiveLoop { id: self.label(Id::fresh(), announced)?, uses }, rims))
    }

    fn map(&mut self) -> Result<Map> {
        let (_, count, vertices) = (self.from.many(2, S::take_int)?, self.from.take_count()?, self.from.take_count()?);
        let [marks, turns] = [self.from.take_int()?, self.from.take_int()?].map(|has| if has == 0 { 0 } else { count });
        self.from.many(count, S::take_int)?;
        let beside = if S::IS_STREAM { 3 } else { 0 };
        let triangle =
            |from: &mut S| from.take_triangle(vertices).and_then(|own| from.many(beside, S::take_int).map(|_| own));
        let triangles = self.from.many(count, triangle)?;
        self.from.many((3 - beside) * count, S::take_int)?;
        let uvs = self.from.many(vertices, S::take_uv)?;
        self.from.many(marks, S::take_int)?;
        Ok(Map { uvs, triangles, turns: self.from.many(turns, S::take_int)? })
    }

    /// A patch whose triangles are corner for corner with those of the map, after `start` of them.
    fn patch(&mut self, start: usize, turns: &[i64]) -> Result<Patch> {
        let (place, first) = (self.from.take_place(self.body.faces().len(), "a face")?, self.from.take_int()?);
        let (vertices, gaps, count) = (self.from.take_count()?, self.from.take_count()?, self.from.take_count()?);
        ensure!(first == start as i64 && count > 0 && gaps <= vertices, Read, "the sizes of a patch do not agree");
        let mut triangles = self.from.many(count, |from| from.take_triangle(vertices))?;
        for (corners, &turn) in triangles.iter_mut().zip(turns.iter().skip(start)).filter(|(_, turn)| **turn != 0) {
            let order = [0, 2, 4].map(|shift| (turn >> shift & 3) as usize);
            ensure!((1..=3).all(|corner| order.contains(&corner)), Read, "{turn} is not an order of three corners");
            *corners = order.map(|corner| corners[corner - 1]);
        }
        let uvs = self.from.many(vertices, S::take_uv)?;
        Ok(Patch::new(self.body, place, uvs, triangles, self.from.many(gaps, S::take_point)?))
    }

    fn face(&mut self, unused: &mut [Option<(EffectiveLoop, Rims)>]) -> Result<EffectiveFace> {
        let (_, count, loop_count) = (self.from.take_type()?, self.from.take_int()?, self.from.take_count()?);
        let (_, announced) = (self.from.take_int()?, self.from.announced()?);
        ensure!(count != 0, Read, "an effective face has no faces");
        let map = if count == 1 { self.from.many(4, S::take_real).map(|_| None)? } else { Some(self.map()?) };
        let (mut loops, mut rims) = (Vec::new(), Rims::default());
        for place in self.from.many(loop_count, |from| from.take_place(unused.len(), "an effective loop"))? {
            let Some((ring, own)) = unused[place].take() else {
                bail!(Read, "effective loop {} is used twice", place + 1)
            };
            loops.push(ring);
            rims.extend(own);
        }
        let Some(outer) = self.from.many(loop_count, S::take_sense)?.iter().position(|&is_outer| is_outer) else {
            bail!(Read, "an effective face has no outer loop");
        };
        let (mut patches, mut total) = (Vec::new(), 0);
        for _ in 0..count.unsigned_abs() {
            let patch = self.patch(total, map.as_ref().map_or(&[], |map| &map.turns))?;
            total += patch.triangles.len();
            patches.push(Arc::new(patch));
        }
        let fits =
            |map: &Map| map.triangles.len() == total && rims.values().flatten().all(|&i| (i as usize) < map.uvs.len());
        ensure!(map.as_ref().is_none_or(fits), Read, "the map of an effective face does not fit its patches and loops");
        let flat = map.map(|map| Arc::new(Flat::new(map.uvs, map.triangles, &patches)));
        Ok(EffectiveFace { id: self.label(Id::fresh(), announced)?, patches, flat, loops, outer, rims: Arc::new(rims) })
    }

    fn shell(&mut self, view: &Effective) -> Result<()> {
        let (_, count, announced) = (self.from.take_type()?, self.from.take_count()?, self.from.announced()?);
        let faces = self.from.many(count, |from| from.take_place(view.faces.len(), "an effective face"))?;
        let Some(&first) = faces.first() else { bail!(Read, "an effective shell has no faces") };
        self.label(view.shells[view.related(Class::Face, first, Class::Shell)[0]], announced).map(drop)
    }
}
