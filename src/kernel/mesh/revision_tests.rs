//! Tests of what is done to finished meshes: edits, maps, searches and quadrilaterals.

use super::*;
use crate::geom::{Curve, Surface, SurfaceKind};
use crate::math::polygon::orient;
use crate::math::{DVec2, DVec3, Frame, Interval, Rect, Transform};
use crate::model::primitives;
use crate::testing::{Dice, assert_close, is_watertight, meshed, moved, volume};
use crate::topo::matching::Mapping;
use crate::topo::{Body, BodyKind, Coedge, Edge, Labels, Loop, Node, Shell, Value, build};

/// Solids with seams, poles and closed edges, and without.
fn solids(dice: &mut Dice) -> Vec<Body> {
    let round = |split: bool| {
        [
            primitives::sphere(DVec3::ZERO, 1.0, split),
            primitives::cone(DVec3::ZERO, DVec3::Z, 1.0, split),
            primitives::cylinder(DVec3::ZERO, DVec3::Z, 1.0, split),
        ]
    };
    let torus = Surface::from(SurfaceKind::Torus { frame: Frame::WORLD, major: 2.0, minor: 0.7 });
    let ring = build::patch(&torus, torus.range(), false).map(|face| Body::solid(Shell::new(vec![face])));
    let all = round(true).into_iter().chain(round(false)).chain([ring, primitives::cuboid(DVec3::ZERO, DVec3::ONE)]);
    all.map(|body| moved(&body.unwrap(), &dice.pose())).collect()
}

#[track_caller]
fn assert_sound(mesh: &BodyMesh) {
    assert!(is_watertight(mesh));
    assert_close(mesh.mass().volume, volume(&mesh.body), 0.08);
    for (own, face) in mesh.faces.iter().flatten().zip(mesh.body.faces()) {
        assert!(own.points.iter().zip(&own.uvs).all(|(point, &uv)| face.surface().point(uv).distance(*point) < 1e-6));
    }
}

fn by_index(body: &Body) -> Mapping {
    let index = body.index();
    let [nodes, edges, faces] =
        [index.nodes.len(), index.edges.len(), index.faces.len()].map(|count| (0..count).collect());
    Mapping { nodes, edges, faces }
}

#[test]
fn random_edits_keep_a_mesh_sound() {
    let mut dice = Dice::new(1);
    for body in solids(&mut dice) {
        let mut mesh = meshed(&body, [0.4, 0.02, 20.0]);
        for step in 0..30 {
            let place = dice.between(0.0, mesh.edges.len() as f64) as usize;
            let ts = &mesh.edges[place].as_ref().unwrap().ts;
            if ts.len() < 5 {
                continue;
            }
            let point = dice.between(1.0, ts.len() as f64 - 1.0) as usize;
            let edit = match step % 3 {
                0 => EdgeEdit::Move { point, t: dice.between(ts[point - 1], ts[point + 1]) },
                1 => EdgeEdit::Insert { after: point, ts: vec![dice.between(ts[point], ts[point + 1])] },
                _ => EdgeEdit::Delete { point, towards_next: step % 2 == 0 },
            };
            mesh = mesh.edited(place, &edit).unwrap();
            assert_sound(&mesh);
            for (own, face) in mesh.faces.iter().flatten().zip(body.faces()) {
                let corners = own.triangles.iter().map(|triangle| triangle.map(|vertex| own.uvs[vertex as usize]));
                for [a, b, c] in corners {
                    assert!(face.sign() * orient(a, b, c) > 1e-12, "{a}, {b}, {c} after {edit:?} on {place}");
                }
            }
        }
    }
}

#[test]
fn a_small_move_keeps_every_triangle_and_quadrilateral() {
    let mesh = meshed(&primitives::cuboid(DVec3::ZERO, DVec3::ONE).unwrap(), [0.3, 0.0, 0.0]);
    let t = 1.05 * mesh.edges[0].as_ref().unwrap().ts[1];
    let moved = mesh.edited(0, &EdgeEdit::Move { point: 1, t }).unwrap();
    for (old, new) in mesh.faces.iter().flatten().zip(moved.faces.iter().flatten()) {
        assert!(old.quads > 0 && (&old.triangles, old.quads) == (&new.triangles, new.quads));
    }
}

#[test]
fn a_mesh_follows_its_body_through_a_scale_or_a_mirror() {
    let mut dice = Dice::new(2);
    let mirror = Transform::from_rows(&[-1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0]).unwrap();
    for body in solids(&mut dice) {
        let mesh = meshed(&body, [0.4, 0.02, 20.0]);
        for by in [Transform::scaling(2.5).then(&dice.pose()), mirror] {
            let mapped = mesh.mapped(&moved(&body, &by), &by_index(&body)).unwrap();
            assert_sound(&mapped);
            // A body with a seam is connected like its own mirror image, so that a mirror leaves a choice.
            let is_unique =
                by.hand() > 0.0 || body.faces()[0].coedges().all(|own| body.faces()[0].uses(&own.edge).count() == 1);
            for (old, new) in mesh.faces.iter().flatten().zip(mapped.faces.iter().flatten()).filter(|_| is_unique) {
                assert!(old.points.iter().zip(&new.points).all(|(old, new)| by.point(*old).distance(*new) < 1e-6));
            }
        }
    }
}

