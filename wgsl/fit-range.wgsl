// Finds the range of the frame's depths. One invocation a pixel.
#include shared/frame.wgsl
#include shared/pixels.wgsl
#include shared/range.wgsl

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.size) {
    return;
  }
  let stored = pixels[pixelIndex(id.xy)];
  if stored.key != 0 && ~stored.depth > atomicLoad(&range.lowest) {
    atomicMax(&range.lowest, ~stored.depth);
  }
  if stored.depth > atomicLoad(&range.highest) {
    atomicMax(&range.highest, stored.depth);
  }
}
