// Fills one layer of `lobes`. Each sample reads the mip level whose texels are as large as its share
// of the lobe, so few are enough (Křivánek and Colbert, "Filtered Importance Sampling", 2008). One
// invocation a texel.
#include ../physical/environment.wgsl

@group(0) @binding(0) var<uniform> layer: u32;
@group(0) @binding(1) var sky: texture_2d<f32>;
@group(0) @binding(2) var skySampler: sampler;
@group(0) @binding(3) var filtered: texture_storage_2d<rgba16float, write>;

/// Half vector number i of a set that is spread as GGX around +z.
fn halfVector(alpha: f32, i: u32, count: u32) -> vec3f {
  let share = (f32(i) + 0.5) / f32(count);
  let squared = (1 - share) / (1 + (alpha * alpha - 1) * share);
  // Steps of the golden angle never line up.
  let turn = 2 * PI * (fract(f32(i) * 0.618034) - 0.5);
  return vec3f(vec2f(cos(turn), sin(turn)) * sqrt(saturate(1 - squared)), sqrt(squared));
}

/// As seen along the normal.
fn blurSky(place: vec2f, roughness: f32, count: u32) -> vec3f {
  let alpha = roughness * roughness;
  let angles = vec2f(2 * place.x - 1, place.y) * PI;
  let normal = vec3f(cos(angles.x) * sin(angles.y), cos(angles.y), sin(angles.x) * sin(angles.y));
  let east = vec3f(-sin(angles.x), 0, cos(angles.x));
  let toSky = mat3x3f(east, cross(normal, east), normal);
  let size = vec2f(textureDimensions(sky));
  var sum = vec4f(0);
  for (var i = 0u; i < count; i++) {
    let half = halfVector(alpha, i, count);
    let toLight = 2 * half.z * half - vec3f(0, 0, 1);
    // The rest lie below the horizon.
    if toLight.z <= 0 {
      break;
    }
    let texels = 2 * size.x * size.y / (PI * PI * f32(count) * distribution(alpha, half.z));
    sum += vec4f(skyAt(skyPlace(toSky * toLight), 0.5 * log2(texels) + 0.5), 1) * toLight.z;
  }
  return sum.rgb / sum.a;
}

fn integrateBrdf(toEye: f32, roughness: f32, count: u32) -> vec3f {
  let alpha = roughness * roughness;
  let eye = vec3f(sqrt(1 - toEye * toEye), 0, toEye);
  var sum = vec2f(0);
  for (var i = 0u; i < count; i++) {
    let half = halfVector(alpha, i, count);
    let toHalf = dot(eye, half);
    let toLight = saturate(2 * toHalf * half.z - toEye);
    let weight = 4 * visibility(alpha, toLight, toEye) * toLight * toHalf / half.z;
    sum += vec2f(1 - grazing(toHalf), grazing(toHalf)) * weight;
  }
  return vec3f(sum / f32(count), 0);
}

@compute @workgroup_size(8, 8)
fn prefilter(@builtin(global_invocation_id) id: vec3u) {
  let place = (vec2f(id.xy) + 0.5) / vec2f(textureDimensions(filtered));
  let count = 32u << u32(2 * levelOfLobe(i32(layer)));
  var value: vec3f;
  if layer < LOBES {
    value = blurSky(place, f32(layer + 1) / LOBES, count);
  } else {
    value = integrateBrdf(place.x, place.y, count);
  }
  textureStore(filtered, id.xy, vec4f(value, 1));
}
