//! Placements. Two are the same only if they are the same product of the file's matrices, which is what decides
//! whether a record that is reached twice is one entity or two.

use rustc_hash::FxHashMap;

use crate::io::text::Tokens;
use kernel::error::Result;
use kernel::math::{Transform, effort};

/// The most factors in one placement.
const LONGEST: usize = 1000;

/// A placement, by its place among all that have been met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location(usize);

impl Location {
    pub const IDENTITY: Self = Self(0);
}

/// Matrices and their powers, in the order in which they are applied.
type Factors = Vec<(usize, i64)>;

pub struct Locations {
    matrices: Vec<Transform>,
    /// The file's table, with the identity at 0.
    listed: Vec<Location>,
    all: Vec<(Factors, Transform)>,
    known: FxHashMap<Factors, Location>,
}

impl Locations {
    pub fn read(tokens: &mut Tokens) -> Result<Self> {
        let (all, known) =
            (vec![(Vec::new(), Transform::IDENTITY)], [(Vec::new(), Location::IDENTITY)].into_iter().collect());
        let mut table = Self { matrices: Vec::new(), listed: vec![Location::IDENTITY], all, known };
        tokens.expect("Locations")?;
        for _ in 0..tokens.entities()? {
            let factors = if tokens.place(2, "the kind of a location")? == 0 {
                table.matrix(tokens)?
            } else {
                table.product(tokens)?
            };
            let location = table.intern(factors).map_err(|error| tokens.locate(error))?;
            table.listed.push(location);
        }
        Ok(table)
    }

    fn matrix(&mut self, tokens: &mut Tokens) -> Result<Factors> {
        let mut rows = [0.0; 12];
        rows.copy_from_slice(&tokens.list(12, Tokens::real)?);
        self.matrices.push(Transform::from_rows(&rows).map_err(|error| tokens.locate(error))?);
        Ok(vec![(self.matrices.len() - 1, 1)])
    }

    fn product(&self, tokens: &mut Tokens) -> Result<Factors> {
        let mut factors = Vec::new();
        loop {
            let number = tokens.up_to(self.listed.len() - 1, "a location")?;
            if number == 0 {
                return Ok(factors);
            }
            let (own, power) = (&self.all[self.listed[number].0].0, tokens.integer()?);
            effort::spend(own.len());
            let once: Factors = if power < 0 {
                own.iter().rev().map(|&(matrix, times)| (matrix, -times)).collect()
            } else {
                own.clone()
            };
            match once[..] {
                [(matrix, times)] => factors.push((matrix, times.saturating_mul(power.saturating_abs()))),
                _ => {
                    factors.extend(once.iter().cycle().take(once.len() * (power.unsigned_abs() as usize).min(LONGEST)))
                }
            }
            if factors.len() > LONGEST {
                return Err(tokens.locate(error!(Read, "a location has over {LONGEST} factors")));
            }
        }
    }

    fn intern(&mut self, factors: Factors) -> Result<Location> {
        const HIGHEST_POWER: u64 = 1 << 20;
        effort::spend(2 * factors.len());
        let mut reduced: Factors = Vec::new();
        for (matrix, power) in factors {
            let power = power.saturating_add(reduced.pop_if(|last| last.0 == matrix).map_or(0, |last| last.1));
            ensure!(
                power.unsigned_abs() <= HIGHEST_POWER && reduced.len() < LONGEST,
                Read,
                "a location is repeated too often"
            );
            reduced.extend((power != 0).then_some((matrix, power)));
        }
        if let Some(&known) = self.known.get(&reduced) {
            return Ok(known);
        }
        let mut transform = Transform::IDENTITY;
        for &(matrix, power) in &reduced {
            let mut square = if power < 0 { self.matrices[matrix].inverse() } else { self.matrices[matrix] };
            for bit in 0..=power.unsigned_abs().ilog2() {
                transform = if power.unsigned_abs() >> bit & 1 == 1 { transform.then(&square) } else { transform };
                square = square.then(&square);
            }
        }
        crate::io::limits::require_usable(&transform)?;
        self.all.push((reduced.clone(), transform));
        Ok(*self.known.entry(reduced).or_insert(Location(self.all.len() - 1)))
    }

    /// The location that the next token numbers.
    pub fn next(&self, tokens: &mut Tokens) -> Result<Location> {
        Ok(self.listed[tokens.up_to(self.listed.len() - 1, "a location")?])
    }

    /// `inner` followed by `outer`.
    pub fn compose(&mut self, inner: Location, outer: Location) -> Result<Location> {
        match (inner, outer) {
            (Location::IDENTITY, other) | (other, Location::IDENTITY) => Ok(other),
            _ => self.intern([&self.all[inner.0].0[..], &self.all[outer.0].0[..]].concat()),
        }
    }

    pub fn transform(&self, location: Location) -> &Transform {
        &self.all[location.0].1
    }
}
