// The frame's picture: sRGB rgba, a byte each, with straight alpha.

@group(0) @binding(12) var<storage, read_write> colors: array<u32>;

fn encodeColor(linear: vec4f) -> u32 {
  let rgb = saturate(linear.rgb);
  let curve = 1.055 * pow(max(rgb, vec3f(0.003)), vec3f(1 / 2.4)) - 0.055;
  return pack4x8unorm(vec4f(select(curve, 12.92 * rgb, rgb <= vec3f(0.0031308)), linear.a));
}
