// Closes a composited frame. One invocation a pixel.
#include sums.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage, read_write> colors: array<u32>;
@group(0) @binding(2) var<storage, read_write> sums: array<vec2u>;

/// Puts the background behind a sample's layers, and makes way for the next sample.
@compute @workgroup_size(8, 8)
fn closeSample(@builtin(global_invocation_id) id: vec3u) {
  if all(id.xy < frame.size) {
    addLayer(pixelIndex(id.xy), frame.clearColor);
    colors[pixelIndex(id.xy)] = 0;
  }
}

@compute @workgroup_size(8, 8)
fn closeFrame(@builtin(global_invocation_id) id: vec3u) {
  if all(id.xy < frame.size) {
    let sum = sumAt(pixelIndex(id.xy));
    let rgb = select(sum.rgb / sum.a, frame.clearColor.rgb, sum.a == 0);
    colors[pixelIndex(id.xy)] = encodeColor(vec4f(rgb, sum.a));
  }
}
