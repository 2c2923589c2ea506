//! Writing the record of an effective body.

use super::Sink;
use kernel::effective::{Effective, EffectiveEdge, EffectiveFace, EffectiveLoop, Flat, Segment};
use kernel::math::polygon;
use kernel::topo::{Attributes, BodyKind, Class, Id, Labels};

const ONENODE: i16 = 1;
const TWONODE: i16 = 2;
const OPEN: i16 = 3;
const CLOSED: i16 = 4;
const DEGENERATE: i16 = 5;
const SHEETBODY: i16 = 8;
const SOLIDBODY: i16 = 9;

fn number(place: usize) -> i32 {
    place as i32 + 1
}

fn sense(is_forward: bool) -> i32 {
    if is_forward { 1 } else { -1 }
}

fn vertices(list: &[u32]) -> impl Iterator<Item = i32> {
    list.iter().map(|&vertex| vertex as i32 + 1)
}

struct Scribe<'a, S> {
    out: &'a mut S,
    view: &'a Effective,
    labels: &'a Labels,
}

pub fn write<S: Sink>(out: &mut S, view: &Effective, labels: &Labels) {
    let mut scribe = Scribe { out, view, labels };
    scribe.head();
    scribe.real_edges();
    view.edges.iter().for_each(|edge| scribe.edge(edge));
    view.faces.iter().for_each(|face| face.loops.iter().for_each(|ring| scribe.ring(face, ring)));
    view.faces.iter().enumerate().for_each(|(place, face)| scribe.face(place, face));
    (0..view.shells.len()).for_each(|place| scribe.shell(place));
}

