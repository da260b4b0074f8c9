// A physical material at one point of a surface, with its maps applied.
#include ../common/material.wgsl

// In the order of MAP_FIELDS, in src/scene/fields.ts.
const MAP_METALLIC_ROUGHNESS = 0u;
const MAP_GLOSSINESS = 1u;
const MAP_NORMAL = 2u;
const MAP_OCCLUSION = 3u;
const MAP_SPECULAR = 4u;
const MAP_SPECULAR_COLOR = 5u;
const MAP_CLEARCOAT = 6u;
const MAP_CLEARCOAT_ROUGHNESS = 7u;
const MAP_CLEARCOAT_NORMAL = 8u;
const MAP_TRANSMISSION = 9u;
const MAP_THICKNESS = 10u;
const MAP_WORDS = 12u;

/// Whether the scene has any map.
#variant MAPS: bool

/// In the tables, they follow a Material, and its maps follow them.
struct Factors {
  specularColor: vec3f,
  specular: f32,
  /// For each unit of length in world space.
  absorption: vec3f,
  ior: f32,
  metallic: f32,
  roughness: f32,
  clearcoat: f32,
  clearcoatRoughness: f32,
  transmission: f32,
  thickness: f32,
  occlusion: f32,
  mapCount: f32,
}

struct Map {
  /// The rows of the UVs' transform.
  toU: vec3f,
  /// A normal map's scale, or an occlusion map's strength.
  strength: f32,
  toV: vec3f,
  uvSet: u32,
  kind: u32,
  texture: TextureUse,
}

/// Normals are in camera space, on the side that is seen. The thickness is in world space.
struct Look {
  base: vec4f,
  emitted: vec3f,
  normal: vec3f,
  coatNormal: vec3f,
  factors: Factors,
}

fn factorsOf(draw: Draw) -> Factors {
  let i = draw.material + MATERIAL_WORDS;
  let a = tableFloats(i);
  let b = tableFloats(i + 4);
  let c = tableFloats(i + 8);
  let d = tableFloats(i + 12);
  return Factors(a.xyz, a.w, b.xyz, b.w, c.x, c.y, c.z, c.w, d.x, d.y, d.z, d.w);
}

fn loadMap(draw: Draw, number: u32) -> Map {
  let i = draw.material + MATERIAL_WORDS + 16 + number * MAP_WORDS;
  return Map(tableFloats(i).xyz, tableFloats(i).w, tableFloats(i + 4).xyz, tables[i + 7],
    tables[i + 8], TextureUse(tables[i + 9], tables[i + 10], tables[i + 11]));
}

/// The word offset of the tangents (0) or of a further set of UVs (1 to 3); 0 if they are absent.
fn extraAttribute(draw: Draw, number: u32) -> u32 {
  let distance = page[draw.corners - EXTRA_ATTRIBUTES + number];
  return select(0, draw.corners + distance, (draw.flags & HAS_EXTRAS) != 0 && distance != 0);
}

/// Takes vectors from the instance's object space to camera space.
fn vectorMatrix(draw: Draw) -> mat3x3f {
  let m = frame.toCamera * transforms[draw.instance].toScreen;
  return mat3x3f(m[0].xyz, m[1].xyz, m[2].xyz) * (1 / m[3].w);
}

fn loadTangent(word: u32, toCamera: mat3x3f) -> vec4f {
  let tangent = load4(word);
  return vec4f(direction(toCamera * tangent.xyz), tangent.w);
}

