packages:
  - packages/*
  - apps/*
  - examples

# Any script installs what it needs first, so one command works in a fresh clone.
verifyDepsBeforeRun: install

# A native helper of BullMQ's serialiser, which works without it.
overrides:
  msgpackr-extract: "-"

# Its binary comes in a package of its own; the install script is only a shortcut.
allowBuilds:
  esbuild: false

# The scheduler finds the cluster by its name when a caller gives only a URL. It cannot depend on it: that is a cycle.
publicHoistPattern:
  - "@ripsaw/cluster"
