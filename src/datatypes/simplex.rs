//! Natural numbers whose sums keep within bounds: the simplex method of Dutertre and de Moura
//! (2006) in exact arithmetic, with branching on fractions.
//!
//! Invariant: each row gives a basic variable in terms of the others, which are within their
//! bounds. The cost depends on the number of sums, not on the size of the bounds.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::budget::{GaveUp, deeper};

const MAX_WORK: usize = 20_000_000;

/// The variables that are added up, and the least and the greatest result allowed.
pub(super) struct Sum {
    pub terms: Vec<usize>,
    pub least: u64,
    pub most: u64,
}

#[derive(Clone)]
struct Variable {
    value: BigRational,
    least: BigRational,
    most: BigRational,
}

struct Simplex {
    /// The unknowns, then one variable for each sum.
    variables: Vec<Variable>,
    unknowns: usize,
    basic: Vec<usize>,
    /// The variable of each column.
    free: Vec<usize>,
    rows: Vec<Vec<BigRational>>,
    work: usize,
}

pub(super) fn too_hard() -> GaveUp {
    GaveUp::Limit("one individual has too many data restrictions that affect each other".into())
}

pub(super) fn solve(unknowns: usize, sums: &[Sum]) -> Result<Option<Vec<u64>>, GaveUp> {
    let (mut bounds, mut rows) = (vec![(0, u64::MAX); unknowns], Vec::new());
    for sum in sums {
        if let [only] = *sum.terms {
            bounds[only] = (bounds[only].0.max(sum.least), bounds[only].1.min(sum.most));
        } else if (rows.len() + 1) * unknowns > MAX_WORK / 100 {
            return Err(too_hard());
        } else {
            let mut row = vec![BigRational::zero(); unknowns];
            sum.terms.iter().for_each(|&term| row[term].set_one());
            rows.push(row);
            bounds.push((sum.least, sum.most));
        }
    }
    let exact = |n: u64| BigRational::from(BigInt::from(n));
    let variable =
        |&(least, most)| Variable { value: exact(0), least: exact(least), most: exact(most) };
    let mut simplex = Simplex {
        variables: bounds.iter().map(variable).collect(),
        unknowns,
        basic: (unknowns..bounds.len()).collect(),
        free: (0..unknowns).collect(),
        rows,
        work: 0,
    };
    let is_solved = simplex.branch()?;
    let values =
        simplex.variables[..unknowns].iter().map(|variable| variable.value.to_integer().to_u64());
    Ok(values.collect::<Option<_>>().filter(|_| is_solved))
}

impl Simplex {
    fn branch(&mut self) -> Result<bool, GaveUp> {
        if !self.relax()? {
            return Ok(false);
        }
        let Some(at) = self.variables[..self.unknowns].iter().position(|v| !v.value.is_integer())
        else {
            return Ok(true);
        };
        let Variable { value, least, most } = self.variables[at].clone();
        for bounds in [(value.ceil(), most.clone()), (least.clone(), value.floor())] {
            (self.variables[at].least, self.variables[at].most) = bounds;
            if deeper(|| self.branch())? {
                return Ok(true);
            }
        }
        (self.variables[at].least, self.variables[at].most) = (least, most);
        Ok(false)
    }

    /// Whether there is a solution in rationals. Taking the lowest variables first ends cycling.
    fn relax(&mut self) -> Result<bool, GaveUp> {
        if self.variables.iter().any(|variable| variable.least > variable.most) {
            return Ok(false);
        }
        for column in 0..self.free.len() {
            self.shift(column, &self.shortfall(self.free[column]));
        }
        loop {
            self.work += 100 + self.rows.len() * self.free.len();
            if self.work > MAX_WORK {
                return Err(too_hard());
            }
            let broken =
                (0..self.rows.len()).filter(|&row| !self.shortfall(self.basic[row]).is_zero());
            let Some(row) = broken.min_by_key(|&row| self.basic[row]) else { return Ok(true) };
            let shortfall = self.shortfall(self.basic[row]);
            let can_help = |&column: &usize| {
                let (factor, Variable { value, least, most }) =
                    (&self.rows[row][column], &self.variables[self.free[column]]);
                let must_rise = factor.is_positive() == shortfall.is_positive();
                !factor.is_zero() && if must_rise { value < most } else { value > least }
            };
            let Some(column) =
                (0..self.free.len()).filter(can_help).min_by_key(|&column| self.free[column])
            else {
                return Ok(false);
            };
            self.shift(column, &(shortfall / &self.rows[row][column]));
            self.pivot(row, column);
        }
    }

    /// What must be added to a variable to bring it within its bounds.
    fn shortfall(&self, variable: usize) -> BigRational {
        let Variable { value, least, most } = &self.variables[variable];
        value.clamp(least, most) - value
    }

    fn shift(&mut self, column: usize, by: &BigRational) {
        if !by.is_zero() {
            self.variables[self.free[column]].value += by;
            for (row, &basic) in self.rows.iter().zip(&self.basic) {
                self.variables[basic].value += &row[column] * by;
            }
        }
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut solved = std::mem::take(&mut self.rows[row]);
        let divisor = -std::mem::replace(&mut solved[column], -BigRational::one());
        solved.iter_mut().for_each(|factor| *factor /= &divisor);
        for other in self
            .rows
            .iter_mut()
            .filter(|other| other.get(column).is_some_and(|factor| !factor.is_zero()))
        {
            let scale = std::mem::take(&mut other[column]);
            for (factor, term) in other.iter_mut().zip(&solved).filter(|(_, term)| !term.is_zero())
            {
                *factor += &scale * term;
            }
        }
        self.rows[row] = solved;
        std::mem::swap(&mut self.basic[row], &mut self.free[column]);
    }
}
