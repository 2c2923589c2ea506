//! What holds for STEP and IGES alike: whatever is written comes back the same.

use std::f64::consts::PI;

use super::*;
use kernel::geom::{Curve, CurveKind, Surface, SurfaceKind};
use kernel::math::{DVec3, Frame, Interval, Rect, Transform};
use kernel::model::boolean::{Operation, boolean};
use kernel::model::primitives::{cone, cuboid, cylinder, sphere, torus};
use kernel::testing::{Dice, area, assert_close, assert_solid, assert_valid, moved, volume};
use kernel::topo::{BodyKind, Class, History, Value, build};

pub const WHOLE: LoadOptions = LoadOptions {
    keep_closed: true,
    halve_closed: None,
    cut_creases: false,
    in_millimetres: false,
    unify: false,
    keep_loose: false,
    sew: None,
};
const BOTH: [Format; 2] = [Format::Step, Format::Iges];

pub fn read(format: Format, text: impl AsRef<[u8]>, options: LoadOptions) -> Result<Model> {
    format.decode(text.as_ref().to_vec(), Path::new("part"), options)
}

/// The one body of a file that is read without a warning.
#[track_caller]
pub fn only_body(format: Format, text: impl AsRef<[u8]>) -> Body {
    let model = read(format, text, WHOLE).unwrap();
    assert!(model.warnings.is_empty() && model.parts.len() == 1, "{} bodies; {:?}", model.parts.len(), model.warnings);
    model.parts[0].body.clone()
}

pub fn written(format: Format, part: Part) -> Vec<u8> {
    format.encode(&Model { parts: vec![part], ..Model::default() }, Path::new("part")).unwrap()
}

pub fn bare(body: &Body) -> Part {
    Part { body: body.clone(), labels: Labels::default() }
}

pub fn text_of(part: &Part, id: kernel::topo::Id, name: &str) -> Option<String> {
    match part.labels.get(&id)?.get(name)? {
        Value::Text(text) => Some(text.to_str().unwrap().into()),
        _ => None,
    }
}

fn primitives(split: bool) -> Vec<Body> {
    let made = [
        cuboid(DVec3::ZERO, DVec3::new(1.0, 2.0, 3.0)),
        cylinder(DVec3::ZERO, DVec3::Z, 2.0, split),
        cone(DVec3::Z, DVec3::ZERO, 3.0, split),
        cone(DVec3::ZERO, DVec3::Z, 3.0, split),
        sphere(DVec3::ZERO, 1.0, split),
        torus(DVec3::ZERO, DVec3::Z, 2.0, 1.0, split),
    ];
    made.map(Result::unwrap).into()
}

#[test]
fn primitives_come_back_in_any_pose_and_hand() {
    let mut dice = Dice::new(3);
    let mirror = Transform::from_rows(&[-1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0]).unwrap();
    for body in [primitives(true), primitives(false)].concat() {
        for posed in [moved(&body, &dice.pose()), moved(&body, &mirror.then(&dice.pose()))] {
            for format in BOTH {
                let text = written(format, bare(&posed));
                let back = only_body(format, &text);
                assert_solid(&back, volume(&body), 1e-9);
                assert_eq!(back.faces().len(), body.faces().len());
                assert_solid(&read(format, &text, LoadOptions::default()).unwrap().parts[0].body, volume(&body), 1e-9);
            }
        }
    }
}

#[test]
fn a_void_and_a_bore_come_back() {
    let block = cuboid(DVec3::splat(-2.0), DVec3::splat(4.0)).unwrap();
    let bore = cylinder(DVec3::new(1.5, 1.5, -3.0), DVec3::new(1.5, 1.4, 3.0), 0.25, true).unwrap();
    let tools = [sphere(DVec3::ZERO, 1.0, true).unwrap(), bore];
    let hollow = boolean(&[block], &tools, Operation::Cut, 0.0, &mut History::default()).unwrap().remove(0);
    for format in BOTH {
        let back = only_body(format, written(format, bare(&hollow)));
        assert_eq!(back.shells().len(), 2);
        assert_solid(&back, volume(&hollow), 1e-8);
    }
}

