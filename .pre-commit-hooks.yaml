- id: dlcheck
  name: dlcheck
  description: Check the taxonomy in a repository's pages and files.
  language: rust
  entry: dlcheck check
  # A base spans files, so the hook checks all of it, whichever of them changed.
  args: [.]
  pass_filenames: false
  always_run: true

- id: dlcheck-installed
  name: dlcheck
  description: Check what dlcheck.toml names, with a dlcheck that pip or Cargo has already installed.
  language: system
  entry: dlcheck check
  pass_filenames: false
  always_run: true
