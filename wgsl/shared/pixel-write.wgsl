// The depth test for stages in which invocations race for a pixel. Portable WebGPU has no 64-bit
// atomic, so one dispatch settles depths and a second, over the same fragments, settles keys.

/// False in the first dispatch, true in the second.
override CLAIM = false;

struct SharedPixel {
  depth: atomic<u32>,
  key: atomic<u32>,
}

@group(0) @binding(11) var<storage, read_write> pixels: array<SharedPixel>;

/// Returns whether the fragment may own the pixel.
fn writePixel(index: u32, depth: u32, key: u32) -> bool {
  let pixel = &pixels[index];
  if depth < atomicLoad(&pixel.depth) {
    return false;
  }
  if CLAIM {
    atomicMax(&pixel.key, key);
  } else if atomicMax(&pixel.depth, depth) < depth {
    // The key of an earlier batch belongs to the depth that has just lost.
    atomicStore(&pixel.key, 0);
  }
  return true;
}
