name: JSON Schema annotation tests
description: Checks a folder of annotation tests, or runs them against an implementation.

inputs:
  paths:
    description: >-
      Test files and folders, one a line. The default is annotations/tests for a check, and the
      bundled suite for a run.
  adapter:
    description: A built-in adapter, or the path of a module. Without any adapter, files are checked.
  adapter-command:
    description: A program that speaks Bowtie's protocol.
  known-failures:
    description: The file of results that are expected to fail.
  reporter:
    description: The form of the report.
    default: github
  preset:
    description: For a check, the conventions to apply as well. The only preset is official.
  rules:
    description: For a check, the levels of rules, one a line, such as duplicate-data=error.
  args:
    description: More arguments, one a line, such as --strict or --dialect=2020-12.
  runtime:
    description: node (20 or later, with npm) or deno. It must be on the PATH.
    default: node
  working-directory:
    description: The folder that paths are relative to.
    default: .

runs:
  using: composite
  steps:
    - shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs reach the script only as variables, so that none can be taken for code.
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_ADAPTER: ${{ inputs.adapter }}
        INPUT_ADAPTER_COMMAND: ${{ inputs.adapter-command }}
        INPUT_KNOWN_FAILURES: ${{ inputs.known-failures }}
        INPUT_REPORTER: ${{ inputs.reporter }}
        INPUT_PRESET: ${{ inputs.preset }}
        INPUT_RULES: ${{ inputs.rules }}
        INPUT_ARGS: ${{ inputs.args }}
        INPUT_RUNTIME: ${{ inputs.runtime }}
      run: |
        cannot_run() { echo "::error::$1"; exit 2; }
        add_option() { if [[ -n $2 ]]; then args+=("--$1=$2"); fi; }
        add_lines() {
          while read -r line; do
            if [[ -n $line ]]; then args+=("${2-}$line"); fi
          done <<< "${1//$'\r'/}"
        }

        args=(check)
        if [[ -n $INPUT_ADAPTER$INPUT_ADAPTER_COMMAND$INPUT_KNOWN_FAILURES ]]; then args=(run); fi
        add_option adapter "$INPUT_ADAPTER"
        add_option adapter-command "$INPUT_ADAPTER_COMMAND"
        add_option known-failures "$INPUT_KNOWN_FAILURES"
        add_option reporter "$INPUT_REPORTER"
        add_option preset "$INPUT_PRESET"
        add_lines "$INPUT_RULES" --rule=
        add_lines "$INPUT_ARGS"
        args+=(--)
        add_lines "$INPUT_PATHS"

        case $INPUT_RUNTIME in
          node | deno) ;;
          *) cannot_run "The runtime input must be node or deno." ;;
        esac
        command -v "$INPUT_RUNTIME" > /dev/null ||
          cannot_run "$INPUT_RUNTIME is not on the PATH. Install it in an earlier step."

        home=$GITHUB_ACTION_PATH
        if [[ $INPUT_RUNTIME == deno ]]; then
          exec deno run --quiet --allow-all "$home/bin/annotation-tests.ts" "${args[@]}"
        fi
        if [[ ! -f $home/dist/annotation-tests.js ]]; then
          node "$home/scripts/build/main.js" || cannot_run "The program could not be built."
        fi
        exec node "$home/dist/annotation-tests.js" "${args[@]}"
