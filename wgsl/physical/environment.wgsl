// The light from all around, in two equirectangular textures. `sky` is the picture itself. Layer k
// of `lobes` is what a surface of roughness (k + 1)/8 reflects, and the last of those is also the
// diffuse light (Karis, "Real Shading in Unreal Engine 4", 2013).
#include microfacets.wgsl

const LOBES = 8;
const LOBE_WIDTH = 256;
/// The layer after the lobes is a table of the BRDF's integral, at this mip level.
const COARSEST_LEVEL = 2;

/// What physical lighting needs beside the frame.
struct Lighting {
  /// From camera space to the environment's.
  toEnvironment: mat3x3f,
  /// The rotation of M_cam.
  toCamera: mat3x3f,
  cameraToScreen: mat4x4f,
  /// The eye in world space, as the sum of these two.
  eyeHigh: vec3f,
  eyeLow: vec3f,
  intensity: f32,
  exposure: f32,
  toneMapping: u32,
  /// A word offset into the tables.
  firstLight: u32,
  lightCount: u32,
}

/// Each lobe has one mip level, as coarse as it is blurred.
fn levelOfLobe(lobe: i32) -> i32 {
  return min((lobe + 1) / 2, COARSEST_LEVEL);
}

fn skyPlace(unit: vec3f) -> vec2f {
  // The tiny term keeps atan2 defined at the poles.
  return vec2f(0.5 + atan2(unit.z, unit.x + 1e-20) / (2 * PI), acos(clamp(unit.y, -1, 1)) / PI);
}

fn skyAt(place: vec2f, level: f32) -> vec3f {
  return textureSampleLevel(sky, skySampler, place, level).rgb;
}

fn lobeAt(place: vec2f, lobe: i32) -> vec3f {
  return textureSampleLevel(lobes, skySampler, place, lobe, f32(levelOfLobe(lobe))).rgb;
}

/// Directions are unit vectors in camera space.
fn sharpLight(towards: vec3f) -> vec3f {
  return skyAt(skyPlace(lighting.toEnvironment * towards), 0) * lighting.intensity;
}

fn diffuseLight(normal: vec3f) -> vec3f {
  return lobeAt(skyPlace(lighting.toEnvironment * normal), LOBES - 1) * lighting.intensity;
}

/// The lobes are blurred as seen along the normal. Seen at a slant, a rough surface's lobe leans from
/// the mirror's direction towards the normal, since no light comes from below the surface. Leaning
/// by α would be truest, but glTF's reference pictures show less at middling roughness, hence α³.
fn glossyLight(normal: vec3f, toEye: vec3f, roughness: f32) -> vec3f {
  let alpha = roughness * roughness;
  let towards = direction(mix(reflect(-toEye, normal), normal, alpha * alpha * alpha));
  let place = skyPlace(lighting.toEnvironment * towards);
  let lobe = min(i32(roughness * LOBES), LOBES - 1);
  var share = roughness * LOBES - f32(lobe);
  var sharper: vec3f;
  if lobe > 0 {
    sharper = lobeAt(place, lobe - 1);
  } else {
    // A lobe is about 2α radians wide, which the picture's own mip levels stand in for.
    let texels = alpha * f32(textureDimensions(sky).x) / PI;
    sharper = skyAt(place, log2(max(texels, 1)));
    share *= share;
  }
  return mix(sharper, lobeAt(place, lobe), share) * lighting.intensity;
}

/// The share of even light that is reflected: x for each unit of the reflectance head-on, and y for
/// each unit of the grazing one.
fn reflectedShares(toEye: f32, roughness: f32) -> vec2f {
  // The sampler repeats from side to side.
  let place = vec2f(clamp(toEye, 0.008, 0.992), roughness);
  return lobeAt(place, LOBES).xy;
}
