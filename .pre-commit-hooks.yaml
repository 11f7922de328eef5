- id: dlcheck
  name: dlcheck
  description: Check the taxonomy in a repository's Markdown pages and .dl files.
  language: rust
  entry: dlcheck check
  # A base spans files, so the hook checks all of it, whichever of them changed.
  args: [.]
  pass_filenames: false
  always_run: true
