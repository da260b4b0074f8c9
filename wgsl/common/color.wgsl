// The frame's picture: sRGB rgba, a byte each, with straight alpha.

fn encodeColor(linear: vec4f) -> u32 {
  let rgb = linear.rgb;
  // 1.055 c^(1/2.4) - 0.055 to within 1/1000 of a step, at a third of pow()'s cost on SwiftShader.
  let r = sqrt(sqrt(select(abs(rgb), vec3f(1), rgb > vec3f(1))));
  let high = ((0.06318411 * r - 0.298347) * r + 0.62500223) * r - 0.8265458;
  let curve = ((high * r + 1.35427896) * r + 0.14220608) * r - 0.05977611;
  // Packing clamps to [0, 1].
  return pack4x8unorm(vec4f(select(curve, 12.92 * rgb, rgb <= vec3f(0.0031308)), linear.a));
}
