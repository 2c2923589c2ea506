//! A model as bytes, in the layout that EGADSlite reads. Its tables hold what `EG_getGeometry` and `EG_getTopology` give,
//! which is why it is here and not among the file formats. `docs/streams.md` describes it.

mod bytes;
mod export;
mod geometry;
mod import;

pub use export::export;
pub use import::import;

/// The revision of the layout.
const MAJOR: i32 = 1;
const MINOR: i32 = 1;

/// The model in a file that holds a stream, which is all that EGADSlite reads.
pub fn load(path: &std::path::Path) -> kernel::error::Result<formats::io::Model> {
    ensure!(path.exists(), NotFound, "{}: there is no such file", path.display());
    formats::io::file::read(path).and_then(|bytes| import(&bytes)).map_err(|error| error.within(path.display()))
}