#[test]
fn a_face_on_each_kind_of_surface_keeps_its_area_and_its_side() {
    use SurfaceKind::*;
    let frame = Frame::around(DVec3::ONE, DVec3::new(0.6, 0.0, 0.8));
    let rect = |u: [f64; 2], v: [f64; 2]| Rect::new(Interval::new(u[0], u[1]), Interval::new(v[0], v[1]));
    let ellipse = Curve::from(CurveKind::Ellipse { frame, major: 2.0, minor: 1.0 });
    let parabola = Curve::from(CurveKind::Parabola { frame, focus: 0.7 });
    let spline = Surface::from(
        Surface::from(Torus { frame, major: 3.0, minor: 1.0 }).to_spline(rect([0.0, 2.0 * PI], [0.0, 2.0])).unwrap(),
    );
    let cases = [
        (Plane(frame), rect([0.0, 1.0], [0.0, 2.0])),
        (Cylinder { frame, radius: 2.0 }, rect([5.0, 7.0], [0.0, 2.0])),
        (Cone { frame, angle: -0.4, radius: 1.0 }, rect([0.0, 2.0], [0.0, 1.0])),
        (Cone { frame, angle: 0.4, radius: 1.0 }, rect([0.0, 2.0], [-5.0, -4.0])),
        (Torus { frame, major: 1.0, minor: 2.0 }, rect([0.0, 4.0], [2.2, 3.5])),
        (Extrusion { profile: ellipse.clone(), direction: frame.z }, rect([5.0, 8.0], [1.0, 2.0])),
        (Revolution { profile: parabola, origin: frame.origin, axis: frame.x }, rect([0.0, 2.0 * PI], [0.0, 2.0])),
        (Revolution { profile: ellipse, origin: 9.0 * frame.x, axis: frame.y }, rect([1.0, 2.0], [1.0, 4.0])),
        (spline.kind().clone(), rect([0.0, 2.0 * PI], [0.5, 1.5])),
        (Offset { base: spline, distance: 0.2 }, rect([0.2, 1.2], [0.2, 0.8])),
    ];
    for (number, (kind, rect)) in cases.into_iter().enumerate() {
        for (format, reversed) in BOTH.into_iter().flat_map(|format| [(format, false), (format, true)]) {
            println!("surface {number} as {format:?}, reversed: {reversed}");
            let face = build::patch(&kind.clone().into(), rect, reversed).unwrap();
            let body = Body::from(BodyKind::Face(face.clone()));
            let back = only_body(format, written(format, bare(&body)));
            assert_valid(&back);
            assert_close(area(&back), area(&body), 1e-6);
            let foot = back.faces()[0].nearest(face.surface().point(rect.mid())).unwrap();
            assert_close(back.faces()[0].normal(foot.uv).unwrap().dot(face.normal(rect.mid()).unwrap()), 1.0, 1e-6);
        }
    }
}

#[test]
fn a_wire_comes_back() {
    let wire = Body::from(BodyKind::Wire(kernel::topo::Loop::new(
        primitives(true)[1].faces()[0].loops()[0]
            .coedges()
            .iter()
            .map(|own| kernel::topo::Coedge::new(own.edge.clone(), own.forward))
            .collect(),
    )));
    for format in BOTH {
        let back = only_body(format, written(format, bare(&wire)));
        assert!(matches!(back.kind(), BodyKind::Wire(ring) if ring.is_closed()));
        assert_close(area(&back), area(&wire), 1e-12);
    }
}

#[test]
fn names_come_back_whatever_they_hold() {
    let long = "a name that is longer than any line of an IGES file, and goes on    ".repeat(3);
    let names = ["it's; #1=(x), /* no */ \\X\\41 \\X2\\", "Flügel 翼 🛩", "two\nlines\tand a tab", " 3H,;, ", &long];
    let body = cuboid(DVec3::ZERO, DVec3::ONE).unwrap();
    let ids = |body: &Body| {
        let first = |class| body.index().ids(class).next().unwrap();
        [body.id(), first(Class::Shell), first(Class::Face), first(Class::Loop), first(Class::Edge)]
    };
    let mut part = bare(&body);
    ids(&body).into_iter().zip(names).for_each(|(id, name)| mend::name(&mut part.labels, id, name));
    for format in BOTH {
        let back = read(format, written(format, part.clone()), LoadOptions::default()).unwrap().parts.remove(0);
        assert_eq!(ids(&back.body).map(|id| text_of(&back, id, "Name").unwrap_or_default()), names);
    }
}

