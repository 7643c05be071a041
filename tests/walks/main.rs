//! Tests of stepping in place. They also run with `--cfg species_no_shortcuts`.

mod law;
mod long;
mod panics;
