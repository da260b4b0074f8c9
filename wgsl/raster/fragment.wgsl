// What becomes of a fragment: it meets the depth test, or it is counted, or kept as a layer.
//
// In the depth test invocations race for a sample. Portable WebGPU has no 64-bit atomic, so one
// dispatch settles depths and a second, over the same fragments, settles keys.
#include ../composite/collect.wgsl
#include cutout.wgsl

/// Whether to keep the nearest fragment. If not, COUNT chooses between counts and layers.
#variant NEAREST: bool
#variant COUNT: bool
/// Whether to keep a maximum by exchanges, as below.
#variant EXCHANGE: bool

struct SharedPixel {
  depth: atomic<u32>,
  key: atomic<u32>,
}

// On SwiftShader an exchange is ten times as fast as atomicMax, and nearly always does as well:
// whoever displaces a higher value puts it back. A GPU would wait for the exchange's result.

/// `seen` is what the sample held a moment ago, and is not nearer than `depth`.
fn raiseDepth(index: u32, depth: u32, seen: u32) {
  let pixel = &pixels[index];
  if depth > seen {
    // The key of an earlier batch belongs to the depth that has just lost.
    atomicStore(&pixel.key, 0);
  }
#if EXCHANGE
  let old = atomicExchange(&pixel.depth, depth);
  if old > depth {
    atomicMax(&pixel.depth, old);
  }
#else
  atomicMax(&pixel.depth, depth);
#end
}

fn raiseKey(index: u32, key: u32) {
  let pixel = &pixels[index];
#if EXCHANGE
  let old = atomicExchange(&pixel.key, key);
  if old > key {
    atomicMax(&pixel.key, old);
  }
#else
  atomicMax(&pixel.key, key);
#end
}

/// For the outputs that take every fragment.
fn gatherFragment(sample: Sample, depth: u32, owner: Owner) {
#if COUNT
  atomicAdd(&counts[2 * pixelIndex(sample.pixel)], 1);
#else
  collectLayer(sample, depth, owner);
#end
}

/// Whether this is the second dispatch, for a stage that uses one pipeline for both.
fn isClaimDispatch() -> bool {
  return NEAREST && job.claiming != 0;
}

/// `claiming` is false in the first dispatch and true in the second. Returns whether the fragment
/// may own the sample.
fn writeFragment(sample: Sample, depth: u32, owner: Owner, claiming: bool) -> bool {
#if NEAREST
  let index = sampleIndex(sample);
  let seen = atomicLoad(&pixels[index].depth);
  let inFront = depth >= seen && !isCutOut(owner, sample);
  if inFront {
    if claiming {
      raiseKey(index, owner.key);
    } else {
      raiseDepth(index, depth, seen);
    }
  }
  return inFront;
#else
  gatherFragment(sample, depth, owner);
  return false;
#end
}
