//! Finding many faults in one run. If `FUZZ_SURVEY` names a folder, a panic does not end the run: the first input that
//! panics at each place in the source is saved there, with the message and the calls that led to it.

use std::backtrace::Backtrace;
use std::path::PathBuf;
use std::sync::{Mutex, OnceLock};

static INPUT: Mutex<Vec<u8>> = Mutex::new(Vec::new());

/// Keeps the input that is about to be read, if this is a survey.
pub fn note(bytes: &[u8]) {
    static IS_SURVEY: OnceLock<bool> = OnceLock::new();
    if *IS_SURVEY.get_or_init(|| std::env::var_os("FUZZ_SURVEY").map(|folder| start(folder.into())).is_some()) {
        *INPUT.lock().unwrap() = bytes.to_vec();
    }
}

fn start(folder: PathBuf) {
    std::fs::create_dir_all(&folder).unwrap();
    std::panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map_or(String::new(), ToString::to_string).replace(['/', '.', ':'], "-");
        let path = folder.join(place.trim_start_matches('-'));
        if !path.exists() {
            let _ = std::fs::write(&path, &*INPUT.lock().unwrap());
            let _ = std::fs::write(path.with_extension("txt"), format!("{panic}\n{}", Backtrace::force_capture()));
        }
    }));
}
