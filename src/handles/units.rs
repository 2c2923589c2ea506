//! The unit of length of an object, and how it passes to all that is made from it.
//!
//! Every call that makes something shows its operands to [`Handle::require_together`], and every object is made by
//! [`Handle::create`]. The first notes the operands' unit for the length of the call, and the second gives it to what is
//! new, so no operation has to do either. A Body has its unit as the attribute `.lengthUnits`, and its parts have the
//! Body's. Anything else keeps one out of sight, so that a copied Face is still in inches when it is extruded.

use std::cell::Cell;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::entry::print;
use super::object::{Handle, Value};
use formats::io::units::{ATTRIBUTE, Unit};
use kernel::error::Result;
use kernel::topo::{self, Attributes, Shape};

/// A unit, as a file or a user spelled it.
#[derive(Clone, Copy)]
pub struct Spelled {
    pub unit: Unit,
    /// Padded with NULs. No unit has a longer name.
    letters: [u8; 11],
}

impl Spelled {
    fn declared(attributes: &Attributes) -> Option<Self> {
        let topo::Value::Text(text) = attributes.get(ATTRIBUTE)? else { return None };
        let name = text.as_bytes().trim_ascii();
        Some(Self { unit: Unit::named(name)?, letters: std::array::from_fn(|i| name.get(i).copied().unwrap_or(0)) })
    }
}

#[derive(Clone, Copy)]
struct Call {
    /// Whether it is one of Loftsman's own functions, which owe nothing to EGADS' leniency.
    is_strict: bool,
    unit: Option<Spelled>,
}

impl Call {
    const PLAIN: Self = Self { is_strict: false, unit: None };

    /// Makes this the thread's call, and returns the one that was.
    #[inline(never)]
    fn install(self) -> Self {
        let old = CALL.replace(self);
        match (old.unit, self.unit) {
            (None, Some(_)) => drop(NOTED.fetch_add(1, Relaxed)),
            (Some(_), None) => drop(NOTED.fetch_sub(1, Relaxed)),
            _ => {}
        }
        old
    }
}

thread_local! {
    static CALL: Cell<Call> = const { Cell::new(Call::PLAIN) };
}

/// The number of threads whose call has a unit. While there is none, the quickest calls, such as `EG_evaluate`, need not
/// look at their thread's own state, which would add a good part to their time.
static NOTED: AtomicUsize = AtomicUsize::new(0);

/// One call, with that from whose callback it was made, which goes on when this is dropped.
pub(super) struct Scope(Option<Call>);

impl Scope {
    #[inline(always)]
    pub fn enter(name: &str) -> Self {
        let is_strict = matches!(name.as_bytes(), [b'L', b'F', ..]);
        Self(if is_strict || NOTED.load(Relaxed) > 0 { Some(Call { is_strict, unit: None }.install()) } else { None })
    }
}

impl Drop for Scope {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0.is_some() || NOTED.load(Relaxed) > 0 {
            self.0.unwrap_or(Call::PLAIN).install();
        }
    }
}

/// Gives a new Body the unit of the call's operands. Returns the unit that any other shape is to keep.
pub(super) fn bequeath(value: &Value, attributes: &mut Attributes) -> Option<Spelled> {
    let unit = CALL.get().unit?;
    match value {
        Value::Shape(Shape::Body(_)) if attributes.get(ATTRIBUTE).is_none() => {
            attributes.put(ATTRIBUTE, topo::Value::text(&unit.letters));
            None
        }
        Value::Shape(Shape::Body(_)) => None,
        Value::Shape(_) | Value::Curve(_) | Value::Surface(_) => Some(unit),
        _ => None,
    }
}

impl Handle {
    /// The object's unit; for a Model, that which it names itself.
    pub fn unit(self) -> Option<Spelled> {
        let own = Spelled::declared(&self.attributes.read()).filter(|_| self != self.context);
        own.or_else(|| self.owner().map_or(self.inherited_unit, Self::unit))
    }

    /// Notes the unit of a call's operands. Operands that differ are refused; or, where EGADS takes them, warned of.
    pub fn combine_units(self, others: &[Self]) -> Result<()> {
        let members = |operand: Self| match operand.object().value {
            Value::Model(bodies) => &operand.links().children[..bodies],
            _ => &[],
        };
        let operands = || [self].into_iter().chain(others.iter().copied());
        let mut units = operands().flat_map(|own| {
            let whole = members(own).is_empty().then_some(own);
            whole.into_iter().chain(members(own).iter().copied()).filter_map(Self::unit)
        });
        let Some(first) = units.next() else { return Ok(()) };
        let call = CALL.get();
        let kept = call.unit.unwrap_or(first);
        Call { unit: Some(kept), ..call }.install();
        // A Model may hold any units, so long as it is only copied or moved.
        let is_combined = others.iter().any(|other| !matches!(other.value, Value::Transform(_)));
        if let Some(other) = [first].into_iter().chain(units).find(|own| is_combined && own.unit != kept.unit) {
            let clash = format!("the objects are in different units, {} and {}", kept.unit.name(), other.unit.name());
            ensure!(
                !call.is_strict && self.settings().has_egads_habits(),
                BadScale,
                "{clash}: convert one of them first"
            );
            print(self.ego(), "Warning", &format!("{clash}; their numbers are taken as they are"));
        }
        Ok(())
    }
}
