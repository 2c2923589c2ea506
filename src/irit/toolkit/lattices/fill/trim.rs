//! From the faces of a lattice to the part: the lattice cut to a solid, or standing within its skin.

use super::Filled;
use kernel::error::Result;
use kernel::geom::{Surface, SurfaceKind};
use kernel::math::{Order, parallel};
use kernel::model::boolean::{Operation, boolean};
use kernel::model::dress::{self, Join, Record};
use kernel::topo::nest::{self, Enclosure};
use kernel::topo::{Body, BodyKind, Face, History, Loop, Shell, mass, orient};

/// The solids that are left of one within its skin.
pub fn rooms(solid: &Body, skins: &[f64]) -> Result<Vec<Body>> {
    let count = solid.faces().len();
    ensure!(skins.len() == 1 || skins.len() == count, Range, "there are {} skins for {count} faces", skins.len());
    let distances: Vec<f64> = skins.iter().cycle().take(count).map(|skin| -skin).collect();
    let made = dress::offset_parts(solid, &distances, Join::Round, &mut Record::new(solid));
    Ok(made.map_err(|error| error.within("the skin"))?.iter().map(with_splines).collect())
}

/// A solid with each offset surface replaced by a spline that follows it within the tolerance, parameter for parameter.
///
/// The intersector would otherwise make such a spline of its own for each strut, which takes longer than all the rest.
fn with_splines(solid: &Body) -> Body {
    let face = |face: &Face| {
        let is_offset = matches!(face.surface().bare().kind(), SurfaceKind::Offset { .. });
        // An offset that folds beside the face has no fit, and serves as it is.
        let Some(Ok(spline)) = is_offset.then(|| face.surface().to_spline(face.rect())) else { return face.clone() };
        let surface = Surface::from(spline);
        let loops = face.loops().iter().map(|ring| Loop::on(&surface, ring.coedges().to_vec())).collect();
        face.coedges().for_each(|own| own.edge.cover_in_any_order(own.gap(&surface).width));
        Face::from_parts(surface, loops, face.outer(), face.is_reversed(), face.tolerance())
    };
    let &BodyKind::Solid { outer, .. } = solid.kind() else { return solid.clone() };
    let shells = solid.shells().iter().map(|shell| Shell::new(parallel::map(shell.faces(), face)));
    BodyKind::Solid { shells: shells.collect(), outer }.into()
}

/// The solids that the faces of a lattice bound. Those point out of the material.
pub fn solids(faces: Vec<Face>) -> Result<Vec<Body>> {
    let groups = orient::connected(&faces);
    if groups.len() == 1 {
        return Ok(vec![Body::solid(Shell::new(faces))]);
    }
    nest::solids(parallel::map(&groups, |group| {
        let (shell, is_outward) = (Shell::new(group.clone()), orient::points_outward(group));
        Enclosure { shell: if is_outward { shell } else { shell.flipped() }, was_inward: Some(!is_outward) }
    }))
}

/// The largest of some solids, if the others are only crumbs, such as the ends of struts that leave the wall and come back.
pub fn largest(solids: Vec<Body>, history: History) -> Result<Filled> {
    /// The most that may be left out, as a share of the volume.
    const CRUMBS: f64 = 0.05;
    if let [only] = &solids[..] {
        return Ok(Filled { body: only.clone(), history, warnings: Vec::new() });
    }
    let mut sized: Vec<(f64, Body)> = solids.into_iter().map(|own| (mass::volume(own.faces()), own)).collect();
    sized.order_by(|own| own.0);
    let (volume, body) =
        sized.pop().ok_or_else(|| error!(Empty, "no strut passes through the solid; the cells are too large"))?;
    let (count, lost) = (sized.len(), sized.iter().map(|own| own.0).sum::<f64>());
    ensure!(
        lost <= CRUMBS * (volume + lost),
        Construction,
        "the lattice falls into {} pieces; smaller cells or a skin may hold it together",
        count + 1
    );
    Ok(Filled {
        body,
        history,
        warnings: vec![format!("{count} loose pieces, of the volume {lost:.3e} in all, are left out")],
    })
}

/// What a solid has of a lattice.
pub fn bare(solid: &Body, lattice: &[Body]) -> Result<Filled> {
    let mut history = History::default();
    let made = boolean(std::slice::from_ref(solid), lattice, Operation::Common, 0.0, &mut history)?;
    largest(made, history)
}

/// A solid, less what a lattice leaves empty of the rooms within its skin. `is_open` says that those reach its faces.
pub fn skinned(solid: &Body, rooms: &[Body], lattice: &[Body], is_open: bool) -> Result<Filled> {
    let (voids, mut history) =
        (boolean(rooms, lattice, Operation::Cut, 0.0, &mut History::default())?, History::default());
    if voids.is_empty() || !is_open && voids.iter().all(|own| own.shells().len() == 1) {
        // The skin keeps the voids away from the solid's faces, and nothing floats in them, so they are simply its cavities.
        let &BodyKind::Solid { outer, .. } = solid.kind() else { bail!(NotTopology, "the Body is not a solid") };
        let shells = solid.shells().iter().cloned().chain(voids.iter().map(|own| own.shells()[0].flipped()));
        let body = Body::from(BodyKind::Solid { shells: shells.collect(), outer });
        history.record(body.id(), solid.id());
        return Ok(Filled { body, history, warnings: Vec::new() });
    }
    let made = boolean(std::slice::from_ref(solid), &voids, Operation::Cut, 0.0, &mut history)?;
    largest(made, history)
}
