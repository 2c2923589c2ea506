//! The limits, measured by brute force, and outlines that touch themselves.

use std::f64::consts::PI;

use crate::geom::{Curve, pcurve};
use crate::math::{DVec3, Interval};
use crate::model::primitives::{cone, cylinder, sphere, torus};
use crate::testing::figures::*;
use crate::testing::{area, assert_close, is_watertight, meshed, moved};
use crate::topo::{Body, BodyKind, Coedge, Edge, Face, Loop, Node, build};

#[test]
fn sides_and_sags_keep_within_the_limits() {
    let (zero, up) = (DVec3::ZERO, DVec3::Z);
    for (pose, split) in poses(1).zip([true, false]) {
        let bodies = [
            sphere(zero, 1.0, split),
            cylinder(zero, 3.0 * up, 1.0, split),
            cone(zero, up, 2.0, split),
            torus(zero, up, 1.0, 0.9, split),
        ];
        for (body, [side, sag]) in
            bodies.iter().flat_map(|body| [[0.4, 0.02], [10.0, 0.004], [0.0, 0.004]].map(|own| (body, own)))
        {
            let body = moved(body.as_ref().unwrap(), &pose);
            let mesh = meshed(&body, [side, sag, 30.0]);
            assert!(is_watertight(&mesh));
            for (face, made) in body.faces().iter().zip(mesh.faces.iter().flatten()) {
                for [a, b, c] in (0..made.triangles.len()).map(|triangle| made.corners(triangle)) {
                    assert!(side == 0.0 || a.distance(b).max(b.distance(c)).max(c.distance(a)) <= side * (1.0 + 1e-9));
                    for point in [(a + b + c) / 3.0, a.midpoint(b), b.midpoint(c), c.midpoint(a)] {
                        assert!(face.surface().nearest(point).unwrap().distance <= sag, "at {point}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_mesh_for_the_sag_alone_has_few_more_triangles_than_a_grid_would() {
    const SAG: f64 = 1e-3;
    for (pose, split) in poses(3).zip([true, false]) {
        let body = moved(&sphere(DVec3::ZERO, 1.0, split).unwrap(), &pose);
        let (mesh, centre) = (meshed(&body, [0.0, SAG, 30.0]), pose.point(DVec3::ZERO));
        assert!(is_watertight(&mesh));
        let triangles: Vec<[DVec3; 3]> = (mesh.faces.iter().flatten())
            .flat_map(|made| (0..made.triangles.len()).map(|triangle| made.corners(triangle)))
            .collect();
        for &[a, b, c] in &triangles {
            let probes = [(a + b + c) / 3.0, a.midpoint(b), b.midpoint(c), c.midpoint(a)];
            assert!(probes.iter().all(|probe| 1.0 - probe.distance(centre) <= SAG), "at {a}");
        }
        // The diagonal of a square of side h sags by h² / 4, so its halves have an area of twice the sag.
        assert!((triangles.len() as f64) < 1.4 * 4.0 * PI / (2.0 * SAG), "{}", triangles.len());
    }
}

#[test]
fn a_hole_that_touches_the_outer_loop_between_its_nodes() {
    for (pose, at) in poses(2).zip([0.0f64, 0.7, PI, 4.0]) {
        let centre = [0.4 * at.cos(), 0.4 * at.sin(), 0.0];
        let loops = [circle(&pose, [0.0; 3], 1.0), circle(&pose, centre, 0.6)];
        let crescent = build::face(cap(&loops[0]).surface(), &loops, 0, false).unwrap();
        let mesh = meshed(&BodyKind::Face(crescent).into(), [0.1, 1e-3, 15.0]);
        assert_close(mesh.mass().extent, 0.64 * PI, 5e-3);
    }
}

#[test]
fn a_node_on_a_straight_side_of_a_curved_face_costs_no_area() {
    let ball = sphere(DVec3::ZERO, 1.0, true).unwrap();
    let (surface, nodes) = (ball.faces()[0].surface(), [[0.0, 0.0], [2.0, 0.0], [2.0, 0.5], [0.9, 0.0], [0.0, 0.5]]);
    let corners = nodes.map(|[u, v]| DVec3::new(u, v, 0.0));
    let nodes = corners.map(|uv| Node::new(surface.point(uv.truncate())));
    let side = |i: usize| {
        let (range, ends) = (Interval::UNIT, [i, (i + 1) % 5]);
        let pcurve = Curve::straight(range, ends.map(|end| corners[end]));
        let curve = pcurve::lift(surface, &pcurve, range, 1e-8).unwrap();
        Coedge::on(Edge::new(curve, range, ends.map(|end| nodes[end].clone())), true, pcurve)
    };
    let ring = Loop::on(surface, (0..5).map(side).collect());
    let body = Body::from(BodyKind::Face(Face::new(surface.clone(), vec![ring], false)));
    let mesh = meshed(&body, [0.1, 1e-3, 15.0]);
    assert_close(mesh.mass().extent, area(&body), 2e-2);
    assert!(mesh.faces[0].as_ref().unwrap().triangles.len() < 2000);
}
