// The colour of a point of a surface.
#include textures.wgsl

const AMBIENT = 0.12;
/// What clear glass hides when it is seen head-on, so that it shows at all.
const GLASS_OPACITY = 0.02;

// What the scene uses. A pipeline leaves out the rest.
#variant LIT: bool
#variant NORMALS: bool
#variant COLORS: bool
#variant EMISSIVE: bool
#variant TRANSMISSION: bool

/// A Material with its textures unpacked.
struct UnpackedMaterial {
  color: vec4f,
  emissive: vec3f,
  alphaCutoff: f32,
  texture: Texture,
  emissiveTexture: Texture,
  clearness: f32,
}

fn materialOf(draw: Draw) -> UnpackedMaterial {
  let m = loadMaterial(draw);
  return UnpackedMaterial(m.color, m.emissive, m.alphaCutoff, unpackTexture(m.texture),
    unpackTexture(m.emissiveTexture), m.clearness);
}

/// What a primitive's vertices carry. An attribute that the mesh lacks is zero.
struct Attributes {
  /// As loadUvs gives them.
  uvs: mat3x2f,
  emissiveUvs: mat3x2f,
  colors: mat3x4f,
}

fn loadAttributes(draw: Draw, primitive: Primitive) -> Attributes {
  var loaded: Attributes;
  loaded.uvs = loadUvs(draw.uvs, primitive);
  loaded.emissiveUvs = loadUvs(draw.emissiveUvs, primitive);
  if COLORS && draw.colors != 0 {
    let words = draw.colors + 4 * primitive.vertices;
    loaded.colors = mat3x4f(load4(words.x), load4(words.y), load4(words.z));
  }
  return loaded;
}

/// Linear rgba, before lighting. `texturedAt` is `point`, but for the affine view.
fn baseColor(
  draw: Draw,
  material: UnpackedMaterial,
  attributes: Attributes,
  point: SurfacePoint,
  texturedAt: SurfacePoint,
) -> vec4f {
  var color =
    material.color * sampleTexture(material.texture, texturePoint(attributes.uvs, texturedAt));
  if COLORS && draw.colors != 0 {
    color *= attributes.colors * barycentrics(point);
  }
  return color;
}

fn emission(material: UnpackedMaterial, attributes: Attributes, texturedAt: SurfacePoint) -> vec3f {
  if !EMISSIVE {
    return vec3f(0);
  }
  let uv = texturePoint(attributes.emissiveUvs, texturedAt);
  return material.emissive * sampleTexture(material.emissiveTexture, uv).rgb;
}

/// Unit length, at any scale that f32 can hold; zero stays zero.
fn direction(v: vec3f) -> vec3f {
  let scaled = v / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-37));
  return scaled * inverseSqrt(max(dot(scaled, scaled), 1e-20));
}

fn normalMatrix(transform: InstanceTransform) -> mat3x3f {
  return mat3x3f(transform.normalX, transform.normalY, transform.normalZ);
}

/// A primitive's, in camera space. Those that it lacks are zero.
struct Normals {
  /// Of unit length, or a stretched instance would give some vertices more weight than others.
  vertices: mat3x3f,
  face: vec3f,
}

fn loadNormals(draw: Draw, primitive: Primitive, toCamera: mat3x3f) -> Normals {
  var loaded: Normals;
  if NORMALS && draw.normals != 0 {
    let words = draw.normals + 3 * primitive.vertices;
    let turned = toCamera * mat3x3f(load3(words.x), load3(words.y), load3(words.z));
    loaded.vertices = mat3x3f(direction(turned[0]), direction(turned[1]), direction(turned[2]));
  }
  if !ANY_LINES || (draw.flags & IS_LINE) == 0 {
    loaded.face = toCamera * cross(primitive.edge1, primitive.edge2);
  }
  return loaded;
}

/// Of unit length. The face's own where the mesh has no normals, or zero ones.
fn normalAt(normals: Normals, point: SurfacePoint) -> vec3f {
  var normal = normals.face;
  if NORMALS {
    let blended = normals.vertices * barycentrics(point);
    normal = select(normal, blended, dot(blended, blended) > 0);
  }
  return direction(normal);
}

/// A light at the eye, plus ambient. Both sides of a surface are lit alike.
fn eyeLight(cameraNormal: vec3f, ray: vec3f) -> f32 {
  let facing = abs(dot(cameraNormal, towardsEye(ray)));
  // A line or a point may have no normal.
  return select(AMBIENT + (1 - AMBIENT) * facing, 1, all(cameraNormal == vec3f(0)));
}

/// The share of a sample that a translucent surface covers.
fn presenceOf(draw: Draw, material: UnpackedMaterial, alpha: f32) -> f32 {
  return select(alpha, step(material.alphaCutoff, alpha), (draw.flags & IGNORES_ALPHA) != 0);
}

/// Linear rgba, with straight alpha. `ray` is from rayAt().
fn shadePoint(
  draw: Draw,
  material: UnpackedMaterial,
  normals: Normals,
  attributes: Attributes,
  point: SurfacePoint,
  texturedAt: SurfacePoint,
  ray: vec3f,
) -> vec4f {
  let base = baseColor(draw, material, attributes, point, texturedAt);
  var rgb = base.rgb;
  var light = 1.0;
  if LIT && (draw.flags & UNLIT) == 0 {
    light = eyeLight(normalAt(normals, point), ray);
    rgb *= light;
  }
  var alpha = base.a;
  if TRANSMISSION {
    // Glass hides more where it is tinted, and where it is seen at a slant.
    let slant = (1 - light) * (1 - light);
    let through = saturate(dot(base.rgb, vec3f(1)) / 3) * (1 - GLASS_OPACITY) * (1 - slant);
    alpha = presenceOf(draw, material, alpha) * (1 - material.clearness * through);
  }
  return vec4f(rgb + emission(material, attributes, texturedAt), alpha);
}
