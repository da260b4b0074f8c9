// The fragments of small primitives that were in front when they were drawn. Settling keys from
// this list is cheaper than rasterizing again. The invocations of a batch share its room equally.
#include batch.wgsl

/// The bits of `place` from here up say which of its invocation's primitives it belongs to.
const PRIMITIVE_SHIFT = 28u;

struct Fragment {
  /// The pixel's index, in the low bits.
  place: u32,
  depth: u32,
}

@group(0) @binding(15) var<storage, read_write> fragments: array<Fragment>;

/// An invocation's fragments lie WORKGROUP apart, so that neighbours write side by side.
fn firstFragment(invocation: u32) -> u32 {
  let lane = invocation & (WORKGROUP - 1);
  return (invocation - lane) * batch.fragmentsEach + lane;
}
