// What may discard a fragment before its depth test. A pipeline leaves out what it does not use.
#include material.wgsl

/// Discard where alpha is below the cut-off.
override CUTOUT = false;
/// Discard what is not behind the layer in `ceiling`.
override PEEL = false;
/// Discard everything, and count it in `ceiling`.
override COUNT = false;

/// A depth and a key for each pixel.
@group(0) @binding(14) var<storage, read_write> ceiling: array<atomic<u32>>;

fn isFiltered() -> bool {
  return CUTOUT || PEEL || COUNT;
}

fn isCutOut(drawIndex: u32, pixel: vec2u, key: u32) -> bool {
  let draw = draws[drawIndex];
  let primitive = loadPrimitive(draw, key);
  let point = surfaceAt(draw, primitive, pixel);
  let uv = texturePoint(loadUvs(draw.uvs, primitive), point);
  return baseColor(draw, primitive, point, uv).a < draw.alphaCutoff;
}

fn keepsFragment(drawIndex: u32, pixel: vec2u, depth: u32, key: u32) -> bool {
  if COUNT {
    atomicAdd(&ceiling[2 * pixelIndex(pixel)], 1);
    return false;
  }
  if PEEL {
    let word = 2 * pixelIndex(pixel);
    if !beats(vec2u(atomicLoad(&ceiling[word]), atomicLoad(&ceiling[word + 1])), vec2u(depth, key)) {
      return false;
    }
  }
  if CUTOUT {
    return !isCutOut(drawIndex, pixel, key);
  }
  return true;
}
