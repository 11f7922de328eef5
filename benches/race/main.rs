//! Times `dlcheck classify` beside whichever of Konclude and FaCT++ is installed, whole process.
//!
//! Invariant: a lead is given only over a peer whose taxonomy equals dlcheck's.

mod fact;
mod peers;
mod process;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::Parser;

use peers::Peer;
use process::{Cost, dlcheck};

const GENERATED: [(&str, usize); 6] = [
    ("structural", 1_000),
    ("structural", 10_000),
    ("el", 4_000),
    ("el", 40_000),
    ("alc", 1_000),
    ("alc", 10_000),
];

#[derive(Parser)]
struct Options {
    /// Bases, or folders of them [default: generated ones]
    paths: Vec<PathBuf>,
    /// How often each program runs; its best time counts
    #[arg(long, default_value_t = 3)]
    runs: usize,
    /// The seconds after which a run has no answer
    #[arg(long, default_value_t = 60)]
    timeout: u64,
    /// Race this build of dlcheck instead
    #[arg(long)]
    bin: Option<PathBuf>,
    /// Only measure this command
    #[arg(long, hide = true, num_args = 1.., allow_hyphen_values = true)]
    measure: Vec<OsString>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> io::Result<()> {
    let options = Options::parse();
    if let [program, arguments @ ..] = &options.measure[..] {
        return process::report_cost(program, arguments, options.timeout);
    }
    if let Some(binary) = &options.bin {
        _ = process::OTHER_BINARY.set(binary.canonicalize()?);
    }
    let scratch = tempfile::tempdir()?;
    let bases =
        if options.paths.is_empty() { generate(scratch.path())? } else { list(&options.paths)? };
    let peers: Vec<Peer> = Peer::ALL.into_iter().filter(|peer| peer.is_installed()).collect();
    let names: String = peers.iter().map(|peer| format!(" {} |", peer.name())).collect();
    println!("| base | dlcheck |{names} lead |\n|{}", " --- |".repeat(peers.len() + 3));
    let mut leads = Vec::new();
    for base in &bases {
        let (cells, lead) = race(base, &peers, &options)?;
        let name = base.file_name().unwrap_or_default().display();
        let shown = lead.map_or("unconfirmed".into(), |lead| format!("{lead:.1}"));
        println!("| {name} | {} | {shown} |", cells.join(" | "));
        leads.extend(lead);
    }
    if let Some(least) = leads.iter().copied().reduce(f64::min) {
        let mean = (leads.iter().map(|lead| lead.ln()).sum::<f64>() / leads.len() as f64).exp();
        println!("\nLead over the faster peer: geometric mean {mean:.1}, least {least:.1}.");
    }
    Ok(())
}

fn generate(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let write = |(logic, size): (&str, usize)| {
        let (path, size) = (folder.join(format!("{logic}-{size}.dl")), size.to_string());
        let arguments = ["generate", "taxonomy", "--seed", "1", "--logic", logic, "--concepts"];
        let text = process::output(dlcheck().args(arguments).arg(size))?;
        fs::write(&path, text).map(|()| path)
    };
    GENERATED.into_iter().map(write).collect()
}

fn list(paths: &[PathBuf]) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if path.is_dir() {
            let entries = fs::read_dir(path)?.map(|entry| entry?.path().canonicalize());
            let mut found: Vec<PathBuf> = entries.collect::<io::Result<_>>()?;
            found.sort();
            files.extend(found.into_iter().filter(|file| file.is_file()));
        } else {
            files.push(path.canonicalize()?);
        }
    }
    Ok(files)
}

/// A cell for dlcheck and one for each peer, and the faster peer's time over dlcheck's.
fn race(base: &Path, peers: &[Peer], options: &Options) -> io::Result<(Vec<String>, Option<f64>)> {
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path();
    let mut ours = dlcheck();
    ours.args(["classify", "--format", "tsv"]).arg(base);
    let theirs = peers.iter().map(|peer| peer.prepare(base, folder).map_err(|_| "not converted"));
    let mut entrants: Vec<_> = [Ok(ours)].into_iter().chain(theirs).collect();
    let mut costs: Vec<Vec<Cost>> = vec![Vec::new(); entrants.len()];
    // They take turns, so that a busy moment does not fall on one of them alone.
    for _ in 0..options.runs.max(1) {
        for (entrant, costs) in entrants.iter_mut().zip(&mut costs) {
            let Ok(command) = entrant else { continue };
            match process::measure(command, folder, options.timeout)? {
                Some(cost) => costs.push(cost),
                None => *entrant = Err("no answer"),
            }
        }
    }
    for (peer, place) in peers.iter().zip(1..) {
        if entrants[0].is_ok() && entrants[place].is_ok() && !peer.agrees(folder).unwrap_or(false) {
            entrants[place] = Err("another answer");
        }
    }
    let best = |(entrant, costs): (Result<_, &'static str>, Vec<Cost>)| {
        entrant.and_then(|_| costs.into_iter().min_by_key(|cost| cost.time).ok_or("no answer"))
    };
    let results: Vec<Result<Cost, &str>> = entrants.into_iter().zip(costs).map(best).collect();
    let fastest_peer = results[1..].iter().flatten().map(|cost| cost.time).min();
    let lead = fastest_peer.zip(results[0].ok()).map(|(peer, us)| peer.div_duration_f64(us.time));
    let cell = |result: &Result<Cost, &str>| result.map_or_else(String::from, |it| it.to_string());
    Ok((results.iter().map(cell).collect(), lead))
}
