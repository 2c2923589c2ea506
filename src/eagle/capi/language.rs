//! Sessions of the LET language. The doc comments become those of `eagleLet.h`.

use std::collections::BTreeMap;
use std::ffi::CString;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use parking_lot::Mutex;

use super::local_time;
use super::state::{WORKSPACE, pointer};
use crate::script::language::limits::{MOST_MEMBERS, MOST_TEXT};
use crate::script::language::{self, Access, Fault, Session, Type, Value};
use formats::io;
use handles::codes::{self, EGADS_NOTFOUND, EGADS_SUCCESS};
use handles::entry::report;
use handles::prelude::{Result, c_char, c_int, c_void, entry, null, null_mut, raw};
use kernel::error::Error;

/// The types of value, numbered as by `decl`.
pub const LF_LET_NUMBER: c_int = 1;
pub const LF_LET_POINT: c_int = 2;
pub const LF_LET_STRING: c_int = 3;

/// The flags of `LF_letOpen`, which switch off the functions that use files and those that read the environment.
pub const LF_LET_NO_FILES: c_int = 1;
pub const LF_LET_NO_ENVIRONMENT: c_int = 2;

/// A set of variables. Any thread may use it, one at a time. Its calls return EGADS codes, keep the message of a
/// failure for `LF_lastError`, and print nothing.
pub type lfLet = *mut c_void;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct lfLetValue {
    /// `LF_LET_NUMBER`, `LF_LET_POINT` or `LF_LET_STRING`.
    pub kind: c_int,
    /// A number in the first, or a point in all three.
    pub numbers: [f64; 3],
    /// A string, in UTF-8.
    pub text: *const c_char,
}

/// Answers what only a user interface knows. `name` is in lower case, and `wanted` is a type, or 0 for any.
/// It lends its answers, which are copied on its return, and returns `EGADS_SUCCESS`; or `EGADS_NOTFOUND` if it does
/// not know the name. Any other code fails the line. It may call anything but the session that is asking.
pub type lfLetHost = Option<
    unsafe extern "C" fn(
        user: *mut c_void,
        name: *const c_char,
        wanted: c_int,
        narguments: c_int,
        arguments: *const lfLetValue,
        nanswers: *mut c_int,
        answers: *mut *const lfLetValue,
    ) -> c_int,
>;

/// Values in their C form, with the strings that they point at.
#[derive(Default)]
struct Lent(Vec<lfLetValue>, Vec<CString>);

// SAFETY: the pointers are into the strings that it owns.
unsafe impl Send for Lent {}

fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

impl Lent {
    fn new(values: &[Value]) -> Self {
        let mut lent = Self::default();
        for value in values {
            let (numbers, text) = match value {
                Value::Number(number) => ([*number, 0.0, 0.0], null()),
                Value::Point(point) => (point.to_array(), null()),
                Value::Text(text) => {
                    lent.1.push(c_string(text));
                    ([0.0; 3], lent.1[lent.1.len() - 1].as_ptr())
                }
            };
            lent.0.push(lfLetValue { kind: value.kind() as c_int, numbers, text });
        }
        lent
    }
}

unsafe fn read_values(count: c_int, values: *const lfLetValue) -> Result<Vec<Value>> {
    let count = raw::count(count, "values")?;
    ensure!(count <= MOST_MEMBERS, Range, "there are more than {MOST_MEMBERS} values");
    let read = |own: &lfLetValue| match own.kind {
        LF_LET_NUMBER => Ok(Value::Number(own.numbers[0])),
        LF_LET_POINT => Ok(Value::Point(own.numbers.into())),
        LF_LET_STRING => Ok(Value::from(&*io::unicode(raw::name(own.text)?))),
        kind => bail!(Range, "{kind} is no type of value"),
    };
    raw::slice(values, count, "the list of values")?.iter().map(read).collect()
}

