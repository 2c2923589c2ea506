//! What a tessellation is asked to meet, overall and for each entity by its attributes.

use std::sync::Arc;

use super::Patching;
use super::quality::SizeField;
use crate::error::Result;
use crate::topo::{Body, Edge, Face, Id, Labels, Value};

/// Upper bounds on a mesh. One that does not apply is infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    pub side: f64,
    pub sag: f64,
    /// The angle in radians between neighbouring triangles, or neighbouring segments of an edge.
    pub angle: f64,
}

impl Limits {
    const NONE: Self = Self { side: f64::INFINITY, sag: f64::INFINITY, angle: f64::INFINITY };

    /// From a side, a sag and an angle in degrees, each of which is no bound unless it is positive.
    pub fn new([side, sag, degrees]: [f64; 3]) -> Self {
        let bound = |value: f64| if value > 0.0 { value } else { f64::INFINITY };
        Self {
            side: bound(side),
            sag: bound(sag),
            angle: if degrees > 0.0 { degrees.clamp(0.5, 30.0).to_radians() } else { f64::INFINITY },
        }
    }

    fn zip(self, other: Self, pick: impl Fn(f64, f64) -> f64) -> Self {
        Self { side: pick(self.side, other.side), sag: pick(self.sag, other.sag), angle: pick(self.angle, other.angle) }
    }

    fn tightened(self, other: Self) -> Self {
        self.zip(other, f64::min)
    }

    fn replaced(self, other: Self) -> Self {
        self.zip(other, |own, given| if given.is_finite() { given } else { own })
    }

    /// Whether no bound is looser than that of `other`.
    pub fn is_within(self, other: Self) -> bool {
        self.tightened(other) == self
    }
}

#[derive(Clone, Debug)]
pub struct Controls {
    pub limits: Limits,
    /// The attributes that steer the mesh.
    pub labels: Labels,
    /// The shortest side that is worth splitting.
    pub least_side: f64,
    /// The most vertices on a face, or if negative the most inside it; 0 for no limit.
    pub most_vertices: i64,
    /// Whether the diagonals of a grid may be longer than a side may.
    pub has_free_diagonals: bool,
    /// The sizes of a quality mesh, if that is what is wanted.
    pub sizes: Option<Arc<SizeField>>,
}

/// The most vertices of one face or edge, or on the edges of one body. A request for more is refused.
pub const MOST_VERTICES: usize = 20_000_000;

impl Controls {
    pub fn new(limits: Limits) -> Self {
        Self {
            limits,
            labels: Labels::default(),
            least_side: 0.0,
            most_vertices: 0,
            has_free_diagonals: false,
            sizes: None,
        }
    }

    fn value(&self, id: Id, name: &str) -> Option<&Value> {
        self.labels.get(&id)?.get(name)
    }

    fn given(&self, id: Id, name: &str) -> Limits {
        match self.value(id, name) {
            Some(Value::Reals(reals)) => reals[..].try_into().map_or(Limits::NONE, Limits::new),
            _ => Limits::NONE,
        }
    }

    /// The size that the attribute `.tSize` asks for in a quality mesh; infinite if it asks for none.
    pub fn given_size(&self, id: Id) -> f64 {
        let size = match self.value(id, ".tSize") {
            Some(Value::Reals(reals)) if reals.len() == 1 => reals[0],
            Some(Value::Ints(ints)) if ints.len() == 1 => f64::from(ints[0]),
            _ => 0.0,
        };
        if size > 0.0 { size } else { f64::INFINITY }
    }

    fn body_limits(&self, body: &Body) -> Limits {
        self.limits.tightened(self.given(body.id(), ".tParams"))
    }

    pub fn face_limits(&self, body: &Body, face: &Face) -> Limits {
        self.body_limits(body).tightened(self.given(face.id(), ".tParams")).replaced(self.given(face.id(), ".tParam"))
    }