#[test]
fn the_unit_is_declared_and_the_numbers_stay() {
    let mut part = bare(&cuboid(DVec3::ZERO, DVec3::ONE).unwrap());
    for (name, size) in [("inches", 25.4), ("ft", 304.8), ("Meter", 1e3), ("cm", 10.0), ("cubit", 1.0_f64)] {
        part.labels.entry(part.body.id()).or_default().put(units::ATTRIBUTE, Value::text(name.as_bytes()));
        for format in BOTH {
            let text = written(format, part.clone());
            let back = read(format, &text, WHOLE).unwrap();
            assert_eq!(back.parts[0].unit().unwrap().millimetres(), size);
            assert_solid(&back.parts[0].body, 1.0, 1e-12);
            let converted = read(format, &text, LoadOptions { in_millimetres: true, ..WHOLE }).unwrap().parts.remove(0);
            assert_solid(&converted.body, size.powi(3), 1e-12);
            assert_eq!(text_of(&converted, converted.body.id(), units::ATTRIBUTE).unwrap(), "millimetre");
        }
    }
}

#[test]
fn halves_are_merged_on_request() {
    for format in BOTH {
        let back =
            read(format, written(format, bare(&primitives(true)[1])), LoadOptions { unify: true, ..WHOLE }).unwrap();
        assert_eq!(back.parts[0].body.faces().len(), 3);
        assert_solid(&back.parts[0].body, 4.0 * PI, 1e-9);
    }
}

#[test]
fn the_way_a_file_was_saved_makes_no_difference() {
    let mut part = bare(&moved(&primitives(true)[2], &Transform::scaling(1e-2).then(&Dice::new(1).pose())));
    mend::name(&mut part.labels, part.body.id(), "Düse");
    for format in BOTH {
        let clean = String::from_utf8(written(format, part.clone())).unwrap().replace("\\X2\\00FC\\X0\\", "ü");
        let latin = clean.replace("5HDüse,", "4HDüse, ").replace("5HDüse;", "4HDüse; ");
        let lines = |change: fn(&str) -> String| clean.lines().map(change).collect::<String>().into_bytes();
        let variants = [
            [b"\xEF\xBB\xBF", clean.as_bytes()].concat(),
            [0xFEFF].into_iter().chain(clean.encode_utf16()).flat_map(u16::to_le_bytes).collect(),
            latin.chars().map(|letter| letter as u8).collect(),
            latin.clone().into_bytes(),
            clean.replace("E-", "D-").replace("D-ISO", "E-ISO").replace("ENE-ISO", "END-ISO").into_bytes(),
            lines(|line| format!("{line}\r\n")),
            lines(|line| format!("{line}\r")),
            lines(|line| format!("\n{line}  \n")),
            lines(|line| format!("{}\n", line.trim())),
            lines(|line| line.into()),
        ];
        for (number, variant) in variants.into_iter().enumerate() {
            let back = read(format, variant, WHOLE)
                .unwrap_or_else(|error| panic!("{format:?} {number}: {error}"))
                .parts
                .remove(0);
            assert_close(volume(&back.body), volume(&part.body), 1e-9);
            assert_eq!(text_of(&back, back.body.id(), "Name").as_deref(), Some("Düse"));
        }
    }
}

#[test]
fn no_damage_makes_a_reader_panic() {
    let mut dice = Dice::new(9);
    for format in BOTH {
        for body in primitives(false) {
            let clean = written(format, bare(&body));
            for _ in 0..150 {
                let (mut text, at) = (clean.clone(), dice.between(0.0, clean.len() as f64) as usize);
                text[at] = b"0123456789-.,;#()'$*EH "[dice.between(0.0, 23.0) as usize];
                // A body that comes back is either valid, or said not to be.
                let model = read(format, &text, LoadOptions::default()).unwrap_or_default();
                model.parts.iter().filter(|_| model.warnings.is_empty()).for_each(|part| assert_valid(&part.body));
                assert!(read(format, &clean[..at.min(clean.len() - 100)], WHOLE).is_err());
            }
        }
    }
}
