// The browser's render pipeline, with Rastrum's materials. The unlit pair of entry points carries
// nothing that it does not need, so that the comparison is with the pipeline at its best.

const AMBIENT = 0.12;
const GLASS_OPACITY = 0.02;

override TEXTURED = true;
override LIT = true;
override EMISSIVE = false;
override MASKED = false;
override BLENDED = false;
override CLEAR = false;

struct Material {
  color: vec4f,
  emissive: vec3f,
  alphaCutoff: f32,
  transmission: f32,
}

/// The centre of projection in camera space. Its w is 0 in a parallel projection.
@group(0) @binding(0) var<uniform> centre: vec4f;
@group(0) @binding(1) var<uniform> material: Material;
@group(0) @binding(2) var image: texture_2d<f32>;
@group(0) @binding(3) var imageSampler: sampler;
@group(0) @binding(4) var emissiveImage: texture_2d<f32>;
@group(0) @binding(5) var emissiveSampler: sampler;

struct Basics {
  @location(0) toClip0: vec4f,
  @location(1) toClip1: vec4f,
  @location(2) toClip2: vec4f,
  @location(3) toClip3: vec4f,
  @location(4) objectPosition: vec3f,
  @location(5) uv: vec2f,
}

struct Extras {
  @location(6) toCamera0: vec3f,
  @location(7) toCamera1: vec3f,
  @location(8) toCamera2: vec3f,
  @location(9) toCamera3: vec3f,
  @location(10) objectNormal: vec3f,
  @location(11) color: vec4f,
}

struct UnlitPoint {
  @builtin(position) clipPosition: vec4f,
  @location(0) uv: vec2f,
}

struct FullPoint {
  @builtin(position) clipPosition: vec4f,
  @location(0) uv: vec2f,
  @location(1) cameraPosition: vec3f,
  @location(2) cameraNormal: vec3f,
  @location(3) color: vec4f,
}

fn toClip(v: Basics) -> vec4f {
  return mat4x4f(v.toClip0, v.toClip1, v.toClip2, v.toClip3) * vec4f(v.objectPosition, 1);
}

fn baseColor(uv: vec2f) -> vec4f {
  if TEXTURED {
    return material.color * textureSample(image, imageSampler, uv);
  }
  return material.color;
}

/// Unit length, at any scale that f32 can hold; zero stays zero.
fn direction(v: vec3f) -> vec3f {
  let scaled = v / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-37));
  return scaled * inverseSqrt(max(dot(scaled, scaled), 1e-20));
}

@vertex
fn unlitVertex(basics: Basics) -> UnlitPoint {
  return UnlitPoint(toClip(basics), basics.uv);
}

@fragment
fn unlitFragment(point: UnlitPoint) -> @location(0) vec4f {
  let base = baseColor(point.uv);
  return vec4f(base.rgb, select(1, base.a, BLENDED));
}

@vertex
fn fullVertex(basics: Basics, extras: Extras) -> FullPoint {
  let x = extras.toCamera0;
  let y = extras.toCamera1;
  let z = extras.toCamera2;
  let position = mat3x3f(x, y, z) * basics.objectPosition + extras.toCamera3;
  // The cofactors: the inverse transpose, but for a factor that the lighting ignores.
  let normal = direction(mat3x3f(cross(y, z), cross(z, x), cross(x, y)) * extras.objectNormal);
  return FullPoint(toClip(basics), basics.uv, position, normal, extras.color);
}

@fragment
fn fullFragment(point: FullPoint) -> @location(0) vec4f {
  let base = baseColor(point.uv) * point.color;
  var color = base.rgb;
  var light = 1.0;
  if LIT {
    let face = cross(dpdx(point.cameraPosition), dpdy(point.cameraPosition));
    let normal = select(face, point.cameraNormal, any(point.cameraNormal != vec3f(0)));
    let ray = point.cameraPosition * centre.w - centre.xyz;
    light = AMBIENT + (1 - AMBIENT) * abs(dot(direction(normal), direction(ray)));
    color *= light;
  }
  if EMISSIVE {
    color += material.emissive * textureSample(emissiveImage, emissiveSampler, point.uv).rgb;
  }
  if MASKED && base.a < material.alphaCutoff {
    discard;
  }
  var alpha = select(1, base.a, BLENDED);
  if CLEAR {
    let paleness = saturate((base.r + base.g + base.b) / 3);
    alpha *= 1 - material.transmission * paleness * (1 - GLASS_OPACITY) * light * (2 - light);
  }
  return vec4f(color, alpha);
}
