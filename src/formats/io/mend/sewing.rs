//! Sewing the free faces of a file, as most systems write a solid to IGES.

use std::collections::BTreeMap;

use super::assembly::{Held, Member};
use super::import::in_product;
use super::{Found, Import, WIDEST, cover_gaps, rough_bounds};
use crate::io::Part;
use crate::io::appearance::Appearance;
use kernel::error::Result;
use kernel::math::Transform;
use kernel::topo::sew::Sewing;
use kernel::topo::{Body, Face, History, Labels};

impl Import {
    /// Replaces the face bodies and sheets of each product by what they make when they are sewn.
    pub(super) fn sew(&mut self, tolerance: Option<f64>) -> Result<()> {
        let is_open = |found: &Found| found.body.as_ref().is_some_and(|body| !body.is_solid() && !body.is_wire());
        let mut is_sewn = vec![false; self.shapes.len()];
        for group in &mut self.groups {
            let (mut lists, mut kept) = (BTreeMap::<_, Vec<Part>>::new(), Vec::new());
            for member in std::mem::take(&mut group.members) {
                match member.held {
                    Held::Shape(place) if !self.shapes[place].is_empty() && self.shapes[place].iter().all(is_open) => {
                        is_sewn[place] = true;
                        for Found { body, labels, .. } in &self.shapes[place] {
                            let part = body.clone().map(|body| Part { body, labels: labels.clone() });
                            let piece = part.map(|part| in_product(&part, &member, false)).transpose()?;
                            lists.entry(member.list).or_default().extend(piece);
                        }
                    }
                    _ => kept.push(member),
                }
            }
            if !lists.is_empty() {
                let tolerance =
                    tolerance.unwrap_or_else(|| self.precision.max(shown_precision(lists.values().flatten())));
                kept.insert(0, Member::new(Held::Shape(self.shapes.len()), Transform::IDENTITY));
                self.shapes.push(sewn_by_lists(lists.into_values().collect(), tolerance)?);
            }
            group.members = kept;
        }
        let used = self.shapes.iter_mut().zip(is_sewn).filter(|(_, is_sewn)| *is_sewn);
        used.flat_map(|(shape, _)| shape).for_each(|found| found.body = None);
        Ok(())
    }
}

/// How far apart the two copies of an edge may be, to judge by how far edges are from their own faces.
///
/// The resolution that a file states is often only that of its numbers: SolidWorks gives 1e-8, and leaves gaps of 0.01.
fn shown_precision<'a>(pieces: impl Iterator<Item = &'a Part> + Clone) -> f64 {
    /// Each copy may be as far from the true edge as the loosest is from its face, and that was only sampled.
    const GAPS: f64 = 3.0;
    let coedges = || pieces.clone().flat_map(|part| part.body.faces()).flat_map(Face::coedges);
    let loosest = coedges().map(|coedge| coedge.edge.tolerance()).fold(0.0, f64::max);
    (GAPS * loosest).min(WIDEST * rough_bounds(coedges()).diagonal())
}

/// The faces of parts that touch could be sewn in many ways, and the lists of a file often say which is meant. So each
/// list is sewn by itself, and only what that leaves open is sewn together.
fn sewn_by_lists(lists: Vec<Vec<Part>>, tolerance: f64) -> Result<Vec<Found>> {
    let made = lists.iter().map(|pieces| sewn(pieces, tolerance)).collect::<Result<Vec<_>>>()?.concat();
    let (solids, open): (Vec<Part>, Vec<Part>) = made.into_iter().partition(|part| part.body.is_solid());
    let rest = if lists.len() > 1 { sewn(&open, tolerance)? } else { open };
    let found = |(Part { body, labels }, number): (Part, usize)| Found {
        labels,
        ..Found::whole(format!("sewn body {number}"), body, "")
    };
    Ok(solids.into_iter().chain(rest).zip(1..).map(found).collect())
}

/// The bodies that the faces of some pieces make. What the pieces show passes to their faces.
fn sewn(pieces: &[Part], tolerance: f64) -> Result<Vec<Part>> {
    let (mut labels, mut faces, mut history) = (Labels::default(), Vec::<Face>::new(), History::default());
    for Part { body, labels: own } in pieces {
        labels.extend(own.clone());
        for face in body.faces() {
            Appearance::of(own, face.id()).within(&Appearance::of(own, body.id())).label(&mut labels, face.id());
            faces.push(face.clone());
        }
    }
    let bodies = Sewing::within(tolerance).bodies(&faces, &mut history)?;
    let part = |body: Body| {
        cover_gaps(&body, |_| true);
        Part { labels: history.inherit(&labels, &body), body }
    };
    Ok(bodies.into_iter().map(part).collect())
}
