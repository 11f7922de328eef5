//! Puts the `dlcheck` command in `OUT_DIR`, where `pyproject.toml` takes it into the wheel.
//!
//! maturin builds a module or a binary, never both. `DLCHECK_COMMAND` names a binary that is already
//! built; otherwise Cargo builds it here, with the main crate's own profile and lock file.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-env-changed=DLCHECK_COMMAND");
    if env::var_os("CARGO_FEATURE_COMMAND").is_none() {
        return Ok(());
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let name =
        if env::var("CARGO_CFG_TARGET_OS")? == "windows" { "dlcheck.exe" } else { "dlcheck" };
    let binary = match env::var_os("DLCHECK_COMMAND") {
        Some(given) => {
            println!("cargo::rerun-if-changed={}", given.display());
            given.into()
        }
        None => build(&out.join("command"))?.join(name),
    };
    fs::copy(binary, out.join(name))?;
    Ok(())
}

/// Gives the folder that holds the binary.
fn build(target_folder: &Path) -> Result<PathBuf, Box<dyn Error>> {
    for input in ["../Cargo.toml", "../Cargo.lock", "../grammars", "../src"] {
        println!("cargo::rerun-if-changed={input}");
    }
    let (target, profile) = (env::var("TARGET")?, env::var("PROFILE")?);
    let mut cargo = Command::new(env::var("CARGO")?);
    cargo.args(["build", "--locked", "--manifest-path", "../Cargo.toml", "--bin", "dlcheck"]);
    cargo.args(["--target", &target, "--target-dir"]).arg(target_folder);
    cargo.args((profile == "release").then_some("--release"));
    if !cargo.status()?.success() {
        return Err("the dlcheck command did not build".into());
    }
    Ok(target_folder.join(target).join(profile))
}
