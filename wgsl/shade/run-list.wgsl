// The stretches of pixels that one dispatch of the shade stage has to colour.

/// A run is a column of this many pixels.
const RUN_LENGTH = 16u;

struct Run {
  /// Its first pixel, as a packed pair.
  start: u32,
  /// A bit for each pixel to shade.
  rows: u32,
}

struct Runs {
  next: atomic<u32>,
  count: u32,
  list: array<Run>,
}
