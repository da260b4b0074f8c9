// From light of any strength to what a display can show.

const TONE_NEUTRAL = 0u;
const TONE_ACES = 1u;

/// Khronos PBR Neutral: colours up to 0.8 keep their values, less a non-metal's reflection.
fn neutralTone(light: vec3f) -> vec3f {
  let least = min(min(light.r, light.g), min(light.b, 0.08));
  let color = light - least + 6.25 * least * least;
  let peak = max(color.r, max(color.g, color.b));
  let shown = 1 - 0.0576 / (peak - 0.52);
  let whitened = mix(vec3f(shown), color * shown / peak, 1 / (0.15 * (peak - shown) + 1));
  return select(whitened, color, peak < 0.76);
}

/// Stephen Hill's fit of the ACES curve, with the brighter input that three.js gives it.
fn acesTone(light: vec3f) -> vec3f {
  let wide = light / 0.6
    * mat3x3f(0.59719, 0.35458, 0.04823, 0.076, 0.90834, 0.01566, 0.0284, 0.13383, 0.83777);
  let curved = (wide * (wide + 0.0245786) - 0.000090537)
    / (wide * (0.983729 * wide + 0.432951) + 0.238081);
  return curved
    * mat3x3f(1.60475, -0.53108, -0.07367, -0.10208, 1.10813, -0.00605, -0.00327, -0.07276, 1.07602);
}

fn toneMapped(light: vec3f, curve: u32) -> vec3f {
  if curve == TONE_NEUTRAL {
    return neutralTone(light);
  }
  return saturate(select(light, acesTone(light), curve == TONE_ACES));
}
