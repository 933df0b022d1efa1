# Not yet run on GitHub. test/cli/ci.test.ts runs its last step under bash.
name: Skillwright
description: Finds the silent faults in skills and rules for coding agents. Needs Node 20 or later.
branding:
  icon: check-circle
  color: blue

inputs:
  paths:
    description: The files or folders to check, one on each line.
    default: .
  max-warnings:
    description: Fail past this many warnings. By default only errors fail.
    default: ''
  sarif-file:
    description: Also write the findings to this file, as SARIF.
    default: ''

runs:
  using: composite
  steps:
    - name: Build Skillwright
      shell: bash
      run: node "$GITHUB_ACTION_PATH/scripts/prepare.mjs"

    - name: Check skills and rules
      shell: bash
      # Inputs go through the environment, so that the shell never reads one as code.
      env:
        PATHS: ${{ inputs.paths }}
        MAX_WARNINGS: ${{ inputs.max-warnings }}
        SARIF_FILE: ${{ inputs.sarif-file }}
      run: |
        check=(node "$GITHUB_ACTION_PATH/dist/cli.js" check)
        if [ -n "$MAX_WARNINGS" ]; then check+=("--max-warnings=$MAX_WARNINGS"); fi
        paths=(--)
        while IFS= read -r path; do
          if [ -n "$path" ]; then paths+=("$path"); fi
        done <<< "$PATHS"
        if [ -n "$SARIF_FILE" ]; then
          # Status 1 means findings, which the run below reports.
          "${check[@]}" --format sarif "${paths[@]}" > "$SARIF_FILE" || [ $? -eq 1 ]
        fi
        "${check[@]}" --format github "${paths[@]}"
