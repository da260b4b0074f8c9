// The frame's picture: sRGB rgba, a byte each, with straight alpha.

fn encodeColor(linear: vec4f) -> u32 {
  let rgb = linear.rgb;
  let curve = 1.055 * pow(abs(rgb), vec3f(1 / 2.4)) - 0.055;
  // Packing clamps to [0, 1].
  return pack4x8unorm(vec4f(select(curve, 12.92 * rgb, rgb <= vec3f(0.0031308)), linear.a));
}
