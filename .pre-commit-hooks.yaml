- id: bibxml-fmt
  name: bibxml fmt
  description: Give .bib files one layout.
  entry: bibxml fmt --in-place
  language: python
  files: '(?i)\.bib$'

- id: bibxml-check
  name: bibxml check
  description: Find the faults of .bib files, which are read together, with the macros and parents of the others.
  entry: bibxml check --strict --borrow .
  language: python
  files: '(?i)\.bib$'
  require_serial: true
