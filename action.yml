name: dlcheck
description: Check a repository's taxonomy, and summarise how a pull request changes its meaning.
branding:
  icon: check-circle
  color: green

inputs:
  paths:
    description: The files and folders to check, one a line. By default, those of dlcheck.toml.
    default: ""
  base:
    description: The commit to compare with. If it is empty, nothing is compared.
    default: ${{ github.event.pull_request.base.sha }}
  timeout:
    description: The seconds after which each command gives up.
    default: "300"
  wheel:
    description: The path or URL of a dlcheck wheel. By default the action builds its own commit once, and caches that.
    default: ""

runs:
  using: composite
  steps:
    - id: version
      name: Identify the build
      shell: bash
      env:
        WHEEL: ${{ inputs.wheel }}
      run: |
        cd "$GITHUB_ACTION_PATH"
        sources=$(find Cargo.toml Cargo.lock grammars src -type f | LC_ALL=C sort | git hash-object --stdin-paths)
        echo "key=$(printf '%s\n' "$sources" "$WHEEL" | git hash-object --stdin)" >>"$GITHUB_OUTPUT"
        echo "$RUNNER_TEMP/dlcheck/bin" >>"$GITHUB_PATH"
    - id: cache
      if: inputs.wheel == ''
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/dlcheck
        key: dlcheck-${{ runner.os }}-${{ runner.arch }}-${{ steps.version.outputs.key }}
    - id: install
      name: Install dlcheck
      if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        WHEEL: ${{ inputs.wheel }}
      run: |
        if [ -n "$WHEEL" ]; then
          python3 -m pip install --quiet --no-deps --target "$RUNNER_TEMP/dlcheck" -- "$WHEEL"
        else
          cargo install --locked --path "$GITHUB_ACTION_PATH" --root "$RUNNER_TEMP/dlcheck"
        fi
    # Saved here rather than at the end of the job, which a finding would fail.
    - if: inputs.wheel == '' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/dlcheck
        key: ${{ steps.cache.outputs.cache-primary-key }}
    - id: diff
      name: Summarise the change of meaning
      if: inputs.base != ''
      shell: bash
      env:
        PATHS: ${{ inputs.paths }}
        BASE: ${{ inputs.base }}
        TIMEOUT: ${{ inputs.timeout }}
      run: |
        paths=()
        while IFS= read -r path; do [ -z "$path" ] || paths+=("$path"); done <<<"$PATHS"
        git cat-file -e --end-of-options "$BASE" 2>/dev/null ||
          git fetch --quiet --depth=1 --end-of-options origin "$BASE" || true
        # A change exits 1, and is no failure. Whatever else is wrong, the check reports it too.
        dlcheck diff --against="$BASE" --format markdown --timeout="$TIMEOUT" -- "${paths[@]}" \
          >>"$GITHUB_STEP_SUMMARY" || [ $? = 1 ] ||
          echo "dlcheck could not compare the two versions; the job's log says why." >>"$GITHUB_STEP_SUMMARY"
    - id: check
      name: Check the taxonomy
      shell: bash
      env:
        PATHS: ${{ inputs.paths }}
        TIMEOUT: ${{ inputs.timeout }}
      run: |
        paths=()
        while IFS= read -r path; do [ -z "$path" ] || paths+=("$path"); done <<<"$PATHS"
        dlcheck check --format github --timeout="$TIMEOUT" -- "${paths[@]}"
