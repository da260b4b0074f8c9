// The light that leaves a point towards the eye, by glTF's BRDF and its extensions. All vectors are
// in camera space.
#include environment.wgsl
#include maps.wgsl

/// A light of no size has no highlight at all on a perfect mirror.
const LEAST_ROUGHNESS = 0.045;
/// The reflectance of a clear coat, head-on.
const COAT_REFLECTANCE = 0.04;
const LIGHT_WORDS = 12u;

#variant CLEARCOAT: bool
#variant LIGHTS: bool

struct Light {
  /// In world space. w is 0 for a directional light, which lies at infinity.
  position: vec4f,
  color: vec3f,
  inverseRange: f32,
  /// The cone lets through the square of dot(cone, (direction of travel, 1)), at most 1.
  cone: vec4f,
}

/// A non-metal's, head-on.
fn reflectance(f: Factors) -> vec3f {
  let ratio = (f.ior - 1) / (f.ior + 1);
  return min(ratio * ratio * f.specularColor, vec3f(1)) * f.specular;
}

fn largest(rgb: vec3f) -> f32 {
  return max(rgb.r, max(rgb.g, rgb.b));
}

/// The share of even light that is reflected, after any number of bounces between microfacets
/// (Fdez-Agüera, "A Multiple-Scattering Microfacet Model for Real-Time Image-based Lighting", 2019).
fn albedo(headOn: vec3f, atGrazing: f32, shares: vec2f) -> vec3f {
  let mean = headOn + (atGrazing - headOn) / 21;
  return (headOn * shares.x + atGrazing * shares.y) / (1 - mean * (1 - shares.x - shares.y));
}

/// What comes through the surface from the solid things behind it, before its own colour tints it.
fn transmitted(look: Look, toScreen: mat4x4f, position: vec3f, toEye: vec3f, pixel: vec2u) -> vec3f {
#if TRANSMISSION
  let f = look.factors;
  let toCamera = frame.toCamera * toScreen;
  let scale = length(toCamera[0].xyz) + length(toCamera[1].xyz) + length(toCamera[2].xyz);
  let path = f.thickness * scale / (3 * abs(toCamera[3].w));
  let bent = refract(-toEye, look.normal, 1 / max(f.ior, 1));
  let exit = (lighting.cameraToScreen * vec4f(position + path * bent, 1)).xyw;
  let seen = throughLens(pixel, mat3x3f(exit, exit, exit))[0];
  let size = vec2f(frame.size);
  // At its roughest, glass blurs the whole frame. Without refraction it blurs nothing.
  let blur = (exp2(10 * f.roughness * saturate(2 * f.ior - 2)) - 1) / 1024;
  let place = seen.xy / (max(seen.z, 1e-30) * SUBPIXELS * size);
  return textureSampleLevel(behind, behindSampler, place, log2(1 + blur * max(size.x, size.y))).rgb
    * exp(-f.absorption * path);
#else
  return vec3f(0);
#end
}

fn highlight(normal: vec3f, roughness: f32, toLight: vec3f, toEye: vec3f) -> f32 {
  let alpha = pow(max(roughness, LEAST_ROUGHNESS), 2);
  let cosine = saturate(dot(normal, toLight));
  return distribution(alpha, saturate(dot(normal, direction(toLight + toEye))))
    * visibility(alpha, cosine, max(dot(normal, toEye), 1e-4)) * cosine;
}

/// From one of the lights. The first column is what the base reflects, and the second what a coat
/// would that reflected everything.
fn fromLight(number: u32, look: Look, position: vec3f, toEye: vec3f) -> mat2x3f {
  let i = lighting.firstLight + number * LIGHT_WORDS;
  let light = Light(tableFloats(i), tableFloats(i + 4).rgb, tableFloats(i + 4).w, tableFloats(i + 8));
  let offset = (lighting.worldToCamera * light.position).xyz - position * light.position.w;
  let toLight = direction(offset);
  let squared = max(dot(offset, offset), 1e-20);
  let reached = squared * light.inverseRange * light.inverseRange;
  let axis = (lighting.worldToCamera * vec4f(light.cone.xyz, 0)).xyz;
  let inCone = saturate(light.cone.w - dot(axis, toLight));
  let arriving = light.color * (saturate(1 - reached * reached) * inCone * inCone / squared);

  let f = look.factors;
  let slant = grazing(dot(toEye, direction(toLight + toEye)));
  let fresnel = mix(reflectance(f), vec3f(f.specular), slant);
  let glossy = highlight(look.normal, f.roughness, toLight, toEye);
  let matte = (1 - f.transmission) * (1 - largest(fresnel)) * saturate(dot(look.normal, toLight));
  let metal = mix(look.base.rgb, vec3f(1), slant) * glossy;
  let base = mix(look.base.rgb * (matte / PI) + fresnel * glossy, metal, f.metallic);
  var coat = 0.0;
  if CLEARCOAT {
    coat = highlight(look.coatNormal, f.clearcoatRoughness, toLight, toEye);
  }
  return mat2x3f(base * arriving, coat * arriving);
}

/// Linear rgba, with straight alpha, exposed but not tone-mapped.
fn shadePhysically(
  draw: Draw,
  material: UnpackedMaterial,
  look: Look,
  primitive: Primitive,
  point: SurfacePoint,
  toEye: vec3f,
  pixel: vec2u,
) -> vec4f {
  let f = look.factors;
  let toScreen = transforms[draw.instance].toScreen;
  var position: vec3f;
  if LIGHTS || TRANSMISSION {
    let inObject = primitive.origin + mat2x3f(primitive.edge1, primitive.edge2) * point.weights;
    let homogeneous = frame.toCamera * (toScreen * vec4f(inObject, 1));
    position = homogeneous.xyz / homogeneous.w;
  }
  let shares = reflectedShares(dot(look.normal, toEye), f.roughness);
  let nonMetal = albedo(reflectance(f), f.specular, shares);
  let reflected = mix(nonMetal, albedo(saturate(look.base.rgb), 1, shares), f.metallic);
  let entering = look.base.rgb * ((1 - f.metallic) * (1 - largest(nonMetal)));
  var rgb = f.occlusion * (reflected * glossyLight(reflect(-toEye, look.normal), f.roughness)
    + entering * diffuseLight(look.normal) * (1 - f.transmission));
  if TRANSMISSION && f.transmission > 0 {
    rgb += entering * f.transmission * transmitted(look, toScreen, position, toEye, pixel);
  }
  var coat: vec3f;
  if CLEARCOAT {
    coat = f.occlusion * glossyLight(reflect(-toEye, look.coatNormal), f.clearcoatRoughness);
  }
  for (var i = 0u; LIGHTS && i < lighting.lightCount; i++) {
    let both = fromLight(i, look, position, toEye);
    rgb += both[0];
    coat += both[1];
  }
  rgb += look.emitted;
  if CLEARCOAT {
    let fresnel = mix(COAT_REFLECTANCE, 1, grazing(dot(look.coatNormal, toEye)));
    rgb = mix(rgb, coat, f.clearcoat * fresnel);
  }
  if (draw.flags & UNLIT) != 0 {
    rgb = look.base.rgb + look.emitted;
  }
  return vec4f(rgb * lighting.exposure, saturate(presenceOf(draw, material, look.base.a)));
}
