# pre-commit sets unstaged changes aside itself, so these hooks take file names and not --staged.
# require_serial keeps the files in one run, as their types depend on each other.
# --since HEAD keeps to the lines that the commit changes. A later --since in `args` replaces it.

- id: typeinsert
  name: typeinsert
  description: Write the missing types into Java source
  entry: typeinsert --write --force-exclude --since HEAD
  language: node
  files: \.java?$
  require_serial: true

- id: typeinsert-check
  name: typeinsert (check)
  description: Fail if Java source lacks types that typeinsert would write
  entry: typeinsert --check --force-exclude --since HEAD
  language: node
  files: \.java?$
  require_serial: true
