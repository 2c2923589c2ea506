//! Products whose shapes are in other files.
//!
//! A file chooses the names, so one is followed only if, with its links resolved, it is in the folder of the file that
//! names it or below that.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::{Document, Occurrence};
use crate::io::limits::DEEPEST_ASSEMBLY;
use crate::io::{Format, LoadOptions, file};
use kernel::error::Result;

/// A product without shapes, and the name of the file that has them.
pub struct Reference {
    pub product: usize,
    pub name: String,
}

/// Fills the products of the file at `path` from the files that it names. One that cannot be had costs a warning.
pub fn follow(document: &mut Document, references: Vec<Reference>, path: &Path, options: LoadOptions) {
    if !references.is_empty() {
        let open = Vec::from_iter(path.canonicalize());
        Follower { document, options, open, roots: FxHashMap::default() }.fill(references, path);
    }
}

struct Follower<'a> {
    document: &'a mut Document,
    options: LoadOptions,
    /// The files that are being read, each named by the one before.
    open: Vec<PathBuf>,
    /// What came of each file, which is read once however many name it: the place of its root among the products.
    roots: FxHashMap<PathBuf, Result<usize>>,
}

/// The file that the one at `path` means by a name.
fn located(name: &str, path: &Path) -> Result<PathBuf> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let found =
        folder.canonicalize().and_then(|folder| Ok((folder.join(name.replace('\\', "/")).canonicalize()?, folder)));
    match found {
        Ok((target, folder)) if target.starts_with(&folder) => Ok(target),
        _ => bail!(NotFound, "there is no such file within this file's folder"),
    }
}

impl Follower<'_> {
    fn fill(&mut self, references: Vec<Reference>, path: &Path) {
        for Reference { product, name } in references {
            match located(&name, path).and_then(|target| self.root_of(target)) {
                Ok(root) => {
                    let source = self.document.products[root].clone();
                    let own = &mut self.document.products[product];
                    (own.parts, own.occurrences) = (source.parts, source.occurrences);
                }
                Err(error) => self.document.warnings.push(format!(
                    "{}: the product {:?} is in {name:?}: {error}; it is left out",
                    path.display(),
                    self.document.products[product].name
                )),
            }
        }
    }

    fn root_of(&mut self, path: PathBuf) -> Result<usize> {
        ensure!(!self.open.contains(&path), Read, "that file is a part of itself");
        ensure!(self.open.len() < DEEPEST_ASSEMBLY, Read, "files name each other over {DEEPEST_ASSEMBLY} deep");
        if !self.roots.contains_key(&path) {
            self.open.push(path.clone());
            let root = self.add(&path);
            self.open.pop();
            self.roots.insert(path.clone(), root);
        }
        self.roots[&path].clone()
    }

    /// Adds the products of a file, in the document's unit, and gives the place of its root.
    fn add(&mut self, path: &Path) -> Result<usize> {
        let (mut other, mut references) = Format::of(path)?.read(file::read(path)?, path, self.options)?;
        if let Some(unit) = self.document.unit().filter(|&unit| other.unit() != Some(unit)) {
            other = other.in_unit(unit)?;
        }
        let first = self.document.products.len();
        let occurrences = other.products.iter_mut().flat_map(|product| &mut product.occurrences);
        occurrences.for_each(|Occurrence { product, .. }| *product += first);
        references.iter_mut().for_each(|reference| reference.product += first);
        self.document.products.extend(other.products);
        self.document.warnings.extend(other.warnings);
        self.fill(references, path);
        Ok(first + other.root)
    }
}

impl Document {
    /// The document without the products that the root does not reach.
    pub fn pruned(mut self) -> Self {
        let mut kept = self.below(self.root);
        kept.reverse();
        kept[1..].sort_unstable();
        let mut places = vec![0; self.products.len()];
        kept.iter().enumerate().for_each(|(new, &old)| places[old] = new);
        let mut old: Vec<_> = self.products.into_iter().map(Some).collect();
        self.products = kept.into_iter().filter_map(|place| old[place].take()).collect();
        let occurrences = self.products.iter_mut().flat_map(|product| &mut product.occurrences);
        occurrences.for_each(|occurrence| occurrence.product = places[occurrence.product]);
        Self { root: 0, ..self }
    }
}
