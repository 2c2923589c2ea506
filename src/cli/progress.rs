//! Signs of progress on standard error. They appear only at a terminal, and are erased when the work is done.

use std::borrow::Borrow;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use formats::io::Part;
use kernel::math::parallel;

pub struct Progress(ProgressBar);

impl Progress {
    fn new(bar: ProgressBar, template: &str, activity: &'static str) -> Self {
        let style = ProgressStyle::with_template(template).expect("the template is valid").progress_chars("=> ");
        let bar = bar.with_style(style).with_message(activity).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(120));
        }
        Self(bar)
    }

    /// For work of unknown length. It lasts until it is dropped.
    pub fn spinner(activity: &'static str) -> Self {
        Self::new(ProgressBar::new_spinner(), "{spinner} {msg} {elapsed}", activity)
    }

    /// Does some work on each body, under a bar that counts their edges.
    pub fn over<P: Borrow<Part> + Sync, T: Send>(
        activity: &'static str,
        parts: &[P],
        work: impl Fn(&P) -> T + Sync + Send,
    ) -> Vec<T> {
        let weight = |part: &P| part.borrow().body.index().edges.len() as u64;
        let bar = ProgressBar::new(parts.iter().map(weight).sum());
        let progress = Self::new(bar, "{spinner} {msg} [{bar:40}] {percent}% {elapsed}", activity);
        parallel::map(parts, |part| {
            let made = work(part);
            progress.0.inc(weight(part));
            made
        })
    }
}
