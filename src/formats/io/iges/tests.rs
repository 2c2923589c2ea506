//! The entities that other systems write and this one does not.

use std::f64::consts::{PI, TAU};

use crate::io::Format;
use crate::io::tests::{WHOLE, only_body, read};
use kernel::math::DVec3;
use kernel::testing::{area, assert_close, assert_valid};
use kernel::topo::Shape;

/// A file of records such as `110,0,0,0,1,0,0`, numbered 1, 3, 5 and so on. `form/matrix:` may stand in front of one.
fn file(records: &[&str]) -> String {
    let (mut directory, mut parameters) = (Vec::new(), Vec::new());
    for (place, record) in records.iter().enumerate() {
        let (head, record) = record.split_once(':').unwrap_or(("0/0", record));
        let ((form, matrix), kind) = (head.split_once('/').unwrap(), &record[..3]);
        let text = format!("{record};");
        let lines: Vec<String> = text.split_inclusive(',').collect::<Vec<_>>().chunks(3).map(<[_]>::concat).collect();
        directory.push(format!("{kind:>8}{:8}{:32}{matrix:>8}{:8}00000000", parameters.len() + 1, "", ""));
        directory.push(format!("{kind:>8}{:16}{:8}{form:>8}", "", lines.len()));
        parameters.extend(lines.iter().map(|line| format!("{line:64}{:8}", 2 * place + 1)));
    }
    let global = vec![",,,,,,,,,,,,1.,2,2HMM;".into()];
    let sections = [('G', global), ('D', directory), ('P', parameters), ('T', vec![String::new()])];
    let numbered = |(letter, lines): (char, Vec<String>)| {
        (1..).zip(lines).map(move |(i, line)| format!("{line:72}{letter}{i:7}\n"))
    };
    sections.into_iter().flat_map(numbered).collect()
}

#[track_caller]
fn assert_extent(records: &[&str], wanted: f64) {
    let body = only_body(Format::Iges, file(records));
    assert_valid(&body);
    assert_close(area(&body), wanted, 1e-7);
}

const AXIS: &str = "110,0,0,0,0,0,1";
const SQUARE: &str = "128,1,1,1,1,0,0,1,0,0,0,0,1,1,0,0,1,1,1,1,1,1,0,0,0,4,0,0,0,4,0,4,4,0,0,1,0,1";

#[test]
fn curves_have_their_lengths() {
    assert_extent(&["100,0,1,1,3,1,1,-1"], 3.0 * PI);
    assert_extent(&["104,1,0,1,-2,0,-3,0,3,0,1,2"], PI);
    assert_extent(&["104,1,0,0,0,-1,0,0,1,1,0,0"], (2.0 * 5_f64.sqrt() + 2_f64.asinh()) / 4.0);
    assert_extent(&["12/0:106,2,3,0,0,0,3,4,0,3,4,1"], 6.0);
    assert_extent(&["112,3,1,3,1,0,2,0,0,0,1,0,0,0,0,5,0,0,0"], 8.0);
    assert_extent(&["100,0,0,0,2,0,0,2", "130,1,1,0,0,0,1,0,1,0,0,0,1,0,1.5707963267948966"], 0.5 * PI);
    // The knot in the middle is repeated more often than the degree allows.
    assert_extent(&["126,3,1,0,0,1,0,0,0,1,1,2,2,1,1,1,1,0,0,0,1,0,0,1,0,0,1,2,0,0,2"], 3.0);
}

#[test]
fn bare_surfaces_have_their_areas() {
    assert_extent(&[AXIS, "110,0,0,4,3,0,0", &format!("120,1,3,0,{TAU}")], 15.0 * PI);
    assert_extent(&["100,0,0,0,2,0,-2,0", "122,1,2,0,3"], 6.0 * PI);
    assert_extent(&["100,0,0,0,2,0,0,2", "100,3,0,0,2,0,0,2", "118,1,3,0,0"], 3.0 * PI);
    assert_extent(&["100,0,0,0,2,0,-2,0", "122,1,2,0,3", "140,0,1,0,1,3"], 9.0 * PI);
    assert_extent(&["100,5,0,0,2,0,2,0", "1/0:108,0,0,1,5,1,0,0,0,0"], 4.0 * PI);
}

#[test]
fn a_boundary_may_be_in_space_or_in_parameters() {
    let (flat, spatial) = ("100,0,0.5,0.5,0.75,0.5,0.75,0.5", "100,0,2,2,3,2,3,2");
    assert_extent(&[SQUARE, flat, "142,0,1,3,0,1", "144,1,0,1,0,5"], 16.0 - PI);
    assert_extent(&[SQUARE, spatial, "142,0,1,0,3,2", "144,1,1,0,5"], PI);
    assert_extent(&[SQUARE, spatial, flat, "141,1,0,1,1,3,2,1,5", "143,1,1,1,7"], PI);
    // The curve in space is far from the surface, so the one in its parameters is believed.
    assert_extent(&[SQUARE, flat, "100,1,2,2,3.5,2,3.5,2", "142,0,1,3,5,1", "144,1,1,0,7"], PI);
}