    pub fn edge_limits<'a>(&self, body: &Body, edge: &Edge, faces: impl Iterator<Item = &'a Face> + Clone) -> Limits {
        let of_faces =
            |name: &str| faces.clone().map(|face| self.given(face.id(), name)).fold(Limits::NONE, Limits::tightened);
        let tight = self.body_limits(body).tightened(of_faces(".tParams")).tightened(self.given(edge.id(), ".tParams"));
        tight.replaced(of_faces(".tParam")).replaced(self.given(edge.id(), ".tParam"))
    }

    /// The parameters of an edge's inner points, if its attributes fix them.
    pub fn fixed_points(&self, edge: &Edge) -> Result<Option<Vec<f64>>> {
        let (range, Some(curve)) = (edge.range(), edge.curve()) else { return Ok(None) };
        let listed = |name: &str, lo: f64, hi: f64| match self.value(edge.id(), name)? {
            Value::Ints(ints) if ints[..] == [0] => Some(Vec::new()),
            Value::Reals(reals) => {
                [&[lo], &reals[..], &[hi]].concat().is_sorted_by(|a, b| a < b).then(|| reals.clone())
            }
            _ => None,
        };
        if let Some(ts) = listed(".tPos", range.lo, range.hi) {
            return Ok(Some(ts));
        }
        /// A count that is given as a real is rounded down, unless it is this near to the next.
        const SLACK: f64 = 1e-4;
        let count = match self.value(edge.id(), ".nPos") {
            Some(Value::Ints(ints)) if ints.len() == 1 && ints[0] >= 0 => Some(ints[0] as usize),
            // OpenCSM has no attributes of integers.
            Some(Value::Reals(reals)) if reals.len() == 1 && reals[0] >= 0.0 => Some((reals[0] + SLACK) as usize),
            _ => None,
        };
        let shares = match (listed(".rPos", 0.0, 1.0), count) {
            (Some(shares), _) => shares,
            (None, Some(count)) => {
                ensure!(count < MOST_VERTICES, Range, ".nPos asks for more than {MOST_VERTICES} points");
                (1..=count).map(|i| i as f64 / (count + 1) as f64).collect()
            }
            _ => return Ok(None),
        };
        Ok(Some(curve.at_length_shares(range, &shares)))
    }

    /// Whether the points of all a face's edges are fixed, so that a grid between them is what the caller has asked for.
    pub fn fixes_border(&self, face: &Face) -> bool {
        face.coedges().all(|coedge| matches!(self.fixed_points(&coedge.edge), Ok(Some(_))))
    }

    pub fn allows_grid(&self, body: &Body, face: &Face) -> bool {
        let is_off = |&id: &Id| matches!(self.value(id, ".qParams"), Some(Value::Text(_)));
        (self.sizes.is_none() || self.fixes_border(face)) && ![body.id(), face.id()].iter().any(is_off)
    }

    /// What the three reals of `.qParams` on a face, or else on its body, ask of its grid.
    pub fn patching(&self, body: &Body, face: &Face) -> Option<Patching> {
        [face.id(), body.id()].into_iter().find_map(|id| match self.value(id, ".qParams")? {
            Value::Reals(reals) => reals[..].try_into().ok().map(Patching::new),
            _ => None,
        })
    }

    pub fn keeps_holes(&self, face: &Face) -> bool {
        !matches!(self.value(face.id(), ".innerLoops"), Some(Value::Text(text)) if text.as_bytes().eq_ignore_ascii_case(b"off"))
    }

    /// The number of vertices at which the refinement of a face stops, if there is one, given how many bound it.
    pub fn vertex_cap(&self, body: &Body, on_border: usize) -> Option<usize> {
        const ON_AN_INVALID_BODY: usize = 50_000;
        match self.most_vertices {
            0 => matches!(self.value(body.id(), ".invalid"), Some(Value::Text(_))).then_some(ON_AN_INVALID_BODY),
            most => Some(most.unsigned_abs() as usize + if most < 0 { on_border } else { 0 }),
        }
    }
}
