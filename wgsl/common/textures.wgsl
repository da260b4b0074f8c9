// A bank: the textures that one dispatch binds, in units. A unit is an array of images of one size,
// with a sampler. A scene with more units is shaded bank by bank. This is the only include that
// declares bindings.
#include surface.wgsl

const BANK_SIZE = 12u;
const FEW_UNITS = 4u;
const MOST_TAPS = 16u;

/// How many units the bank fills, rounded up to 0, 1, FEW_UNITS or BANK_SIZE.
#variant TEXTURES: u32
#variant ANISOTROPY: bool

@group(0) @binding(32) var texture0: texture_2d_array<f32>;
@group(0) @binding(33) var texture1: texture_2d_array<f32>;
@group(0) @binding(34) var texture2: texture_2d_array<f32>;
@group(0) @binding(35) var texture3: texture_2d_array<f32>;
@group(0) @binding(36) var texture4: texture_2d_array<f32>;
@group(0) @binding(37) var texture5: texture_2d_array<f32>;
@group(0) @binding(38) var texture6: texture_2d_array<f32>;
@group(0) @binding(39) var texture7: texture_2d_array<f32>;
@group(0) @binding(40) var texture8: texture_2d_array<f32>;
@group(0) @binding(41) var texture9: texture_2d_array<f32>;
@group(0) @binding(42) var texture10: texture_2d_array<f32>;
@group(0) @binding(43) var texture11: texture_2d_array<f32>;
@group(0) @binding(48) var sampler0: sampler;
@group(0) @binding(49) var sampler1: sampler;
@group(0) @binding(50) var sampler2: sampler;
@group(0) @binding(51) var sampler3: sampler;
@group(0) @binding(52) var sampler4: sampler;
@group(0) @binding(53) var sampler5: sampler;
@group(0) @binding(54) var sampler6: sampler;
@group(0) @binding(55) var sampler7: sampler;
@group(0) @binding(56) var sampler8: sampler;
@group(0) @binding(57) var sampler9: sampler;
@group(0) @binding(58) var sampler10: sampler;
@group(0) @binding(59) var sampler11: sampler;

fn sampleUnit(unit: u32, uv: vec2f, layer: i32, level: f32) -> vec4f {
  if TEXTURES == 1 {
    return textureSampleLevel(texture0, sampler0, uv, layer, level);
  }
  var color: vec4f;
  if TEXTURES > FEW_UNITS {
    switch unit {
      case 4: { color = textureSampleLevel(texture4, sampler4, uv, layer, level); }
      case 5: { color = textureSampleLevel(texture5, sampler5, uv, layer, level); }
      case 6: { color = textureSampleLevel(texture6, sampler6, uv, layer, level); }
      case 7: { color = textureSampleLevel(texture7, sampler7, uv, layer, level); }
      case 8: { color = textureSampleLevel(texture8, sampler8, uv, layer, level); }
      case 9: { color = textureSampleLevel(texture9, sampler9, uv, layer, level); }
      case 10: { color = textureSampleLevel(texture10, sampler10, uv, layer, level); }
      case 11: { color = textureSampleLevel(texture11, sampler11, uv, layer, level); }
      default: {}
    }
  }
  switch unit {
    case 0: { color = textureSampleLevel(texture0, sampler0, uv, layer, level); }
    case 1: { color = textureSampleLevel(texture1, sampler1, uv, layer, level); }
    case 2: { color = textureSampleLevel(texture2, sampler2, uv, layer, level); }
    case 3: { color = textureSampleLevel(texture3, sampler3, uv, layer, level); }
    default: {}
  }
  return color;
}

/// A TextureUse, unpacked once for many pixels.
struct Texture {
  unit: u32,
  layer: i32,
  /// In texels.
  size: vec2f,
  mostTaps: f32,
  lastLevel: f32,
  blendsLevels: bool,
}

fn unpackTexture(packed: TextureUse) -> Texture {
  let bytes = vec4i((vec4u(packed.filtering) >> vec4u(0, 8, 16, 24)) & vec4u(0xff));
  return Texture(packed.unit, bytes.w, vec2f(unpackPair(packed.size)), f32(bytes.x), f32(bytes.y),
    bytes.z != 0);
}

/// How to filter a pixel's footprint: `taps` samples, spread evenly along `axis`.
struct Footprint {
  /// Negative where the texture is magnified.
  level: f32,
  taps: f32,
  axis: vec2f,
}

fn footprint(texture: Texture, point: TexturePoint) -> Footprint {
  let x = point.perX * texture.size;
  let y = point.perY * texture.size;
  let longSquared = max(max(dot(x, x), dot(y, y)), 1e-20);
  var taps = 1.0;
  if ANISOTROPY {
    // The footprint's width is its area over its length, and counts as a texel at least.
    let ratio = longSquared / max(abs(cross2(x, y)), sqrt(longSquared));
    taps = clamp(ceil(ratio - 0.01), 1, texture.mostTaps);
  }
  let axis = select(point.perY, point.perX, dot(x, x) > dot(y, y));
  return Footprint(0.5 * log2(longSquared / (taps * taps)), taps, axis);
}

fn levelWithin(texture: Texture, level: f32) -> f32 {
  let held = clamp(level, 0, texture.lastLevel);
  return select(floor(held + 0.5), held, texture.blendsLevels);
}

/// The level that sampling ends up at.
fn sampledLevel(texture: Texture, point: TexturePoint) -> f32 {
  return levelWithin(texture, footprint(texture, point).level);
}

/// Samplers take the nearest level, and this blends two. It is the work of a trilinear sample, but
/// neighbouring invocations then ask for the same level, which SwiftShader rewards fourfold.
fn sampleLevels(texture: Texture, uv: vec2f, wanted: f32) -> vec4f {
  let level = levelWithin(texture, wanted);
  let finer = floor(level);
  // Any level above 0 selects the sampler's filter for minifying.
  var color = sampleUnit(texture.unit, uv, texture.layer, finer + select(0, 0.25, wanted > 0));
  if level > finer {
    color += (sampleUnit(texture.unit, uv, texture.layer, finer + 1.25) - color) * (level - finer);
  }
  return color;
}

/// Linear rgba; white without a texture.
fn sampleTexture(texture: Texture, point: TexturePoint) -> vec4f {
  if TEXTURES == 0 || texture.unit == NONE {
    return vec4f(1);
  }
  let area = footprint(texture, point);
  if !ANISOTROPY {
    return sampleLevels(texture, point.uv, area.level);
  }
  var sum = vec4f(0);
  var tap = 0u;
  loop {
    sum += sampleLevels(texture, point.uv + area.axis * ((f32(tap) + 0.5) / area.taps - 0.5),
      area.level);
    continuing {
      tap++;
      break if tap >= min(u32(area.taps), MOST_TAPS);
    }
  }
  return sum / area.taps;
}
