packages:
  - packages/*
  - apps/*

# Any script installs what it needs first, so one command works in a fresh clone.
verifyDepsBeforeRun: install
