// What occlusion culling keeps for one camera.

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
