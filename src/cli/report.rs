//! The commands that report on a file: `info` and `check`.

use serde_json::{Map, Value as Json, json};

use super::progress::Progress;
use super::{Failure, Input, printable, say, tree};
use formats::io::{Document, Format, Model, Part, unicode};
use kernel::math::DVec3;
use kernel::topo::{Attributes, Class, Shape, Value, check, mass};

const KINDS: [&str; 4] = ["wire", "face", "sheet", "solid"];
const CLASSES: [(Class, &str); 5] = [
    (Class::Shell, "shell"),
    (Class::Face, "face"),
    (Class::Loop, "loop"),
    (Class::Edge, "edge"),
    (Class::Node, "node"),
];

fn class_name(class: Class) -> &'static str {
    CLASSES.iter().find(|own| own.0 == class).map_or("body", |own| own.1)
}

fn attributes(own: Option<&Attributes>) -> Map<String, Json> {
    let value = |value: &Value| match value {
        Value::Ints(values) => json!(values),
        Value::Reals(values) | Value::System(values) => json!(values),
        Value::Text(text) => json!(unicode(text.as_bytes())),
        Value::Pointer(_) => Json::Null,
    };
    own.into_iter()
        .flat_map(Attributes::iter)
        .map(|(name, own)| (unicode(name.to_bytes()).into_owned(), value(own)))
        .collect()
}

/// A number to ten digits. `scale` is the size below a rounding error of which it is 0.
fn number(value: f64, scale: f64) -> String {
    let rounded: f64 = format!("{value:.9e}").parse().unwrap_or(value);
    match value.abs() {
        size if size <= 1e-12 * scale => "0".into(),
        1e-4..1e12 => rounded.to_string(),
        _ => format!("{rounded:e}"),
    }
}

fn point(point: DVec3, scale: f64) -> String {
    format!("({})", point.to_array().map(|part| number(part, scale)).join(", "))
}

pub fn counted(count: usize, thing: &str) -> String {
    match (count, thing) {
        (1, _) => format!("1 {thing}"),
        (_, "body") => format!("{count} bodies"),
        _ => format!("{count} {thing}s"),
    }
}

fn attribute_lines(own: &Map<String, Json>) -> impl Iterator<Item = String> {
    own.iter().map(|(name, value)| printable(&format!("  {name} = {value}")))
}

/// What `info` says about a body: as JSON, and as lines of text.
fn described(part: &Part) -> (Json, Vec<String>) {
    let (body, shape, index) = (&part.body, Shape::Body(part.body.clone()), part.body.index());
    let (mass, bounds, tolerance) = (mass::of(&shape), shape.bounds(), shape.greatest_tolerance());
    let counts = CLASSES.iter().map(|&(class, name)| (name, index.count(class)));
    let listed: Vec<String> =
        counts.clone().filter(|own| own.1 > 0).map(|(name, count)| counted(count, name)).collect();
    let mut lines = vec![format!("{} with {}", KINDS[body.rank()], listed.join(", "))];
    let mut json = json!({"type": KINDS[body.rank()]});
    counts.for_each(|(name, count)| json[format!("{name}s")] = count.into());
    let extent = (if body.is_wire() { "length" } else { "area" }, mass.extent);
    for (name, value) in body.is_solid().then_some(("volume", mass.volume)).into_iter().chain([extent]) {
        json[name] = value.into();
        lines.push(format!("  {name:10} {}", number(value, 0.0)));
    }
    json["centroid"] = json!(mass.centroid.to_array());
    json["box"] = json!([bounds.min.to_array(), bounds.max.to_array()]);
    json["tolerance"] = tolerance.into();
    let scale = bounds.magnitude();
    lines.push(format!("  centroid   {}", point(mass.centroid, 100.0 * scale)));
    lines.push(format!("  box        {} to {}", point(bounds.min, scale), point(bounds.max, scale)));
    lines.push(format!("  tolerance  {tolerance:.2e}"));
    let own = attributes(part.labels.get(&body.id()));
    lines.extend(attribute_lines(&own));
    json["attributes"] = own.into();
    let mut parts = Vec::new();
    for (class, name) in CLASSES {
        let first = parts.len();
        let labelled = (1..).zip(index.ids(class)).map(|(number, id)| (number, attributes(part.labels.get(&id))));
        parts.extend(
            labelled
                .filter(|own| !own.1.is_empty())
                .map(|own| json!({"class": name, "index": own.0, "attributes": own.1})),
        );
        if parts.len() > first {
            lines.push(format!("  attributes on {} (--json lists them)", counted(parts.len() - first, name)));
        }
    }
    json["parts"] = parts.into();
    (json, lines)
}

