// The light that leaves a point towards the eye, by glTF's BRDF and its extensions. All vectors are
// in camera space.
#include environment.wgsl
#include maps.wgsl

/// A light of no size has no highlight at all on a perfect mirror.
const LEAST_ROUGHNESS = 0.045;
/// The reflectance of a clear coat, head-on.
const COAT_REFLECTANCE = 0.04;
const LIGHT_WORDS = 16u;

#variant CLEARCOAT: bool
#variant LIGHTS: bool

struct Light {
  /// In world space. w is 0 for a directional light, which lies at infinity.
  position: vec4f,
  /// What f32 has rounded off the position.
  positionLow: vec3f,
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
fn transmitted(look: Look, position: vec3f, toEye: vec3f, pixel: vec2u) -> vec3f {
#if TRANSMISSION
  let f = look.factors;
  let bent = refract(-toEye, look.normal, 1 / max(f.ior, 1));
  let exit = (lighting.cameraToScreen * vec4f(position + f.thickness * bent, 1)).xyw;
  let seen = throughLens(pixel, mat3x3f(exit, exit, exit))[0];
  let size = vec2f(frame.size);
  // At its roughest, glass blurs the whole frame. Without refraction it blurs nothing.
  let blur = (exp2(10 * f.roughness * saturate(2 * f.ior - 2)) - 1) / 1024;
  let place = seen.xy / (max(seen.z, 1e-30) * SUBPIXELS * size);
  return textureSampleLevel(behind, behindSampler, place, log2(1 + blur * max(size.x, size.y))).rgb
    * exp(-f.absorption * f.thickness);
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
  let light = Light(tableFloats(i), tableFloats(i + 4).xyz, tableFloats(i + 8).rgb,
    tableFloats(i + 8).w, tableFloats(i + 12));
  // Far from the origin, the high parts cancel exactly and the low ones hold the detail.
  let fromEye = pin3(light.position.xyz - lighting.eyeHigh * light.position.w)
    + pin3(light.positionLow - lighting.eyeLow * light.position.w);
  let offset = lighting.toCamera * fromEye - position * light.position.w;
  let toLight = direction(offset);
  let squared = max(dot(offset, offset), 1e-20);
  let reached = squared * light.inverseRange * light.inverseRange;
  let axis = lighting.toCamera * light.cone.xyz;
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
  var position: vec3f;
  if LIGHTS || TRANSMISSION {
    let inObject = primitive.origin + mat2x3f(primitive.edge1, primitive.edge2) * point.weights;
    let homogeneous = frame.toCamera * (transforms[draw.instance].toScreen * vec4f(inObject, 1));
    position = homogeneous.xyz / homogeneous.w;
  }
  let shares = reflectedShares(dot(look.normal, toEye), f.roughness);
  let nonMetal = albedo(reflectance(f), f.specular, shares);
  let reflected = mix(nonMetal, albedo(saturate(look.base.rgb), 1, shares), f.metallic);
  let entering = look.base.rgb * ((1 - f.metallic) * (1 - largest(nonMetal)));
  // What has bounced more than once has lost its direction, and comes from where diffuse light does.
  let once = mix(reflectance(f), saturate(look.base.rgb), f.metallic) * shares.x
    + mix(f.specular, 1, f.metallic) * shares.y;
  let scattered = reflected - once + entering * (1 - f.transmission);
  var rgb = f.occlusion
    * (once * glossyLight(look.normal, toEye, f.roughness) + scattered * diffuseLight(look.normal));
  if TRANSMISSION && f.transmission > 0 {
    rgb += entering * f.transmission * transmitted(look, position, toEye, pixel);
  }
  var coat: vec3f;
  if CLEARCOAT {
    coat = f.occlusion * glossyLight(look.coatNormal, toEye, f.clearcoatRoughness);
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
