// The depth test for stages in which invocations race for a pixel. Portable WebGPU has no 64-bit
// atomic, so one dispatch settles depths and a second, over the same fragments, settles keys.
#include discard.wgsl

/// False in the first dispatch, true in the second.
#variant CLAIM: bool

struct SharedPixel {
  depth: atomic<u32>,
  key: atomic<u32>,
}

/// The primitive that a fragment belongs to. The first dispatch needs it only to filter.
struct Owner {
  key: u32,
  draw: u32,
}

/// Two pipelines might round an alpha differently, so cut-outs use one for both dispatches.
fn isClaiming() -> bool {
  return CLAIM || (CUTOUT && job.claim != 0);
}

// Both of these keep a maximum. A plain exchange nearly always does, and on SwiftShader it is ten
// times as fast as atomicMax. Whoever displaces a higher value puts it back.

/// For a depth that was not behind the pixel's a moment ago.
fn raiseDepth(index: u32, depth: u32) {
  let pixel = &pixels[index];
  let old = atomicExchange(&pixel.depth, depth);
  if old > depth {
    atomicMax(&pixel.depth, old);
  }
  if old < depth {
    // The key of an earlier batch belongs to the depth that has just lost.
    atomicStore(&pixel.key, 0);
  }
}

fn claimPixel(index: u32, depth: u32, key: u32) {
  let pixel = &pixels[index];
  if depth == atomicLoad(&pixel.depth) {
    let old = atomicExchange(&pixel.key, key);
    if old > key {
      atomicMax(&pixel.key, old);
    }
  }
}

/// Returns whether the fragment may own the pixel.
fn writePixel(place: vec2u, depth: u32, owner: Owner) -> bool {
  let index = pixelIndex(place);
  var inFront = depth >= atomicLoad(&pixels[index].depth);
  if isFiltered() && inFront {
    inFront = keepsFragment(owner.draw, place, depth, owner.key);
  }
  if inFront {
    if isClaiming() {
      claimPixel(index, depth, owner.key);
    } else {
      raiseDepth(index, depth);
    }
  }
  return inFront;
}
