// A bank: the textures that one dispatch binds, each in a unit with its sampler. A scene with more
// is shaded bank by bank. This is the only include that declares bindings.
#include surface.wgsl

const BANK_SIZE = 12u;

/// How many units the bank fills: 0, 1, or BANK_SIZE for any more.
#variant TEXTURES: u32
#variant ANISOTROPY: bool

@group(0) @binding(16) var texture0: texture_2d<f32>;
@group(0) @binding(17) var texture1: texture_2d<f32>;
@group(0) @binding(18) var texture2: texture_2d<f32>;
@group(0) @binding(19) var texture3: texture_2d<f32>;
@group(0) @binding(20) var texture4: texture_2d<f32>;
@group(0) @binding(21) var texture5: texture_2d<f32>;
@group(0) @binding(22) var texture6: texture_2d<f32>;
@group(0) @binding(23) var texture7: texture_2d<f32>;
@group(0) @binding(24) var texture8: texture_2d<f32>;
@group(0) @binding(25) var texture9: texture_2d<f32>;
@group(0) @binding(26) var texture10: texture_2d<f32>;
@group(0) @binding(27) var texture11: texture_2d<f32>;
@group(0) @binding(32) var sampler0: sampler;
@group(0) @binding(33) var sampler1: sampler;
@group(0) @binding(34) var sampler2: sampler;
@group(0) @binding(35) var sampler3: sampler;
@group(0) @binding(36) var sampler4: sampler;
@group(0) @binding(37) var sampler5: sampler;
@group(0) @binding(38) var sampler6: sampler;
@group(0) @binding(39) var sampler7: sampler;
@group(0) @binding(40) var sampler8: sampler;
@group(0) @binding(41) var sampler9: sampler;
@group(0) @binding(42) var sampler10: sampler;
@group(0) @binding(43) var sampler11: sampler;

fn sampleUnit(unit: u32, uv: vec2f, level: f32) -> vec4f {
  if TEXTURES > 1 {
    switch unit {
      case 1: { return textureSampleLevel(texture1, sampler1, uv, level); }
      case 2: { return textureSampleLevel(texture2, sampler2, uv, level); }
      case 3: { return textureSampleLevel(texture3, sampler3, uv, level); }
      case 4: { return textureSampleLevel(texture4, sampler4, uv, level); }
      case 5: { return textureSampleLevel(texture5, sampler5, uv, level); }
      case 6: { return textureSampleLevel(texture6, sampler6, uv, level); }
      case 7: { return textureSampleLevel(texture7, sampler7, uv, level); }
      case 8: { return textureSampleLevel(texture8, sampler8, uv, level); }
      case 9: { return textureSampleLevel(texture9, sampler9, uv, level); }
      case 10: { return textureSampleLevel(texture10, sampler10, uv, level); }
      case 11: { return textureSampleLevel(texture11, sampler11, uv, level); }
      default: {}
    }
  }
  return textureSampleLevel(texture0, sampler0, uv, level);
}

fn sizeInTexels(texture: TextureUse) -> vec2f {
  return vec2f(vec2u(texture.size & 0xffff, texture.size >> 16));
}

/// How to filter a pixel's footprint: `taps` samples, spread evenly along `axis`.
struct Footprint {
  /// Negative where the texture is magnified.
  level: f32,
  taps: f32,
  axis: vec2f,
}

fn footprint(texture: TextureUse, point: TexturePoint) -> Footprint {
  let x = point.perX * sizeInTexels(texture);
  let y = point.perY * sizeInTexels(texture);
  let longSquared = max(max(dot(x, x), dot(y, y)), 1e-20);
  var taps = 1.0;
  if ANISOTROPY {
    // The footprint's width is its area over its length, and counts as a texel at least.
    let ratio = longSquared / max(abs(cross2(x, y)), sqrt(longSquared));
    taps = clamp(ceil(ratio - 0.01), 1, f32(texture.filtering & 0xff));
  }
  let axis = select(point.perY, point.perX, dot(x, x) > dot(y, y));
  return Footprint(0.5 * log2(longSquared / (taps * taps)), taps, axis);
}

fn levelWithin(texture: TextureUse, level: f32) -> f32 {
  let held = clamp(level, 0, f32((texture.filtering >> 8) & 0xff));
  return select(floor(held + 0.5), held, texture.filtering > 0xffff);
}

/// The level that sampling ends up at.
fn sampledLevel(texture: TextureUse, point: TexturePoint) -> f32 {
  return levelWithin(texture, footprint(texture, point).level);
}

/// Samplers take the nearest level, and this blends two. It is the work of a trilinear sample, but
/// neighbouring invocations then ask for the same level, which SwiftShader rewards fourfold.
fn sampleLevels(texture: TextureUse, uv: vec2f, wanted: f32) -> vec4f {
  let level = levelWithin(texture, wanted);
  let finer = floor(level);
  // Any level above 0 selects the sampler's filter for minifying.
  var color = sampleUnit(texture.unit, uv, finer + select(0, 0.25, wanted > 0));
  if level > finer {
    color += (sampleUnit(texture.unit, uv, finer + 1.25) - color) * (level - finer);
  }
  return color;
}

/// Linear rgba; white without a texture.
fn sampleTexture(texture: TextureUse, point: TexturePoint) -> vec4f {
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
    sum += sampleLevels(texture, point.uv + area.axis * ((f32(tap) + 0.5) / area.taps - 0.5), area.level);
    continuing {
      tap++;
      break if tap >= min(u32(area.taps), texture.filtering & 0xff);
    }
  }
  return sum / area.taps;
}
