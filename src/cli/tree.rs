//! What `info` says about the products and the occurrences of a file.

use serde_json::{Value as Json, json};

use super::printable;
use super::report::counted;
use formats::io::Document;
use formats::io::document::{Occurrence, Product};

/// The products, of which the first is the whole. Occurrences refer to them by their numbers, from 1.
pub fn as_json(document: &Document) -> Json {
    let occurrence = |own: &Occurrence| {
        let (colour, rows) = (own.colour.map(|colour| colour.to_array()), own.placement.rows());
        json!({"product": own.product + 1, "name": own.name, "placement": rows.as_chunks::<4>().0, "color": colour})
    };
    let product = |own: &Product| {
        let occurrences: Vec<Json> = own.occurrences.iter().map(occurrence).collect();
        json!({"name": own.name, "bodies": own.parts.len(), "occurrences": occurrences})
    };
    document.products.iter().map(product).collect()
}

/// The tree, if the file has one. A product has one line in each that it occurs in, and is opened only the first time.
pub fn as_lines(document: &Document) -> Vec<String> {
    let occurrences: usize = document.products.iter().map(|product| product.occurrences.len()).sum();
    if occurrences == 0 {
        return Vec::new();
    }
    let totals = [counted(document.products.len(), "product"), counted(occurrences, "occurrence")];
    let mut lines = vec![format!("Assembly of {}", totals.join(" and "))];
    let mut is_opened = vec![false; document.products.len()];
    let mut pending = vec![Branch { product: document.root, count: 1, depth: 1 }];
    while let Some(Branch { product, count, depth }) = pending.pop() {
        let own = &document.products[product];
        let mut line = "  ".repeat(depth) + if own.name.is_empty() { "(no name)" } else { &own.name };
        line.extend((count > 1).then(|| format!(" x {count}")));
        line.extend((!own.parts.is_empty()).then(|| format!(": {}", counted(own.parts.len(), "body"))));
        match std::mem::replace(&mut is_opened[product], true) {
            true if !own.occurrences.is_empty() => line.push_str(", as above"),
            _ => pending.extend(branches(own, depth + 1).into_iter().rev()),
        }
        lines.push(printable(&line));
    }
    lines
}

/// All the occurrences of one product in another.
struct Branch {
    product: usize,
    count: usize,
    depth: usize,
}

fn branches(parent: &Product, depth: usize) -> Vec<Branch> {
    let (mut found, mut places) = (Vec::new(), rustc_hash::FxHashMap::default());
    for &Occurrence { product, .. } in &parent.occurrences {
        let place = *places.entry(product).or_insert(found.len());
        found.extend((place == found.len()).then_some(Branch { product, count: 0, depth }));
        found[place].count += 1;
    }
    found
}