/// A session, and what it has lent to the caller.
struct Open {
    session: Session,
    values: Lent,
    output: CString,
    /// The line and the column of the last failure.
    place: [usize; 2],
}

impl Open {
    fn fail(&mut self, fault: Fault) -> Error {
        self.place = [fault.line, fault.column];
        fault.into_error()
    }

    fn run(&mut self, script: &[u8]) -> Result<()> {
        (self.output, self.place) = (c_string(""), [0; 2]);
        let mut output = String::new();
        let outcome = self.session.run(&language::decode(script)?, |report| {
            ensure!(output.len() <= MOST_TEXT, Memory, "the output is longer than {} MiB", MOST_TEXT >> 20);
            output.extend(report.told.map(|told| told + "\n"));
            Ok(())
        });
        self.output = c_string(&output);
        outcome.map_err(|fault| self.fail(fault))
    }

    unsafe fn lend(&mut self, values: &[Value], count: *mut c_int, list: *mut *const lfLetValue) -> Result<()> {
        self.values = Lent::new(values);
        raw::put(count, values.len() as c_int)?;
        raw::put(list, raw::lent(&self.values.0))
    }
}

/// By their numbers, which are their handles.
static SESSIONS: Mutex<BTreeMap<usize, Arc<Mutex<Open>>>> = Mutex::new(BTreeMap::new());

/// Runs a call. An error in a script is the script's answer, and is not printed.
fn quietly(name: &str, call: impl FnOnce() -> Result<()>) -> c_int {
    entry(name, null_mut(), || {
        Ok(call().map_or_else(
            |error| report(name, null_mut(), codes::of(error.kind), &error.message, Some(codes::of(error.kind))),
            |()| EGADS_SUCCESS,
        ))
    })
}

fn using(name: &str, session: lfLet, call: impl FnOnce(&mut Open) -> Result<()>) -> c_int {
    quietly(name, || {
        ensure!(!session.is_null(), NullObject, "the session is NULL");
        let open = SESSIONS.lock().get(&session.addr()).cloned();
        let open = open.ok_or_else(|| error!(NotObject, "{session:p} is not an open session"))?;
        let mut open = open.try_lock().ok_or_else(|| error!(Sequence, "the session is in the middle of a call"))?;
        call(&mut open)
    })
}

/// Opens a session without variables, on the workspace of `eagle.h`. `flags` is a sum of `LF_LET_NO_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letOpen(flags: c_int, session: *mut lfLet) -> c_int {
    static LAST: AtomicUsize = AtomicUsize::new(0);
    quietly("LF_letOpen", || {
        raw::put(session, null_mut())?;
        ensure!(flags & !(LF_LET_NO_FILES | LF_LET_NO_ENVIRONMENT) == 0, Range, "the flags {flags} are unknown");
        let access = Access { files: flags & LF_LET_NO_FILES == 0, environment: flags & LF_LET_NO_ENVIRONMENT == 0 };
        let (id, (values, output, place)) = (LAST.fetch_add(1, Relaxed) + 1, Default::default());
        let open = Open { session: Session::new(WORKSPACE.clone(), access, local_time), values, output, place };
        SESSIONS.lock().insert(id, Arc::new(open.into()));
        raw::put(session, pointer(Some(id)))
    })
}

/// Closes a session, and frees all that it has lent.
#[unsafe(no_mangle)]
pub extern "C" fn LF_letClose(session: lfLet) -> c_int {
    using("LF_letClose", session, |_| {
        SESSIONS.lock().remove(&session.addr());
        Ok(())
    })
}

/// Runs one or more lines, up to the first that fails and is not followed by `iferr`.
/// The line that fails changes no variable and no file; the lines before it stay done.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letRun(session: lfLet, script: *const c_char) -> c_int {
    using("LF_letRun", session, |open| open.run(raw::name(script)?))
}