/// In camera space, so that an instance's scale moves the map but does not change its slopes.
fn bendNormal(
  draw: Draw,
  toCamera: mat3x3f,
  primitive: Primitive,
  point: SurfacePoint,
  uvs: mat3x2f,
  normal: vec3f,
  texel: vec3f,
) -> vec3f {
  let edges = mat2x3f(primitive.edge1, primitive.edge2) * sign(cross2(uvs[0], uvs[1]));
  let right = direction(toCamera * (edges * vec2f(uvs[1].y, -uvs[0].y)));
  // Towards the image's top, where v falls.
  let upwards = toCamera * (edges * vec2f(uvs[1].x, -uvs[0].x));
  var tangent = vec4f(right, dot(cross(normal, right), upwards));
  let first = extraAttribute(draw, 0);
  if first != 0 {
    let words = first + 4 * primitive.vertices;
    tangent = mat3x4f(loadTangent(words.x, toCamera), loadTangent(words.y, toCamera),
      loadTangent(words.z, toCamera)) * barycentrics(point);
    tangent.w *= transforms[draw.instance].handedness;
  }
  let across = direction(cross(normal, tangent.xyz));
  return mat3x3f(cross(across, normal), across * sign(tangent.w), normal) * texel;
}

fn lookOf(
  draw: Draw,
  material: UnpackedMaterial,
  factors: Factors,
  normals: Normals,
  primitive: Primitive,
  attributes: Attributes,
  point: SurfacePoint,
  texturedAt: SurfacePoint,
  toEye: vec3f,
) -> Look {
  let plain = normalAt(normals, point);
  var look = Look(baseColor(draw, material, attributes, point, texturedAt),
    emission(material, attributes, texturedAt), plain, plain, factors);
  let f = &look.factors;
  let toCamera = vectorMatrix(draw);
  // The matrix moves the faces of a slab with this normal apart by that factor.
  f.thickness *= length(plain * toCamera);
  // A loop, so that the sampling code is compiled once and not once for each kind of map.
  for (var i = 0u; MAPS && i < u32(factors.mapCount); i++) {
    let map = loadMap(draw, i);
    let own = loadUvs(select(extraAttribute(draw, map.uvSet), draw.uvs, map.uvSet == 0), primitive);
    let uvs = transpose(mat2x3f(map.toU, map.toV))
      * mat3x3f(vec3f(own[0], 0), vec3f(own[1], 0), vec3f(own[2], 1));
    let texel = sampleTexture(unpackTexture(map.texture), texturePoint(uvs, texturedAt));
    switch map.kind {
      case MAP_METALLIC_ROUGHNESS: {
        f.roughness *= texel.g;
        f.metallic *= texel.b;
      }
      case MAP_GLOSSINESS: { f.roughness = mix(1, f.roughness, texel.a); }
      case MAP_OCCLUSION: { f.occlusion = mix(1, texel.r, map.strength); }
      case MAP_SPECULAR: { f.specular *= texel.a; }
      case MAP_SPECULAR_COLOR: { f.specularColor *= texel.rgb; }
      case MAP_CLEARCOAT: { f.clearcoat *= texel.r; }
      case MAP_CLEARCOAT_ROUGHNESS: { f.clearcoatRoughness *= texel.g; }
      case MAP_TRANSMISSION: { f.transmission *= texel.r; }
      case MAP_THICKNESS: { f.thickness *= texel.g; }
      default: {
        let tilt = (2 * texel.xyz - 1) * vec3f(map.strength, map.strength, 1);
        let bent = bendNormal(draw, toCamera, primitive, point, uvs, plain, tilt);
        look.normal = select(look.normal, bent, map.kind == MAP_NORMAL);
        look.coatNormal = select(look.coatNormal, bent, map.kind == MAP_CLEARCOAT_NORMAL);
      }
    }
  }
  // By the face, since a smooth normal turns away from the eye near an outline.
  let isFace = any(normals.face != vec3f(0));
  let face = select(plain, direction(normals.face), isFace);
  let seenFromBehind = dot(face, toEye) * dot(face, plain) < 0;
  let hasBack = !isFace || (draw.flags & DOUBLE_SIDED) != 0;
  let side = select(1.0, -1.0, hasBack && seenFromBehind);
  look.normal = direction(side * look.normal);
  look.coatNormal = direction(side * look.coatNormal);
  return look;
}