pub fn info(input: &Input, as_json: bool) -> Result<(), Failure> {
    let unreadable = |error| Failure(3, error);
    let (model, document, descriptions) = if Format::of(&input.input).is_ok_and(|format| format == Format::Egads) {
        let model = input.load()?;
        let descriptions = Progress::over("Measuring", &model.parts, described);
        let document = Document::of(&model).map_err(unreadable)?;
        (model, document, descriptions)
    } else {
        // Each instance is placed only for as long as it is measured.
        let document = input.load_document()?;
        let instances = document.instances().map_err(unreadable)?;
        let descriptions = Progress::over("Measuring", &instances, |own| own.placed().map(|part| described(&part)));
        let descriptions = descriptions.into_iter().collect::<Result<_, _>>().map_err(unreadable)?;
        (Model { warnings: document.warnings.clone(), ..Model::default() }, document, descriptions)
    };
    let (bodies, texts): (Vec<_>, Vec<_>) = descriptions.into_iter().unzip();
    let own = attributes(Some(&model.attributes));
    if as_json {
        let tessellations = model.mesh_count();
        return say(&format!(
            "{:#}",
            json!({
                "attributes": own,
                "bodies": bodies,
                "products": tree::as_json(&document),
                "tessellations": tessellations,
                "warnings": model.warnings,
            })
        ));
    }
    let stored = Some(model.mesh_count())
        .filter(|&count| count > 0)
        .map(|count| format!(", {}", counted(count, "tessellation")));
    let mut lines =
        vec![format!("{}: {}{}", input.input.display(), counted(bodies.len(), "body"), stored.unwrap_or_default())];
    lines.extend(attribute_lines(&own));
    lines.extend(tree::as_lines(&document));
    lines.extend((1..).zip(texts).map(|(number, text)| format!("Body {number}: {}", text.join("\n"))));
    say(&lines.join("\n"))
}

/// Says whether all is well: no body has a fault, and the reader had nothing to report.
pub fn check(input: &Input, as_json: bool) -> Result<bool, Failure> {
    let model = input.load_quietly()?;
    let found = Progress::over("Checking", &model.parts, |part| check::findings(&Shape::Body(part.body.clone())));
    let findings: Vec<_> =
        (1..).zip(&found).flat_map(|(body, list)| list.iter().map(move |finding| (body, finding))).collect();
    let is_sound = findings.is_empty() && model.warnings.is_empty();
    let text = if as_json {
        let entry = |&(body, finding): &(usize, &check::Finding)| {
            let ((at, size), class) = (finding.defect.place_and_size(), class_name(finding.class));
            let message = finding.defect.to_string();
            json!({"body": body, "class": class, "index": finding.place + 1, "at": at.to_array(), "size": size, "message": message})
        };
        let findings: Vec<Json> = findings.iter().map(entry).collect();
        format!(
            "{:#}",
            json!({"valid": is_sound, "bodies": found.len(), "findings": findings, "warnings": model.warnings})
        )
    } else {
        let mut lines: Vec<String> = model.warnings.iter().map(|warning| printable(warning)).collect();
        lines.extend(findings.iter().map(|(body, finding)| format!("Body {body}, {finding}")));
        let totals = [(found.len(), "body"), (findings.len(), "fault"), (model.warnings.len(), "warning")];
        lines.push(format!(
            "{}: {}",
            input.input.display(),
            totals.map(|(count, thing)| counted(count, thing)).join(", ")
        ));
        lines.join("\n")
    };
    say(&text).map(|()| is_sound)
}