/// As `LF_letRun`, for the bytes of a file: UTF-8, Latin-1, or UTF-16 with a byte-order mark.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letRunBytes(session: lfLet, script: *const c_void, size: usize) -> c_int {
    using("LF_letRunBytes", session, |open| open.run(raw::slice(script.cast(), size, "the script")?))
}

/// Lends the lines that `tell` and lone expressions gave in the last run, until the next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letOutput(session: lfLet, text: *mut *const c_char) -> c_int {
    using("LF_letOutput", session, |open| raw::put(text, open.output.as_ptr()))
}

/// Gives the line and the column, from 1, at which the last run, evaluation or assignment failed; zeros if it did not.
/// A column counts characters, not bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letErrorPlace(session: lfLet, line: *mut c_int, column: *mut c_int) -> c_int {
    using("LF_letErrorPlace", session, |open| {
        raw::offer(line, open.place[0] as c_int);
        raw::offer(column, open.place[1] as c_int);
        Ok(())
    })
}

/// Lends the values of a variable, a range, an array or any expression, until the next such call or `LF_letNames`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letEvaluate(
    session: lfLet,
    expression: *const c_char,
    nvalues: *mut c_int,
    values: *mut *const lfLetValue,
) -> c_int {
    raw::offer(nvalues, 0);
    raw::offer(values, null());
    using("LF_letEvaluate", session, |open| {
        open.place = [0; 2];
        let found = open.session.evaluate(&io::unicode(raw::name(expression)?)).map_err(|fault| open.fail(fault))?;
        open.lend(&found, nvalues, values)
    })
}

/// Lends the names of the variables as strings, in alphabetical order and for as long as `LF_letEvaluate` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letNames(session: lfLet, nnames: *mut c_int, names: *mut *const lfLetValue) -> c_int {
    using("LF_letNames", session, |open| {
        let found: Vec<Value> = open.session.names().map(Value::from).collect();
        open.lend(&found, nnames, names)
    })
}

/// Assigns values to a target as a line would, with no need to quote them. The target "c" is the current control.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letAssign(
    session: lfLet,
    target: *const c_char,
    nvalues: c_int,
    values: *const lfLetValue,
) -> c_int {
    using("LF_letAssign", session, |open| {
        open.place = [0; 2];
        let (target, values) = (io::unicode(raw::name(target)?), read_values(nvalues, values)?);
        ensure!(!values.is_empty(), NoData, "there are no values");
        open.session.assign(&target, values).map_err(|fault| open.fail(fault))
    })
}

/// Sets the command line that `param` reads, of words such as "-mode=virtual". It is empty at first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letSetParameters(session: lfLet, argc: c_int, argv: *const *mut c_char) -> c_int {
    using("LF_letSetParameters", session, |open| {
        let words = raw::slice(argv, raw::count(argc, "parameters")?, "the list of parameters")?.iter();
        open.session.parameters = words.map(|&word| Ok(io::unicode(raw::name(word)?).into())).collect::<Result<_>>()?;
        Ok(())
    })
}

/// Sets the host callback, or with NULL removes it. `user` is passed to it, and never followed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LF_letSetHost(session: lfLet, host: lfLetHost, user: *mut c_void) -> c_int {
    let user = user.expose_provenance();
    using("LF_letSetHost", session, |open| {
        open.session.host = host.map(|host| -> language::Host {
            Box::new(move |name: &str, arguments: &[Value], want: Option<Type>| {
                let (name, given, wanted) = (c_string(name), Lent::new(arguments), want.map_or(0, |own| own as c_int));
                let (user, mut count, mut answers) = (std::ptr::with_exposed_provenance_mut(user), 0, null());
                let length = given.0.len() as c_int;
                match host(user, name.as_ptr(), wanted, length, raw::lent(&given.0), &mut count, &mut answers) {
                    EGADS_SUCCESS => read_values(count, answers).map(Some),
                    EGADS_NOTFOUND => Ok(None),
                    code => bail!(NoData, "the host callback failed with the code {code}"),
                }
            })
        });
        Ok(())
    })
}
