//! Independent tests on every core.
//!
//! Invariant: results come back in the order of the items. Each thread has a tableau of its own,
//! so what a test guesses may vary between runs, but what it proves cannot.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use rayon::prelude::*;

use crate::budget::GaveUp;
use crate::tableau::Tableau;
use crate::thresholds::Thresholds;

pub(super) fn map<Item: Sync, Output: Send>(
    tableau: &mut Tableau,
    items: &[Item],
    test: impl Fn(&mut Tableau, &Item) -> Result<Output, GaveUp> + Sync,
) -> Result<Vec<Output>, GaveUp> {
    let (start, mut outputs) = (Instant::now(), Vec::with_capacity(items.len()));
    let Thresholds { warm_up, worth_sharing, worth_copying, tests_per_batch, .. } =
        *tableau.budget.thresholds;
    let mut copies_wanted = 0;
    while let Some(item) = items.get(outputs.len()) {
        outputs.push(test(tableau, item)?);
        let (spent, left) = (start.elapsed(), (items.len() - outputs.len()) as f64);
        let ahead = spent.mul_f64(left / outputs.len() as f64);
        copies_wanted = ahead.div_duration_f64(worth_copying) as usize / tableau.size().max(1);
        if spent > warm_up && ahead > worth_sharing && copies_wanted > 0 {
            break;
        }
    }
    let batches: Vec<&[Item]> = items[outputs.len()..].chunks(tests_per_batch).collect();
    if batches.is_empty() {
        return Ok(outputs);
    }
    let threads = rayon::current_num_threads().min(batches.len()).min(1 + copies_wanted);
    let mut copies: Vec<Tableau> = (1..threads).map(|_| tableau.fork()).collect();
    let next = AtomicUsize::new(0);
    let work = |tableau: &mut Tableau| {
        let places = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let run = |place: usize| {
            let outputs = batches[place].iter().map(|item| test(tableau, item));
            Ok((place, outputs.collect::<Result<Vec<Output>, GaveUp>>()?))
        };
        places
            .take_while(|&place| place < batches.len())
            .map(run)
            .collect::<Result<Vec<_>, GaveUp>>()
    };
    let workers: Vec<&mut Tableau> = copies.iter_mut().chain([&mut *tableau]).collect();
    let done: Vec<_> = workers.into_par_iter().map(work).collect::<Result<_, _>>()?;
    copies.iter().for_each(|copy| tableau.join(copy));
    let mut done: Vec<(usize, Vec<Output>)> = done.into_iter().flatten().collect();
    done.sort_unstable_by_key(|&(place, _)| place);
    outputs.extend(done.into_iter().flat_map(|(_, batch)| batch));
    Ok(outputs)
}
