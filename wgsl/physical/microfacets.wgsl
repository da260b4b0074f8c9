// The GGX distribution of glTF's BRDF. α is the square of the roughness.

const PI = 3.14159265;

fn distribution(alpha: f32, normalDotHalf: f32) -> f32 {
  let spread = normalDotHalf * normalDotHalf * (alpha * alpha - 1) + 1;
  return alpha * alpha / (PI * spread * spread);
}

/// Smith's height-correlated masking, over 4 (n·l)(n·v).
fn visibility(alpha: f32, toLight: f32, toEye: f32) -> f32 {
  let cosines = vec2f(toLight, toEye);
  return 0.5 / dot(cosines.yx, sqrt(mix(cosines * cosines, vec2f(1), alpha * alpha)));
}

/// Schlick's share of the way from the reflectance head-on to that at a grazing angle.
fn grazing(cosine: f32) -> f32 {
  let x = saturate(1 - cosine);
  return x * x * x * x * x;
}
