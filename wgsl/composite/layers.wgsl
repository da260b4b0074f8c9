// The layer buffer: for each sample of the rows and columns being drawn, its nearest translucent
// fragments. It holds a header for every sample, then entry 0 for every sample, and so on. An entry
// is a depth and a key until it is shaded, and then a colour.
#include ../common/samples.wgsl

/// How many translucent layers a sample composites.
const MAX_LAYERS = 8u;
/// The entry after those is the solid surface behind them.
const LAYER_ENTRIES = 9u;
const SOLID_ENTRY = MAX_LAYERS;

/// In a header while fragments are collected: the sample had too many, and is being tried again.
/// The other bits count its fragments.
const RETRYING = 0x80000000u;
/// Once the entries are sorted, the count is at most MAX_LAYERS + 1, and the bits from here up
/// mark those that have been shaded.
const SHADED_SHIFT = 8u;

fn headerIndex(sample: Sample) -> u32 {
  let place = sample.pixel - drawnCorner();
  return (place.y * drawnSize().x + place.x) * SAMPLES + sample.number;
}

/// Of the first of the entry's two words.
fn entryIndex(header: u32, entry: u32) -> u32 {
  let headers = drawnSize().x * drawnSize().y * SAMPLES;
  return headers + 2 * (entry * headers + header);
}

fn sortedCount(header: u32) -> u32 {
  return header & ((1u << SHADED_SHIFT) - 1);
}
