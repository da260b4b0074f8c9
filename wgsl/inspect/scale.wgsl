// The number that a view shows at each pixel, and the scale on which it becomes a colour.
#include ../common/frame.wgsl

const HISTOGRAM_BINS = 64u;

// What a pixel of a measured view is.
const PLAIN = 0u;
const HATCHED = 1u;
/// A surface that has no such value, as one without UVs has no mip level.
const UNMEASURED = 2u;
const ABSENT = 3u;

#variant LOGARITHMIC: bool

struct Measured {
  value: f32,
  mark: u32,
}

/// The range is in sortable bits.
struct Scale {
  /// Complemented, so that a cleared buffer is an empty range.
  lowest: atomic<u32>,
  highest: atomic<u32>,
  /// What the colour map spans, as the paint stage reports it.
  shown: vec2f,
  histogram: array<atomic<u32>, HISTOGRAM_BINS>,
}

/// Bits that sort as the floats do, of either sign.
fn sortable(value: f32) -> u32 {
  let bits = bitcast<u32>(value);
  return select(bits | 0x80000000, ~bits, bits >= 0x80000000);
}

fn fromSortable(order: u32) -> f32 {
  return bitcast<f32>(select(~order, order & 0x7fffffff, order >= 0x80000000));
}
