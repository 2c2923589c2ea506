//! The velocities that handles keep, and how they pass from the operands of a call to its result.
//!
//! Every call that makes something runs under [`Tracking`], and shows its operands to [`Handle::require_together`]. If
//! an operand or an argument moves, the call either gives its result velocities through [`Handle::carry`], or the
//! result is marked as having lost them, and so is all that is made of it. No operation can drop them unnoticed.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use super::object::{Handle, Value};
use kernel::error::{Error, Result};
use kernel::math::Dual3;
use kernel::model::velocity::{Field, Movement, Numbers, Size, Velocities};
use kernel::topo::{Edge, Index, Shape};

/// One differentiation of a model. Once it has ended its objects can still be asked, but as operands are at rest.
struct Study {
    /// The number of parameters.
    count: usize,
    is_open: AtomicBool,
}

/// The number of open studies. While there is none, calls look no further.
static OPEN: AtomicUsize = AtomicUsize::new(0);

/// A thread's open study, which ends when this is dropped.
struct Open {
    study: Arc<Study>,
    /// For the thread's next call that makes something.
    arguments: Vec<Argument>,
}

impl Drop for Open {
    fn drop(&mut self) {
        self.study.is_open.store(false, Relaxed);
        OPEN.fetch_sub(1, Relaxed);
    }
}

/// The rates of one argument of a call.
struct Argument {
    /// Its place in the prototype, from 1.
    number: usize,
    /// For each value, those by each parameter.
    rates: Vec<f64>,
    is_read: Cell<bool>,
}

#[derive(Default)]
struct Call {
    name: String,
    /// That of the arguments, if there are any.
    study: Option<Arc<Study>>,
    arguments: Vec<Argument>,
    operands: Vec<Handle>,
}

thread_local! {
    static STUDY: RefCell<Option<Open>> = const { RefCell::new(None) };
    /// The call that is running.
    static CALL: RefCell<Option<Call>> = const { RefCell::new(None) };
}

pub enum Carried {
    Shape(Velocities),
    Geometry(Field),
    Transform(Movement),
    /// Why the object has no derivatives, although it depends on the parameters.
    Lost(Error),
}

impl Carried {
    pub fn velocities(&self) -> Result<&Velocities> {
        if let Self::Shape(known) = self { Ok(known) } else { bail!(NoData, "the object has no rates") }
    }
}

/// What a handle keeps, for itself and for the parts that it owns.
pub struct Attached {
    study: Arc<Study>,
    carried: Carried,
}

pub fn begin(count: usize) -> Result<()> {
    STUDY.with_borrow_mut(|open| {
        ensure!(open.is_none(), Sequence, "this thread has begun rates already, and has not ended them");
        OPEN.fetch_add(1, Relaxed);
        *open = Some(Open { study: Arc::new(Study { count, is_open: true.into() }), arguments: Vec::new() });
        Ok(())
    })
}

pub fn end() -> Result<()> {
    STUDY.take().map(drop).ok_or_else(|| error!(Sequence, "this thread has not begun rates"))
}

/// Keeps the rates of an argument for the thread's next call. `read` is given the number of parameters.
pub fn set_argument(number: usize, read: impl FnOnce(usize) -> Result<Vec<f64>>) -> Result<()> {
    STUDY.with_borrow_mut(|open| {
        let Some(open) = open else { bail!(Sequence, "this thread has not begun rates") };
        let rates = read(open.study.count)?;
        open.arguments.retain(|argument| argument.number != number);
        if rates.iter().any(|&rate| rate != 0.0) {
            open.arguments.push(Argument { number, rates, is_read: false.into() });
        }
        Ok(())
    })
}

/// Notes operands of the running call.
pub fn note(operands: impl IntoIterator<Item = Handle>) {
    if OPEN.load(Relaxed) > 0 {
        CALL.with_borrow_mut(|call| call.iter_mut().next().map(|call| call.operands.extend(operands)));
    }
}

/// Whether an operand or an argument of the running call moves.
pub fn is_moving() -> bool {
    OPEN.load(Relaxed) > 0 && CALL.with_borrow(|call| call.as_ref().is_some_and(|call| call.studies().next().is_some()))
}

/// One call that makes something, with that from whose callback it was made, which goes on when this is dropped.
pub(super) struct Tracking(Option<Call>);

impl Tracking {
    #[inline]
    pub fn enter(name: &str) -> Option<Self> {
        (OPEN.load(Relaxed) > 0).then(|| Self::of(name))
    }