impl<S: Sink> Scribe<'_, S> {
    fn attributes(&self, id: Id) -> Attributes {
        self.labels.get(&id).map(Attributes::portable).unwrap_or_default()
    }

    fn head(&mut self) {
        let (view, own) = (self.view, self.attributes(self.view.id));
        if S::IS_STREAM {
            self.out.put_type(if view.body.is_solid() { SOLIDBODY } else { SHEETBODY });
            self.out.put_type(0);
            self.out.put_attributes(&own);
        }
        self.out.put_ints(Class::PARTS[1..].iter().map(|&class| view.ids(class).len() as i32));
        self.out.announce(&own);
        self.out.put_ints([view.ts.len() as i32]);
        self.out.put_reals([view.angle]);
        if let BodyKind::Solid { shells, outer } = view.body.kind() {
            self.out.put_ints((0..shells.len()).map(|place| sense(place == *outer)));
        }
        if !S::IS_STREAM {
            self.out.put_attributes(&own);
        }
    }

    fn real_edges(&mut self) {
        for (place, (edge, ts)) in self.view.body.index().edges.iter().zip(self.view.ts.iter()).enumerate() {
            let kind = edge.curve().map_or(-1, |curve| i32::from(!curve.is_line()));
            self.out.put_ints([number(place), kind, ts.len() as i32]);
            self.out.put_reals(Segment::gaps(edge).iter().flat_map(|gap| gap.to_array()));
            self.out.put_reals(ts.iter().copied());
        }
    }

    fn edge(&mut self, edge: &EffectiveEdge) {
        let (own, index) = (self.attributes(edge.id), self.view.body.index());
        let proper = if edge.is_closed() { ONENODE } else { TWONODE };
        self.out.put_type(if edge.is_degenerate() { DEGENERATE } else { proper });
        self.out.put_ints([edge.segments.len() as i32, number(edge.nodes[0]), number(edge.nodes[1])]);
        self.out.announce(&own);
        self.out.put_reals(edge.range().ends());
        for (i, Segment { used, edge, range }) in edge.segments.iter().enumerate() {
            let joint = if i == 0 { 0 } else { number(index.place(edge.nodes()[usize::from(!used.forward)].id())) };
            self.out.put_ints([number(used.edge), sense(used.forward), joint]);
            self.out.put_reals(range.ends());
        }
        self.out.put_attributes(&own);
    }

    fn ring(&mut self, face: &EffectiveFace, ring: &EffectiveLoop) {
        let (own, uses) = (self.attributes(ring.id), self.view.real_uses(&ring.uses));
        let rims: Vec<_> = uses.iter().filter_map(|used| Some((used, face.rims.get(used)?))).collect();
        let area = face.flat.as_ref().filter(|_| !rims.is_empty()).map_or(0.0, |flat| {
            let path = rims.iter().flat_map(|(used, rim)| {
                (0..rim.len()).map(move |i| flat.uvs[rim[if used.forward { i } else { rim.len() - 1 - i }] as usize])
            });
            polygon::area(&path.collect::<Vec<_>>())
        });
        self.out.put_type(CLOSED);
        self.out.put_ints([ring.uses.len() as i32, rims.len() as i32]);
        self.out.announce(&own);
        self.out.put_reals([area]);
        self.out.put_ints(ring.uses.iter().map(|used| number(used.edge)));
        self.out.put_ints(ring.uses.iter().map(|used| sense(used.forward)));
        for (used, rim) in rims {
            self.out.put_ints([number(used.edge), sense(used.forward), rim.len() as i32]);
            self.out.put_ints(vertices(rim));
        }
        self.out.put_attributes(&own);
    }

    fn face(&mut self, place: usize, face: &EffectiveFace) {
        let own = self.attributes(face.id);
        let is_planar = face.flat.is_some() && face.patches.iter().all(|own| own.face.surface().as_plane().is_some());
        self.out.put_type(sense(!face.is_reversed()) as i16);
        self.out.put_ints([sense(!is_planar) * face.patches.len() as i32, face.loops.len() as i32, 0]);
        self.out.announce(&own);
        match &face.flat {
            Some(flat) => self.flat(flat),
            None => self.out.put_reals([face.rect().u.ends(), face.rect().v.ends()].concat()),
        }
        self.out.put_ints(self.view.children(Class::Face, place).into_iter().map(number));
        self.out.put_ints((0..face.loops.len()).map(|ring| sense(ring == face.outer)));
        for (i, patch) in face.patches.iter().enumerate() {
            let start = face.flat.as_ref().map_or(0, |flat| flat.starts[i]);
            let sizes = [patch.place + 1, start, patch.uvs.len(), patch.gaps.len(), patch.triangles.len()];
            self.out.put_ints(sizes.map(|size| size as i32));
            patch.triangles.iter().for_each(|corners| self.out.put_ints(vertices(corners)));
            patch.uvs.iter().for_each(|uv| self.out.put_reals(uv.to_array()));
            patch.gaps.iter().for_each(|gap| self.out.put_reals(gap.to_array()));
        }
        self.out.put_attributes(&own);
    }

    /// The first two integers and the marks are the state of a search that other readers keep here.
    fn flat(&mut self, flat: &Flat) {
        let count = flat.triangles.len();
        self.out.put_ints([1, 1, count as i32, flat.uvs.len() as i32, 1, 0]);
        self.out.put_ints((0..count).map(|i| flat.starts.partition_point(|&start| start <= i) as i32));
        let across = |i: usize| flat.neighbours[i].map(|other| other.map_or(-1, number));
        for (i, corners) in flat.triangles.iter().enumerate() {
            self.out.put_ints(vertices(corners).chain(across(i).into_iter().filter(|_| S::IS_STREAM)));
        }
        (0..count).filter(|_| !S::IS_STREAM).for_each(|i| self.out.put_ints(across(i)));
        flat.uvs.iter().for_each(|uv| self.out.put_reals(uv.to_array()));
        self.out.put_ints(std::iter::repeat_n(0, count));
    }

    fn shell(&mut self, place: usize) {
        let (own, faces) = (self.attributes(self.view.shells[place]), self.view.children(Class::Shell, place));
        self.out.put_type(if self.view.body.shells()[place].is_closed() { CLOSED } else { OPEN });
        self.out.put_ints([faces.len() as i32]);
        self.out.announce(&own);
        self.out.put_ints(faces.into_iter().map(number));
        self.out.put_attributes(&own);
    }
}
