//! What the unit tests share: seeded random numbers and poses, and the checks that every solid must pass.

pub mod figures;
#[cfg(test)]
mod layers;

use rustc_hash::FxHashMap;

use crate::math::{DVec3, Transform};
use crate::mesh::{BodyMesh, Controls, Limits, Numbering, generate};
use crate::topo::{Body, Copier, Shape, check, mass};

/// Random numbers that depend on the seed alone.
pub struct Dice(u64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }

    pub fn between(&mut self, lo: f64, hi: f64) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        lo + (hi - lo) * (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A point within `reach` of the origin along each axis.
    pub fn point(&mut self, reach: f64) -> DVec3 {
        DVec3::new(self.between(-reach, reach), self.between(-reach, reach), self.between(-reach, reach))
    }

    /// A rigid motion.
    pub fn pose(&mut self) -> Transform {
        Transform::rotation(self.point(2.0), self.point(1.0).normalize(), self.between(0.0, 6.0))
    }
}

#[track_caller]
pub fn assert_close(got: f64, wanted: f64, relative: f64) {
    assert!((got - wanted).abs() <= relative * wanted.abs(), "got {got}, wanted {wanted} within {relative:e}");
}

pub fn moved(body: &Body, by: &Transform) -> Body {
    Copier::new(*by).body(body).unwrap()
}

pub fn volume(body: &Body) -> f64 {
    mass::of(&Shape::Body(body.clone())).volume
}

pub fn area(body: &Body) -> f64 {
    mass::of(&Shape::Body(body.clone())).extent
}

/// The mesh for a side, a sag and an angle in degrees.
pub fn meshed(body: &Body, limits: [f64; 3]) -> BodyMesh {
    let mut mesh = BodyMesh::empty(body);
    generate::complete(&mut mesh, &Controls::new(Limits::new(limits))).unwrap();
    mesh
}

/// Whether every side of a triangle is also used the other way.
pub fn is_watertight(mesh: &BodyMesh) -> bool {
    let mut balance: FxHashMap<[u32; 2], i32> = FxHashMap::default();
    for (face, numbers) in mesh.faces.iter().flatten().zip(&Numbering::new(mesh).faces) {
        for [a, b, c] in face.triangles.iter().map(|triangle| triangle.map(|vertex| numbers[vertex as usize])) {
            for (from, to) in [(a, b), (b, c), (c, a)] {
                *balance.entry([from.min(to), from.max(to)]).or_default() += if from < to { 1 } else { -1 };
            }
        }
    }
    balance.values().all(|&sum| sum == 0)
}

#[track_caller]
pub fn assert_valid(body: &Body) {
    let findings = check::findings(&Shape::Body(body.clone()));
    assert!(findings.is_empty(), "{}", findings[0]);
}

/// The body passes the checker, has the volume, and has a watertight mesh of about that volume.
#[track_caller]
pub fn assert_solid(body: &Body, wanted: f64, relative: f64) {
    assert_valid(body);
    assert_close(volume(body), wanted, relative);
    let sag = 1e-3 * Shape::Body(body.clone()).bounds().diagonal();
    let mesh = meshed(body, [0.0, sag, 20.0]);
    assert!(is_watertight(&mesh));
    assert!((mesh.mass().volume - wanted).abs() <= sag * area(body));
}
