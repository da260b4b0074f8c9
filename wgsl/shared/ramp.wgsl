// A colour map from dark violet through teal to yellow. It is a straight line in the lightness and
// hue of Oklab, so equal steps in value look equal, also in grey.

const RAMP_LIGHTNESS = vec2f(0.3, 0.93);
const RAMP_CHROMA = vec2f(0.09, 0.15);
const RAMP_HUE_DEGREES = vec2f(305, 100);

/// Linear rgb for t from 0 to 1.
fn ramp(t: f32) -> vec3f {
  let weights = vec2f(1 - saturate(t), saturate(t));
  let hue = radians(dot(RAMP_HUE_DEGREES, weights));
  let ab = dot(RAMP_CHROMA, weights) * vec2f(cos(hue), sin(hue));
  // Björn Ottosson's matrices.
  let cones = dot(RAMP_LIGHTNESS, weights) + ab.x * vec3f(0.3963378, -0.1055613, -0.0894842)
    + ab.y * vec3f(0.2158038, -0.0638542, -1.2914855);
  return mat3x3f(
    4.0767417, -1.268438, -0.0041961,
    -3.3077116, 2.6097574, -0.7034186,
    0.2309699, -0.3413194, 1.7076147,
  ) * (cones * cones * cones);
}
