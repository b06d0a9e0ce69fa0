packages:
  - packages/*
  - apps/*
  - examples

# Any script installs what it needs first, so one command works in a fresh clone.
verifyDepsBeforeRun: install

# Its binary comes in a package of its own; the install script is only a shortcut.
allowBuilds:
  esbuild: false
