name: rblint
description: Find the Ruby bugs that come from where a name lives, and annotate the pull request with them.
branding:
  icon: search
  color: red

inputs:
  paths:
    description: Files and folders to report on, separated by spaces or lines. Quote a path that holds a space.
    default: .
  args:
    description: Further arguments, such as `--fail-level error`.
    default: ''
  working-directory:
    description: The folder to run in.
    default: .

runs:
  using: composite
  steps:
    - name: Build rblint
      shell: bash
      run: '[ -f "$GITHUB_ACTION_PATH/dist/launch.cjs" ] || node "$GITHUB_ACTION_PATH/scripts/prepare.js"'
    # The inputs travel in the environment, so that no shell ever reads them.
    - name: Run rblint
      shell: bash
      env:
        RBLINT_PATHS: ${{ inputs.paths }}
        RBLINT_ARGS: ${{ inputs.args }}
        RBLINT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
      run: node -e 'require(`${process.env.GITHUB_ACTION_PATH}/dist/launch.cjs`).loadCommand().action()'
