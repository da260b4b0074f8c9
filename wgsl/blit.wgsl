// The only render pass: copies the frame to a texture with one triangle that covers it.
#include common/frame.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage> colors: array<u32>;
@group(0) @binding(2) var<storage> pixels: array<Pixel>;

/// Whether the texture holds linear values, or encodes sRGB by itself.
#variant LINEAR: bool

@vertex
fn cover(@builtin(vertex_index) corner: u32) -> @builtin(position) vec4f {
  return vec4f(f32(corner & 1) * 4 - 1, f32(corner & 2) * 2 - 1, 0, 1);
}

/// Premultiplied.
@fragment
fn blitColor(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let stored = unpack4x8unorm(colors[pixelIndex(vec2u(position.xy))]);
  var rgb = stored.rgb;
  if LINEAR {
    rgb = select(pow((rgb + 0.055) / 1.055, vec3f(2.4)), rgb / 12.92, rgb <= vec3f(0.04045));
  }
  return vec4f(rgb * stored.a, stored.a);
}

@fragment
fn blitDepth(@builtin(position) position: vec4f) -> @builtin(frag_depth) f32 {
  return bitcast<f32>(pixels[pixelIndex(vec2u(position.xy))].depth);
}
