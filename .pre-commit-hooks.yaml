- id: bibxml-fmt
  name: bibxml fmt
  description: Give .bib files one layout.
  entry: bibxml fmt --in-place
  language: python
  files: '(?i)\.bib$'

- id: bibxml-check
  name: bibxml check
  description: Find the faults of .bib files, which are read together.
  entry: bibxml check --strict
  language: python
  files: '(?i)\.bib$'
  require_serial: true
