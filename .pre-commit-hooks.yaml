# rblint picks its own files from those that it is given. It always runs, since pre-commit names no deleted file, and
# serially, since each process would read the whole project again.
- id: rblint
  name: rblint
  description: Find the Ruby bugs that come from where a name lives.
  entry: rblint check --pre-commit
  language: node
  types: [text]
  always_run: true
  require_serial: true

- id: rblint-fix
  name: rblint --fix
  description: Apply rblint's safe fixes, and report what is left.
  entry: rblint check --pre-commit --fix
  language: node
  types: [text]
  always_run: true
  require_serial: true
