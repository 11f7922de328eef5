//! Which file a snippet's path means.
//!
//! Invariant: no file outside the allowed folders is read, or changes the outcome by being there.

use std::path::{Component, Path, PathBuf};

use super::snippet::Root;
use crate::syntax::{LoadOptions, decode, paths};

/// The first file that the path leads to from a folder that its generator may start from. If there
/// is none, the likeliest place for it.
pub(super) fn locate(options: &LoadOptions, folder: &Path, root: Root, written: &str) -> PathBuf {
    let files = &options.files;
    let is_there = |path: &PathBuf| files.is_file(path) && options.allows(path);
    let above = if root == Root::Page { Vec::new() } else { folders_above(options, folder) };
    let holding = |names: &[&str]| {
        let mut paths =
            above.iter().flat_map(|it| names.iter().map(move |name| (it, it.join(name))));
        paths.find(|(_, path)| files.kind(path).is_some() && options.allows(path))
    };
    let mut starts: Vec<PathBuf> = match root {
        Root::Page => vec![folder.to_owned()],
        Root::MkDocs => {
            holding(&["mkdocs.yml", "mkdocs.yaml"]).map_or(Vec::new(), |(site, file)| {
                let settings = decode::file(&file, options).map(|it| it.text).unwrap_or_default();
                base_paths(&settings).map(|path| site.join(path)).chain([site.clone()]).collect()
            })
        }
        Root::Sphinx => Vec::from_iter(holding(&["conf.py"]).map(|(site, _)| site.clone())),
        Root::VitePress => Vec::from_iter(holding(&[".vitepress"]).map(|(site, _)| site.clone())),
        Root::Above => Vec::new(),
    };
    starts.extend(above);
    let mut candidates = starts.iter().map(|start| paths::included(files, start, written));
    let likeliest = candidates.clone().next();
    candidates.find(is_there).or(likeliest).unwrap_or_else(|| folder.join(written))
}

/// The folder and those above it, nearest first, as far as its repository goes.
fn folders_above(options: &LoadOptions, folder: &Path) -> Vec<PathBuf> {
    let height = options.files.real_path(folder).map_or(1, |real| real.components().count());
    let (mut folders, mut folder) = (Vec::new(), folder.to_owned());
    while folders.len() < height {
        folders.push(folder.clone());
        if options.files.kind(&folder.join(".git")).is_some() {
            break;
        } else if matches!(folder.components().next_back(), Some(Component::Normal(_))) {
            folder.pop();
        } else {
            folder.push("..");
        }
    }
    folders
}

/// The values of `base_path` in MkDocs's settings, which may be one, `[a, b]` or a list in lines.
fn base_paths(settings: &str) -> impl Iterator<Item = &str> {
    let mut lines = settings.lines().map(str::trim);
    let first = lines.find_map(|line| line.strip_prefix("base_path:"));
    let items = lines.map_while(move |line| line.strip_prefix("- ").filter(|_| first == Some("")));
    let values = first.into_iter().chain(items).flat_map(|line| {
        line.split(" #").next().unwrap_or_default().split([',', '[', ']', ' ', '"', '\''])
    });
    values.filter(|value| !value.is_empty() && !value.starts_with('!')).map(|value| match value {
        "$docs_dir" => "docs",
        _ => value.strip_prefix("$config_dir").map_or(value, |rest| rest.trim_start_matches('/')),
    })
}
