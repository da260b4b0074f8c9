// What occlusion culling keeps for one camera.
#include ../common/lens.wgsl

/// The finest grid of the depth pyramid.
const FINEST_PYRAMID = 2u;
/// A bit for as many slots as 32-bit ids allow.
const SEEN_WORDS = 1048576u;

struct Occlusion {
  /// A bit a slot: visible in the last frame.
  seen: array<atomic<u32>, SEEN_WORDS>,
  /// The farthest depth in each cell of the frame's grids.
  pyramid: array<u32>,
}

/// The farthest depth among a pixel's samples.
fn farthestIn(index: u32) -> u32 {
  if SAMPLES == 1 {
    return pixels[index].depth;
  }
  let first = index * SAMPLES;
  let upper = min(pixels[first].depth, pixels[first + 1].depth);
  return min(upper, min(pixels[first + 2].depth, pixels[first + 3].depth));
}
