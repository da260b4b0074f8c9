// The depth test for stages in which invocations race for a pixel. Portable WebGPU has no 64-bit
// atomic, so one dispatch settles depths and a second, over the same fragments, settles keys.
#include fragment.wgsl

/// False in the first dispatch, true in the second.
override CLAIM = false;

struct SharedPixel {
  depth: atomic<u32>,
  key: atomic<u32>,
}

@group(0) @binding(11) var<storage, read_write> pixels: array<SharedPixel>;

/// The primitive that a fragment belongs to. The first dispatch needs it only to filter.
struct Owner {
  key: u32,
  draw: u32,
}

/// Two pipelines might round an alpha differently, so cut-outs use one for both dispatches.
fn isClaiming() -> bool {
  return CLAIM || (CUTOUT && job.claim != 0);
}

/// Returns whether the fragment may own the pixel.
fn writePixel(place: vec2u, depth: u32, owner: Owner) -> bool {
  let pixel = &pixels[pixelIndex(place)];
  if depth < atomicLoad(&pixel.depth) {
    return false;
  }
  if isFiltered() && !keepsFragment(owner.draw, place, depth, owner.key) {
    return false;
  }
  if isClaiming() {
    atomicMax(&pixel.key, owner.key);
  } else if atomicMax(&pixel.depth, depth) < depth {
    // The key of an earlier batch belongs to the depth that has just lost.
    atomicStore(&pixel.key, 0);
  }
  return true;
}