    #[cold]
    fn of(name: &str) -> Self {
        let mut call = Call { name: name.to_owned(), ..Call::default() };
        STUDY.with_borrow_mut(|open| {
            if let Some(open) = open.as_mut().filter(|open| !open.arguments.is_empty()) {
                (call.study, call.arguments) = (Some(open.study.clone()), std::mem::take(&mut open.arguments));
            }
        });
        Self(CALL.replace(Some(call)))
    }

    /// Marks a result that has not been given its velocities.
    pub fn finish(self, made: Handle) {
        if made.owner().is_none() && !CALL.with_borrow(|call| call.iter().any(|call| call.operands.contains(&made))) {
            made.carry(|_, _| bail!(NoData, "it does not carry rates"));
        }
    }
}

impl Drop for Tracking {
    fn drop(&mut self) {
        CALL.set(self.0.take());
    }
}

impl Call {
    fn operands(&self) -> impl Iterator<Item = Handle> {
        self.operands.iter().flat_map(|operand| operand.members())
    }

    fn studies(&self) -> impl Iterator<Item = &Arc<Study>> {
        self.study.iter().chain(self.operands().filter_map(|operand| Some(&operand.attached_if_open()?.study)))
    }
}

/// What moves among the operands and the arguments of a call.
pub struct Inputs<'a> {
    call: &'a Call,
    /// The number of parameters.
    pub count: usize,
    /// Those of all the topology among the operands, and its parts.
    pub known: Velocities,
    pub parts: Index,
}

impl<'a> Inputs<'a> {
    fn new(call: &'a Call, study: &Arc<Study>) -> Result<Self> {
        let is_one = call.studies().all(|own| Arc::ptr_eq(own, study));
        ensure!(is_one, Sequence, "{}: its operands have rates that different threads have begun", call.name);
        let mut inputs =
            Self { call, count: study.count, known: Velocities::new(study.count), parts: Index::default() };
        // A pcurve follows from its edge and its surface, so it matters only to what is made of it alone.
        for operand in call.operands().filter(|operand| operand.pcurve().is_err()) {
            let known = match operand.attached_if_open().map(|own| &own.carried) {
                Some(Carried::Lost(why)) => return Err(why.clone()),
                Some(Carried::Shape(known)) => Some(known),
                _ => None,
            };
            if let Ok(shape) = operand.shape() {
                shape.with_index(|index| inputs.known.add(index, known));
                inputs.parts.add(shape);
            }
        }
        Ok(inputs)
    }

    /// The values of the argument whose place in the prototype is `number`, with their rates.
    pub fn numbers(&self, number: usize, values: &[f64]) -> Numbers {
        let mut numbers = Numbers::at_rest(values);
        if let Some(argument) = self.call.arguments.iter().find(|argument| argument.number == number) {
            argument.is_read.set(true);
            for parameter in 0..self.count {
                let rate = |place: usize| argument.rates.get(place * self.count + parameter).copied().unwrap_or(0.0);
                let rates: Vec<f64> = (0..values.len()).map(rate).collect();
                numbers.rates.extend(rates.iter().any(|&rate| rate != 0.0).then_some((parameter, rates)));
            }
        }
        numbers
    }

    /// The same for an argument that is one value.
    pub fn size(&self, number: usize, value: f64) -> Size {
        self.numbers(number, &[value]).size(0, self.count)
    }

    /// The same for a list of sizes.
    pub fn sizes(&self, number: usize, values: &[f64]) -> Vec<Size> {
        let numbers = self.numbers(number, values);
        (0..values.len()).map(|place| numbers.size(place, self.count)).collect()
    }

    /// The same for a list of vectors. Each is given for each parameter.
    pub fn vectors(&self, number: usize, values: &[f64]) -> Vec<Vec<Dual3>> {
        let numbers = self.numbers(number, values);
        (0..values.len() / 3).map(|place| numbers.vectors(3 * place, self.count)).collect()
    }

    /// The field of a curve or a surface.
    pub fn field(&self, geometry: Handle) -> Result<Field> {
        geometry.field(geometry.attached_if_open().map(|own| &own.carried))
    }

    pub fn movement(&self, transform: Handle) -> Result<Movement> {
        Ok(match transform.attached_if_open().map(|own| &own.carried) {
            Some(Carried::Transform(movement)) => movement.clone(),
            _ => Movement::at_rest(transform.transform()?.0),
        })
    }
}

impl Handle {
    /// The bodies of a model; or else the object itself.
    fn members(self) -> Vec<Self> {
        match self.value {
            Value::Model(bodies) => self.links().children[..bodies].to_vec(),
            _ => vec![self],
        }
    }

