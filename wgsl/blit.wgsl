// The only render pass: copies the picture to the canvas with one triangle that covers it.
#include shared/frame.wgsl

@group(0) @binding(12) var<storage> colors: array<u32>;

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(f32(corner & 1) * 4 - 1, f32(corner & 2) * 2 - 1, 0, 1);
}

@fragment
fn main(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let color = unpack4x8unorm(colors[pixelIndex(vec2u(position.xy))]);
  return vec4f(color.rgb * color.a, color.a);
}