/// The face body over a rectangle of a plane, with so many segments on its sides going round.
fn plate(counts: [usize; 4], is_reversed: bool) -> BodyMesh {
    let rect = Rect::new(Interval::new(0.0, 2.0), Interval::UNIT);
    let body = Body::from(BodyKind::Face(build::patch(&Surface::plane(Frame::WORLD), rect, is_reversed).unwrap()));
    let mut mesh = BodyMesh::empty(&body);
    for ((own, edge), count) in mesh.edges.iter_mut().zip(&body.index().edges).zip(counts) {
        *own =
            Some(EdgeMesh::through(edge, &edge.range().parts(count).skip(1).map(|part| part.lo).collect::<Vec<_>>()));
    }
    generate::complete(&mut mesh, &Controls::new(Limits::new([0.0; 3]))).unwrap();
    mesh
}

#[test]
fn a_mesh_maps_onto_mirrored_parameters() {
    let mesh = plate([3, 4, 5, 6], false);
    let target = plate([1; 4], true).body;
    // The sides u = 0 and u = 2 change places.
    let mapping = Mapping { nodes: vec![2, 3, 0, 1], edges: vec![2, 1, 0, 3], faces: vec![0] };
    let mapped = mesh.mapped(&target, &mapping).unwrap();
    let face = mapped.faces[0].as_ref().unwrap();
    let area: DVec3 = (0..face.triangles.len()).map(|i| face.corners(i)).map(|[a, b, c]| (b - a).cross(c - a)).sum();
    assert_close(area.z, -4.0, 1e-12);
    assert_eq!(mapped.segment_starts(face).len(), 18);
    assert_eq!(face.neighbours(true).as_flattened().iter().filter(|own| matches!(own, Across::Edge(0))).count(), 5);
}

#[test]
fn patches_cover_a_plate_whatever_the_counts() {
    const COUNTS: [usize; 4] = [3, 4, 6, 9];
    for code in 0..256 {
        let (counts, is_reversed) = ([0, 2, 4, 6].map(|shift| COUNTS[(code >> shift) & 3]), code % 3 == 0);
        let Blocks { mesh, blocks } = plate(counts, is_reversed).blocks(0, &Patching::new([0.0; 3])).unwrap();
        let cells =
            blocks.iter().flat_map(|(block, _)| block.cells()).map(|cell| cell.map(|own| mesh.points[own as usize]));
        let areas: Vec<f64> =
            cells.map(|[a, b, c, d]| (c - a).cross(d - b).z * if is_reversed { -0.5 } else { 0.5 }).collect();
        assert!(areas.iter().all(|&area| area > 0.0), "{counts:?}");
        assert_close(areas.iter().sum(), 2.0, 1e-12);
        let on_edges = blocks.iter().flat_map(|(_, rim)| rim).filter(|own| matches!(own, Beyond::Edge(_))).count();
        assert_eq!(on_edges, counts.iter().sum::<usize>().next_multiple_of(2), "{counts:?}");
        assert_eq!(blocks.len() == 1, counts[0].abs_diff(counts[2]) + counts[1].abs_diff(counts[3]) < 2);
    }
}

#[test]
fn three_reals_in_qparams_let_two_edges_be_one_side() {
    let nodes =
        [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [2.0, 1.0], [0.0, 1.0]].map(|[x, y]| Node::new(DVec3::new(x, y, 0.0)));
    let side = |i: usize| {
        let ends = [nodes[(i + 1) % 5].clone(), nodes[(i + 2) % 5].clone()];
        let step = ends[1].point() - ends[0].point();
        let line = Curve::line(ends[0].point(), step.normalize());
        Coedge::new(Edge::new(line, Interval::new(0.0, step.length()), ends), true)
    };
    let body = Body::from(BodyKind::Face(build::cap(&Loop::new((0..5).map(side).collect()), false).unwrap()));
    let quads = |labels: Labels| {
        let mut mesh = BodyMesh::empty(&body);
        generate::complete(&mut mesh, &Controls { labels, ..Controls::new(Limits::new([0.75, 0.0, 0.0])) }).unwrap();
        mesh.faces[0].as_ref().unwrap().quads
    };
    let mut labels = Labels::default();
    labels.entry(body.id()).or_default().put(".qParams", Value::Reals(vec![0.05, 3.0, 2.0]));
    assert_eq!([quads(Labels::default()), quads(labels)], [0, 8]);
}

#[test]
fn quadrilaterals_are_watertight_and_face_outward() {
    for body in solids(&mut Dice::new(3)) {
        for improves in [false, true] {
            let mesh = meshed(&body, [0.6, 0.05, 25.0]).quadded(improves, None).unwrap();
            assert_sound(&mesh);
            for (own, face) in mesh.faces.iter().flatten().zip(body.faces()) {
                assert_eq!(own.triangles.len(), 2 * own.quads);
                for (i, triangle) in own.triangles.iter().enumerate() {
                    let [a, b, c] = own.corners(i);
                    assert!((b - a).cross(c - a).dot(face.normal(own.uvs[triangle[2] as usize]).unwrap()) > 0.0);
                }
            }
        }
    }
}

#[test]
fn weights_give_the_parameters_inside_and_outside() {
    let (mesh, mut dice) = (plate([3, 4, 5, 6], true), Dice::new(4));
    let FaceMesh { uvs, triangles, .. } = mesh.faces[0].as_ref().unwrap();
    let locator = Locator::new(uvs, triangles);
    for uv in (0..200).map(|_| dice.point(2.5).truncate()) {
        let (place, weights) = locator.find(uvs, triangles, uv).unwrap();
        assert!((0..3).map(|k| weights[k] * uvs[triangles[place][k] as usize]).sum::<DVec2>().distance(uv) < 1e-12);
        assert_eq!(weights.iter().all(|&weight| weight >= 0.0), mesh.body.faces()[0].rect().contains(uv));
    }
}