    fn attached(self) -> Option<&'static Attached> {
        self.object().velocities.get().map(Box::as_ref).or_else(|| self.owner()?.attached())
    }

    fn attached_if_open(self) -> Option<&'static Attached> {
        self.attached().filter(|own| own.study.is_open.load(Relaxed))
    }

    /// Gives the result of the running call, or each body of it, what `work` finds; and returns it. If nothing moves,
    /// that takes no time. If `work` fails, the call still succeeds, and the error is kept for whoever asks for rates.
    pub fn carry(self, work: impl Fn(&Inputs, Self) -> Result<Carried>) -> Self {
        if OPEN.load(Relaxed) > 0 {
            self.carry_by(&work);
        }
        self
    }

    #[cold]
    fn carry_by(self, work: &dyn Fn(&Inputs, Self) -> Result<Carried>) {
        let Some(call) = CALL.take() else { return };
        self.carry_in(&call, work);
        CALL.set(Some(call));
    }

    fn carry_in(self, call: &Call, work: &dyn Fn(&Inputs, Self) -> Result<Carried>) {
        let mut members = self.members();
        members
            .retain(|made| !matches!(made.value, Value::Tess(_) | Value::Grid(..)) && made.velocities.get().is_none());
        let Some(study) = call.studies().next().filter(|_| !members.is_empty()) else { return };
        let inputs = Inputs::new(call, study);
        for made in members {
            let checked = |inputs: &Inputs| {
                let carried = work(inputs, made)?;
                match call.arguments.iter().find(|argument| !argument.is_read.get()) {
                    Some(unread) => bail!(NoData, "it does not carry the rates of its argument {}", unread.number),
                    None => Ok(carried),
                }
            };
            let carried = match &inputs {
                Ok(inputs) => checked(inputs).map_err(|error| error.within(format_args!("made by {}", call.name))),
                Err(error) => Err(error.clone()),
            };
            let carried = carried.unwrap_or_else(Carried::Lost);
            made.object().velocities.get_or_init(|| Box::new(Attached { study: study.clone(), carried }));
        }
    }

    /// Whether the object depends on the parameters of a study that is open.
    pub fn moves(self) -> bool {
        let meshed = self.links().reference.filter(|_| matches!(self.value, Value::Tess(_)));
        meshed.unwrap_or(self).members().into_iter().any(|own| match own.attached_if_open().map(|own| &own.carried) {
            Some(Carried::Shape(known)) if let Ok(shape) = own.shape() => shape.with_index(|index| known.moves(index)),
            carried @ Some(_) => !own.field(carried).is_ok_and(|field| field.is_still()),
            None => false,
        })
    }

    /// What the object has for a caller who expects `count` parameters.
    pub fn carried(self, count: usize) -> Result<&'static Carried> {
        let Some(Attached { study, carried }) = self.attached() else {
            bail!(NoData, "the object has no rates: nothing that it was made of was given any")
        };
        ensure!(study.count == count, Range, "the object has rates by {} parameters, not {count}", study.count);
        if let Carried::Lost(why) = carried { Err(why.clone()) } else { Ok(carried) }
    }

    /// The same, for topology.
    pub fn velocities(self, count: usize) -> Result<&'static Velocities> {
        self.shape().and_then(|_| self.carried(count)?.velocities())
    }

    /// The object, if it is topology; or else the first edge or face of its owner that has it as its geometry.
    pub fn user(self) -> Option<Shape> {
        let search = |index: &Index| match &self.value {
            Value::Curve(curve) => {
                let has_it = |edge: &&Edge| edge.curve().is_some_and(|own| own.address() == curve.address());
                index.edges.iter().find(has_it).cloned().map(Shape::Edge)
            }
            Value::Surface(surface) => {
                index.faces.iter().find(|face| face.surface().address() == surface.address()).cloned().map(Shape::Face)
            }
            _ => None,
        };
        self.shape().ok().cloned().or_else(|| self.owner()?.shape().ok()?.with_index(search))
    }

    /// The field of a curve or a surface, given what it or its owner has.
    pub fn field(self, carried: Option<&Carried>) -> Result<Field> {
        let found = match (carried, &self.value) {
            (Some(Carried::Lost(why)), _) => return Err(why.clone()),
            (None, Value::Curve(curve)) => Some(Field::still(curve)),
            (None, Value::Surface(surface)) => Some(Field::still(surface)),
            (Some(Carried::Geometry(field)), _) if self.owner().is_none() => Some(field.clone()),
            (Some(Carried::Shape(known)), _) => self.user().and_then(|user| known.get(user.id()).cloned()),
            _ => None,
        };
        found.ok_or_else(|| error!(NoData, "geometry that was taken from inside other geometry has no rates"))
    }
}
