// A colour map from dark violet through teal to yellow. It is a straight line in the lightness and
// hue of Oklab, so equal steps in value look equal, also in grey.

const LOW_LIGHTNESS = 0.3;
const HIGH_LIGHTNESS = 0.93;
const LOW_CHROMA = 0.07;
const HIGH_CHROMA = 0.14;
/// In degrees.
const LOW_HUE = 305.0;
const HIGH_HUE = 100.0;

/// Linear rgb for t from 0 to 1.
fn ramp(t: f32) -> vec3f {
  let hue = radians(mix(LOW_HUE, HIGH_HUE, t));
  let ab = mix(LOW_CHROMA, HIGH_CHROMA, t) * vec2f(cos(hue), sin(hue));
  // Björn Ottosson's matrices.
  let cones =
    mix(LOW_LIGHTNESS, HIGH_LIGHTNESS, t) + ab.x * vec3f(0.3963378, -0.1055613, -0.0894842)
    + ab.y * vec3f(0.2158038, -0.0638542, -1.2914855);
  return mat3x3f(
    4.0767417, -1.268438, -0.0041961,
    -3.3077116, 2.6097574, -0.7034186,
    0.2309699, -0.3413194, 1.7076147,
  ) * (cones * cones * cones);
}
