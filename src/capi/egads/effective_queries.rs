//! What the ordinary queries do with effective topology.

use handles::classes;
use handles::effective::{self, Member};
use handles::prelude::*;
use kernel::math::DVec2;
use kernel::math::tolerance::PARAMETRIC;
use kernel::topo::matching::Mapping;
use kernel::topo::{Body, Class};

/// The limits of `EG_getTopology`.
pub fn limits(own: Member) -> Vec<f64> {
    let of_edge = own.edge().map(|edge| edge.range().ends().to_vec());
    of_edge.or_else(|| own.face().map(|face| [face.rect().u.ends(), face.rect().v.ends()].concat())).unwrap_or_default()
}

/// The class that a code names among the parts of an effective body, and whether it is a real one.
fn class_of(oclass: c_int) -> Result<(Class, bool)> {
    match Class::PARTS.into_iter().skip(1).find(|&class| effective::code(class) == oclass) {
        Some(class) => Ok((class, false)),
        None if [NODE, EDGE, FACE].contains(&oclass) => Ok((classes::part(oclass)?, true)),
        None => bail!(NotTopology, "{oclass} is not NODE, EDGE, FACE or a class from EEDGE to ESHELL"),
    }
}

/// A part of the effective body `of`.
fn part_of(of: Member, part: Handle) -> Result<Member> {
    let own = part.member()?;
    ensure!(own.class != Class::Body, NotTopology, "the object is an effective body, not a part of one");
    ensure!(own.owner == of.owner, NotFound, "the part is not in the effective body");
    Ok(own)
}

/// An effective body's parts of one class: all of them, or those above or below an effective part.
pub fn parts(of: Member, from: Option<Handle>, oclass: c_int) -> Result<Vec<Handle>> {
    let (view, (wanted, is_real)) = (of.view(), class_of(oclass)?);
    let places: Vec<usize> = match from.map(|from| part_of(of, from)).transpose()? {
        None if is_real => view.in_use(wanted),
        None => (0..view.ids(wanted).len()).collect(),
        Some(from) if is_real => {
            ensure!(wanted <= from.class, NotTopology, "real parts are found only below an effective one");
            let below = view.related(from.class, from.place, wanted).into_iter();
            match wanted {
                Class::Edge => below.flat_map(|edge| view.edges[edge].uses().map(|used| used.edge)).collect(),
                Class::Face => below.flat_map(|face| view.faces[face].patches.iter().map(|own| own.place)).collect(),
                _ => below.collect(),
            }
        }
        Some(from) if from.class == wanted => bail!(Topology, "the class that is asked for is that of the start"),
        Some(from) => view.related(from.class, from.place, wanted),
    };
    Ok(places.into_iter().map(|i| if is_real { of.body().part(wanted, i) } else { of.state.part(wanted, i) }).collect())
}

/// The place of a part among the [`parts`] of its class.
pub fn place(of: Member, part: Handle) -> Result<usize> {
    let (class, is_real) = class_of(part.class())?;
    if !is_real {
        return part_of(of, part).map(|own| own.place);
    }
    let (_, real) = super::topology::place_in(of.view().body.index(), part)?;
    of.view().in_use(class).binary_search(&real).map_err(|_| error!(NotFound, "the {class:?} is no longer in use"))
}

/// The part that has a class and an index.
pub fn numbered(of: Member, oclass: c_int, index: c_int) -> Result<Handle> {
    if let (class, false) = class_of(oclass)? {
        return Ok(of.state.part(class, raw::place(index, of.view().ids(class).len(), "index")?));
    }
    let all = parts(of, None, oclass)?;
    Ok(all[raw::place(index, all.len(), "index")?])
}

/// The (u, v) on an effective face of a point of one of its effective edges, or of one of its Nodes.
pub fn edge_uv(face: Handle, part: Handle, sense: c_int, t: f64) -> Result<DVec2> {
    let own = face.member()?;
    let (view, Some(eface)) = (own.view(), own.face()) else {
        return Err(face.is_not(Kind::NotTopology, "an effective face"));
    };
    if let Ok(node) = part.node() {
        let start = |used: kernel::effective::Use| usize::from(!used.forward);
        let place = view.body.index().find(node.id());
        let Some(used) = eface.uses().find(|&used| Some(view.edges[used.edge].nodes[start(used)]) == place) else {
            bail!(NotFound, "the Node is not in the effective face");
        };
        let edge = &view.edges[used.edge];
        return eface.edge_uv(edge, used.forward, edge.range().ends()[start(used)]);
    }
    let member = part_of(own, part)?;
    let edge = member.edge().ok_or_else(|| part.is_not(Kind::NotTopology, "an effective edge"))?;
    let forward = match eface.uses().filter(|used| used.edge == member.place).collect::<Vec<_>>()[..] {
        [] => bail!(NotFound, "the effective edge is not in the effective face"),
        [only] => only.forward,
        _ if sense == 0 => bail!(Topology, "the effective edge is in the face twice, so it needs a sense"),
        _ => sense > 0,
    };
    eface.edge_uv(edge, forward, edge.wrapped(t))
}

/// A copy of a finished effective body: on its own Body, or on another with the same structure and parameters.
pub fn copy(source: Handle, onto: Option<Handle>) -> Result<Handle> {
    let own = source.member()?;
    ensure!(own.class == Class::Body, Effective, "a part of an effective body cannot be copied alone");
    let (view, target) = (own.finished()?, onto.unwrap_or(own.body()));
    let (body, _) = (target.body()?, source.workplace([&target])?);
    Mapping::require_alike(&view.body, body)?;
    let ranges = |body: &Body| -> Vec<_> {
        let of_faces = body.faces().iter().flat_map(|face| [face.rect().u, face.rect().v]);
        body.index().edges.iter().map(|edge| edge.range()).chain(of_faces).collect()
    };
    let is_same = ranges(&view.body)
        .into_iter()
        .zip(ranges(body))
        .all(|(a, b)| (a.lo - b.lo).abs().max((a.hi - b.hi).abs()) <= 1e3 * PARAMETRIC * a.length());
    let faces_alike = view.body.faces().iter().zip(body.faces()).all(|(a, b)| a.is_reversed() == b.is_reversed());
    ensure!(is_same && faces_alike, Geometry, "the Body has other parameters than that of the effective body");
    target.publish_effective(view.moved(body, &kernel::math::Transform::IDENTITY)?, &source.labels(), None)
}
