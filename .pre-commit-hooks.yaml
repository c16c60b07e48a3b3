# Serial, since each process would read the whole project again.
- id: rblint
  name: rblint
  description: Find the Ruby bugs that come from where a name lives.
  entry: rblint check
  language: node
  types: [ruby]
  require_serial: true

- id: rblint-fix
  name: rblint --fix
  description: Apply rblint's safe fixes, and report what is left.
  entry: rblint check --fix
  language: node
  types: [ruby]
  require_serial: true
