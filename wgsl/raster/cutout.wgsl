// The alpha test, which discards a fragment before it reaches a sample.
#include ../common/batch.wgsl
#include ../common/material.wgsl
#include ../common/samples.wgsl

#variant CUTOUT: bool

/// The primitive that a fragment belongs to.
struct Owner {
  key: u32,
  draw: u32,
}

/// Whether a draw waits for the dispatch that binds its textures.
fn isOfOtherBank(drawIndex: u32) -> bool {
#if CUTOUT
  return loadDraw(drawIndex).bank != job.bank;
#else
  return false;
#end
}

fn isCutOut(owner: Owner, sample: Sample) -> bool {
#if CUTOUT
  let draw = loadDraw(owner.draw);
  let material = materialOf(draw);
  let primitive = loadPrimitive(draw, owner.key);
  let point = surfaceAt(draw, primitive, sample);
  let color = baseColor(draw, material, loadAttributes(draw, primitive), point, point);
  return color.a < material.alphaCutoff;
#else
  return false;
#end
}
