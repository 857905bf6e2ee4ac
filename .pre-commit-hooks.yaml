# For the pre-commit framework. A change to one file can break another, so each hook checks the
# whole project, with the project's own settings.
- id: phlat
  name: phlat
  description: Checks the project with the phlat that Composer installed.
  entry: vendor/bin/phlat check
  language: system
  types: [php]
  pass_filenames: false
- id: phlat-system
  name: phlat
  description: Checks the project with the phlat on the PATH.
  entry: phlat check
  language: system
  types: [php]
  pass_filenames: false
