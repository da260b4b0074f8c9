// The lowest and highest depth in the frame.

struct Range {
  /// Complemented, so that a cleared buffer is an empty range.
  lowest: atomic<u32>,
  highest: atomic<u32>,
}

@group(0) @binding(13) var<storage, read_write> range: Range;

fn fractionOfRange(value: f32) -> f32 {
  let lowest = bitcast<f32>(~atomicLoad(&range.lowest));
  let span = bitcast<f32>(atomicLoad(&range.highest)) - lowest;
  return select(0.5, (value - lowest) / span, span > 0);
}
