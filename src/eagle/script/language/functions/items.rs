//! Functions of the selected item, and of the one that was last identified.

use super::super::limits::STEPS_OF_AN_ERRAND;
use super::{Answer, Call, Function, points, row, text};
use crate::script::workspace::{Item, Note, Workspace};
use kernel::error::Result;
use kernel::math::DVec2;

type Choice = fn(&Workspace) -> Result<&Item>;

pub const ALL: &[Function] = &[
    row("att", "n", |call| note(call, Workspace::selected, Note::Attribute)),
    row("atti", "n", |call| note(call, Workspace::identified, Note::Attribute)),
    row("derivatives", "p", |call| points(&selected(call)?.derivatives(call.points::<1>()[0])?)),
    row("ind", "n", |call| note(call, Workspace::selected, Note::Index)),
    row("indi", "n", |call| note(call, Workspace::identified, Note::Index)),
    row("texi", "n", |call| note(call, Workspace::identified, Note::Annotation)),
    row("text", "n", |call| note(call, Workspace::selected, Note::Annotation)),
    row("upos", "n", |call| points(&[selected(call)?.point_along(call.number(0))?])),
    row("uvpos", "nn", |call| points(&[selected(call)?.point_across(DVec2::new(call.number(0), call.number(1)))?])),
];

fn selected(call: &mut Call) -> Result<Item> {
    call.line.spend(STEPS_OF_AN_ERRAND)?;
    call.line.session.workspace.lock().selected().cloned()
}

fn note(call: &Call, choice: Choice, note: Note) -> Answer {
    text(choice(&call.line.session.workspace.lock())?.note(note, call.whole(0)?)?)
}