#[test]
fn the_parameters_of_a_surface_of_revolution_are_those_of_iges() {
    let outline = format!("63/0:106,1,4,0,0,0,0.5,0,0.5,{TAU},0,{TAU}");
    assert_extent(
        &[AXIS, "110,0,0,4,3,0,0", &format!("120,1,3,0,{TAU}"), &outline, "142,0,5,7,0,1", "144,5,1,0,9"],
        3.75 * PI,
    );
}

#[test]
fn subfigures_are_placed_by_their_offsets_scales_and_matrices() {
    let records = [SQUARE, "308,0,1HA,1,1", "408,3,1,0,0,2", "124,0,-1,0,0,1,0,0,0,0,0,1,7", "0/7:408,3,1,0,0,1"];
    let parts = read(Format::Iges, file(&records), WHOLE).unwrap().parts;
    let corners: Vec<DVec3> = parts.iter().map(|part| Shape::Body(part.body.clone()).bounds().max).collect();
    assert_eq!(corners, [DVec3::new(9.0, 8.0, 0.0), DVec3::new(0.0, 5.0, 7.0)]);
}

#[test]
fn faults_name_their_entities() {
    let warnings = read(Format::Iges, file(&[SQUARE, "150,1,1,1", "144,99,0,0,0"]), WHOLE).unwrap().warnings;
    assert!(
        warnings[0].contains("entity 3: the type 150") && warnings[1].contains("entity 5 (type 144)"),
        "{warnings:?}"
    );
    let message = read(Format::Iges, file(&[&SQUARE.replace("4,4,0", "4,1E30,0")]), WHOLE).unwrap_err().message;
    assert!(message.contains("entity 1 (type 128)") && message.contains("1.0e30"), "{message}");
    let message = read(Format::Iges, file(&[AXIS, "110,0,0,0,1,x,0"]), WHOLE).unwrap_err().message;
    assert!(message.starts_with("line 10, entity 3: "), "{message}");
}

#[test]
fn a_miscounted_name_in_the_global_section_does_no_harm() {
    let text = file(&[SQUARE]).replace(",,,,,,,,,,,,1.,2,2HMM;     ", ",,9Habc,,,,,,,,,,1.,2,2HMM;");
    assert!(text.contains("9Habc"));
    assert_close(area(&only_body(Format::Iges, text)), 16.0, 1e-12);
}

#[test]
fn a_rounded_rotation_is_taken_for_what_it_was() {
    for digits in ["0.707", "0.7071"] {
        let matrix = format!("124,{digits},-{digits},0,0,{digits},{digits},0,0,0,0,1,0");
        assert_extent(&[&matrix, SQUARE, "0/1:144,3,0,0,0"], 16.0);
    }
}

#[test]
fn a_group_may_list_what_its_faces_are_made_of() {
    assert_extent(&[SQUARE, "144,1,0,0,0", "7/0:402,2,1,3"], 16.0);
}

#[test]
fn the_first_parameter_of_a_torus_goes_round_its_tube() {
    let torus = ["116,0,0,0,0", "123,0,0,1", "123,1,0,0", "1/0:198,1,3,5,1,5"];
    let patch = ["63/0:106,1,5,0,0,0,90,0,90,30,0,30,0,0", "142,0,7,9,0,1", "144,7,1,0,11"];
    assert_extent(&[&torus[..], &patch].concat(), PI / 6.0 * (5.0 * PI / 2.0 + 1.0));
}

#[test]
fn spans_of_no_extent_are_passed_over() {
    let strip = |xs: [u8; 3]| {
        let row = |y: u8| xs.map(|x| format!("{x},{y},0")).join(",");
        format!("128,2,1,1,1,0,0,1,0,0,0,0,1,2,2,0,0,1,1,1,1,1,1,1,1,{},{},0,2,0,1", row(0), row(3))
    };
    assert_extent(&[&strip([0, 0, 0]), &strip([0, 0, 2])], 6.0);
}

#[test]
fn a_tube_that_ends_in_a_flattened_ring_is_cut_without_harm() {
    // The far ring starts in the middle of its line, and so is back at its node half way round.
    let rings = "0,1,0,0,0,1,0,-1,0,0,0,-1,0,1,0,3,0,0,3,0,1,3,0,0,3,0,-1,3,0,0";
    let tube = format!("128,4,1,1,1,0,0,1,0,0,0,0,1,2,3,4,4,0,0,1,1,1,1,1,1,1,1,1,1,1,1,{rings},0,4,0,1");
    let model = read(Format::Iges, file(&[&tube]), Default::default()).unwrap();
    assert_eq!((model.warnings.len(), model.parts[0].body.faces().len()), (0, 2));
}
