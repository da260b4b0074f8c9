// Turns the sums into final colours. One invocation a pixel.
#include sums.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage> sums: array<Sum>;
@group(0) @binding(2) var<storage, read_write> colors: array<u32>;
@group(0) @binding(3) var<uniform> lighting: Lighting;
@group(0) @binding(4) var sky: texture_2d<f32>;
@group(0) @binding(5) var skySampler: sampler;
@group(0) @binding(6) var rays: texture_2d<u32>;

@compute @workgroup_size(8, 8)
fn resolveSums(@builtin(global_invocation_id) id: vec3u) {
  let pixel = id.xy + vec2u(0, frame.rows.x);
  if all(pixel < vec2u(frame.size.x, frame.rows.y)) {
    colors[pixelIndex(pixel)] = finishPixel(pixel, totalOf(sums[heldIndex(pixel)]));
  }
}
