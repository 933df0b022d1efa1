- id: skillwright
  name: Skillwright
  description: Finds the silent faults in skills and rules for coding agents.
  language: node
  entry: skillwright check
  # An edit to one file can break another, so the whole library is checked.
  pass_filenames: false
  files: (^|/)(skills|rules|agents|commands|\.skillwright)/|\.(md|mdc)$|rules$
