// The colour of a point of a surface.
#include textures.wgsl

const AMBIENT = 0.12;

// What the scene uses. A pipeline leaves out the rest.
#variant LIT: bool
#variant NORMALS: bool
#variant COLORS: bool
#variant EMISSIVE: bool

/// Linear rgba, before lighting.
fn baseColor(
  draw: Draw,
  material: Material,
  primitive: Primitive,
  point: SurfacePoint,
  uv: TexturePoint,
) -> vec4f {
  var color = material.color * sampleTexture(material.texture, uv);
  if COLORS && draw.colors != 0 {
    let words = draw.colors + 4 * primitive.vertices;
    color *= mat3x4f(load4(words.x), load4(words.y), load4(words.z)) * barycentrics(point);
  }
  return color;
}

/// Unit length, at any scale that f32 can hold; zero stays zero.
fn direction(v: vec3f) -> vec3f {
  let scaled = v / max(max(abs(v.x), abs(v.y)), max(abs(v.z), 1e-37));
  return scaled * inverseSqrt(max(dot(scaled, scaled), 1e-20));
}

fn normalMatrix(transform: InstanceTransform) -> mat3x3f {
  return mat3x3f(transform.normalX, transform.normalY, transform.normalZ);
}

/// In camera space. The face's own where the mesh has no normals, or zero ones.
fn normalAt(draw: Draw, toCamera: mat3x3f, primitive: Primitive, point: SurfacePoint) -> vec3f {
  var normal = cross(primitive.edge1, primitive.edge2);
  if ANY_LINES && (draw.flags & IS_LINE) != 0 {
    normal = vec3f(0);
  }
  if NORMALS && draw.normals != 0 {
    let words = draw.normals + 3 * primitive.vertices;
    let blended = mat3x3f(load3(words.x), load3(words.y), load3(words.z)) * barycentrics(point);
    normal = select(normal, blended, dot(blended, blended) > 0);
  }
  return direction(toCamera * normal);
}

/// A light at the eye, plus ambient. Both sides of a surface are lit alike.
fn lighting(cameraNormal: vec3f, screen: vec2f) -> f32 {
  let facing = abs(dot(cameraNormal, normalize(frame.toRay * vec3f(screen, 1))));
  // A line or a point may have no normal.
  return select(AMBIENT + (1 - AMBIENT) * facing, 1, all(cameraNormal == vec3f(0)));
}

/// Linear rgba, with straight alpha. `texturedAt` is `point`, but for the affine view.
fn shadePoint(
  draw: Draw,
  material: Material,
  normalToCamera: mat3x3f,
  primitive: Primitive,
  point: SurfacePoint,
  texturedAt: SurfacePoint,
  screen: vec2f,
) -> vec4f {
  var uv: TexturePoint;
  if TEXTURES > 0 {
    uv = texturePoint(loadUvs(draw.uvs, primitive), texturedAt);
  }
  let base = baseColor(draw, material, primitive, point, uv);
  var rgb = base.rgb;
  if LIT && (draw.flags & UNLIT) == 0 {
    rgb *= lighting(normalAt(draw, normalToCamera, primitive, point), screen);
  }
  if EMISSIVE {
    let emissiveUv = texturePoint(loadUvs(draw.emissiveUvs, primitive), texturedAt);
    rgb += material.emissive * sampleTexture(material.emissiveTexture, emissiveUv).rgb;
  }
  return vec4f(rgb, base.a);
}
