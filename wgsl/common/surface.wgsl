// From a pixel's id back to the point of the surface that it shows. This is λ⁻¹ in homogeneous
// form: it holds for vertices behind the eye, so it works on the unclipped triangle.
#include lens.wgsl

/// Snapping lets a triangle cover a sample just outside itself. Extrapolating that far is right,
/// but on a triangle seen edge-on it has no bound.
const LOWEST_WEIGHT = -0.00048828125;

/// Whether the scene has lines.
#variant ANY_LINES: bool

/// In object space.
struct Primitive {
  vertices: vec3u,
  origin: vec3f,
  edge1: vec3f,
  edge2: vec3f,
}

/// The weights of vertices 1 and 2, and how they change from one pixel to the next.
struct SurfacePoint {
  weights: vec2f,
  perX: vec2f,
  perY: vec2f,
}

// To stay in step with its neighbours, an invocation may look up the background's key as well. WGSL
// lets an index out of bounds end the invocation, so these two then give any valid one.

fn indexInPortion(draw: Draw, key: u32) -> u32 {
  return select(~key - draw.firstSlot * CLUSTER_SIZE, 0, key == 0);
}

fn drawOf(key: u32) -> u32 {
  return owners[min(~key >> CLUSTER_BITS, arrayLength(&owners) - 1)];
}

fn loadPrimitive(draw: Draw, key: u32) -> Primitive {
  let word = draw.corners + 2 * indexInPortion(draw, key);
  let corners = page[word] + unpackCorners(page[word + 1]);
  let words = draw.positions + 3 * corners;
  let origin = load3(words.x);
  return Primitive(corners, origin, load3(words.y) - origin, load3(words.z) - origin);
}

fn cross2(a: vec2f, b: vec2f) -> f32 {
  return a.x * b.y - a.y * b.x;
}

/// Rows x, y and w of an instance's matrix.
fn withoutDepth(toScreen: mat4x4f) -> mat4x3f {
  return mat4x3f(toScreen[0].xyw, toScreen[1].xyw, toScreen[2].xyw, toScreen[3].xyw);
}

/// The two edges and the origin as (x, y, w). Transforming edges, not vertices, keeps the
/// precision of a tiny triangle.
fn projectPrimitive(toScreen: mat4x3f, primitive: Primitive) -> mat3x3f {
  let linear = mat3x3f(toScreen[0], toScreen[1], toScreen[2]);
  let origin = linear * primitive.origin + toScreen[3];
  return mat3x3f(linear * primitive.edge1, linear * primitive.edge2, origin);
}

/// Solves origin + b1 edge1 + b2 edge2 = w (screen, 1) for b1 and b2.
fn locate(draw: Draw, projected: mat3x3f, screen: vec2f) -> SurfacePoint {
  let u = projected[0].xy - screen * projected[0].z;
  var v = projected[1].xy - screen * projected[1].z;
  let offset = screen * projected[2].z - projected[2].xy;
  // A line's second edge runs across it on the screen, and carries nothing.
  let isLine = ANY_LINES && (draw.flags & IS_LINE) != 0;
  if isLine {
    let along = u * projected[2].z + offset * projected[0].z;
    v = vec2f(-along.y, along.x) / max(max(abs(along.x), abs(along.y)), 1e-30);
  }
  let determinant = cross2(u, v);
  let inverse = select(1 / determinant, 0, determinant == 0) * vec2f(1, f32(!isLine));
  let exact = vec2f(cross2(offset, v), cross2(u, offset)) * inverse;
  let bounded = max(vec3f(exact, 1 - exact.x - exact.y), vec3f(LOWEST_WEIGHT));
  let weights = bounded.xy / (bounded.x + bounded.y + bounded.z);
  let w = projected[2].z + weights.x * projected[0].z + weights.y * projected[1].z;
  let perPixel = w * inverse * SUBPIXELS;
  return SurfacePoint(weights, vec2f(v.y, -u.y) * perPixel, vec2f(-v.x, u.x) * perPixel);
}

fn surfaceAt(draw: Draw, primitive: Primitive, sample: Sample) -> SurfacePoint {
  let projected = projectPrimitive(withoutDepth(transforms[draw.instance].toScreen), primitive);
  return locate(draw, throughLens(sample.pixel, projected), samplePoint(sample));
}

/// λ on a triangle: the weights on the screen, which are what affine interpolation uses.
fn onScreen(projected: mat3x3f, point: SurfacePoint) -> SurfacePoint {
  let edgeW = vec2f(projected[0].z, projected[1].z);
  let w = projected[2].z + dot(edgeW, point.weights);
  let scale = (projected[2].z + edgeW) / w;
  let weights = point.weights * scale;
  let perX = point.perX * scale - weights * (dot(edgeW, point.perX) / w);
  let perY = point.perY * scale - weights * (dot(edgeW, point.perY) / w);
  return SurfacePoint(weights, perX, perY);
}

fn barycentrics(point: SurfacePoint) -> vec3f {
  return vec3f(1 - point.weights.x - point.weights.y, point.weights);
}

struct TexturePoint {
  uv: vec2f,
  perX: vec2f,
  perY: vec2f,
}

/// The UVs' two edges and origin, from an attribute at word `first`.
fn loadUvs(first: u32, primitive: Primitive) -> mat3x2f {
  if first == 0 {
    return mat3x2f();
  }
  let words = first + 2 * primitive.vertices;
  let origin = load2(words.x);
  return mat3x2f(load2(words.y) - origin, load2(words.z) - origin, origin);
}

fn texturePoint(uvs: mat3x2f, point: SurfacePoint) -> TexturePoint {
  let edges = mat2x2f(uvs[0], uvs[1]);
  return TexturePoint(uvs[2] + edges * point.weights, edges * point.perX, edges * point.perY);
}
