// What may discard a fragment before its depth test. A pipeline leaves out what it does not use.
#include ../common/batch.wgsl
#include ../common/material.wgsl

/// Discard where alpha is below the cut-off.
#variant CUTOUT: bool
/// Discard what is not behind the layer in `ceiling`.
#variant PEEL: bool
/// Discard everything, and count it in `ceiling`.
#variant COUNT: bool

fn isFiltered() -> bool {
  return CUTOUT || PEEL || COUNT;
}

/// Whether a draw waits for the dispatch that binds its textures.
fn isOfOtherBank(drawIndex: u32) -> bool {
  return CUTOUT && loadDraw(drawIndex).bank != job.bank;
}

fn isCutOut(drawIndex: u32, pixel: vec2u, key: u32) -> bool {
  let draw = loadDraw(drawIndex);
  let primitive = loadPrimitive(draw, key);
  let point = surfaceAt(draw, primitive, pixel);
  let uv = texturePoint(loadUvs(draw.uvs, primitive), point);
  let material = loadMaterial(draw);
  return baseColor(draw, material, primitive, point, uv).a < material.alphaCutoff;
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
