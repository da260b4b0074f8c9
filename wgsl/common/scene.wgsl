// The scene on the GPU. A mesh is cut into portions, a portion into clusters, and portions are packed
// into pages. Every instance of a cluster has a slot, which stands for 128 primitive ids.

/// The most primitives, and the most vertices, in a cluster.
const CLUSTER_SIZE = 128u;
const CLUSTER_BITS = 7u;

const DOUBLE_SIDED = 1u;
const UNLIT = 2u;
const BLEND = 4u;
const IS_LINE = 8u;
const IS_POINT = 16u;
const PRIMITIVE_LABELS = 32u;
/// Translucent by its transmission alone, so that alpha at most cuts it out.
const IGNORES_ALPHA = 64u;
/// The words before the portion's `corners` say how far past them each extra attribute lies.
const HAS_EXTRAS = 128u;
const EXTRA_ATTRIBUTES = 4u;

const DRAW_WORDS = 21u;
const MATERIAL_WORDS = 15u;

/// Bounds are in object space. Offsets count from the start of the portion.
struct Cluster {
  center: vec3f,
  firstVertex: u32,
  halfSize: vec3f,
  firstPrimitive: u32,
  /// Every normal is within the cone's angle of its axis. A sine above 1 means no cone.
  coneAxis: vec3f,
  coneSine: f32,
  /// The smallest inradius of a triangle, which says how easily snapping turns one over.
  thickness: f32,
  vertexCount: u32,
  primitiveCount: u32,
}

struct TextureUse {
  /// Its texture unit in the bank, or NONE.
  unit: u32,
  /// A packed pair: width and height.
  size: u32,
  /// A byte each: the most samples along a footprint, the last mip level, 1 where levels blend,
  /// and its layer in the unit's array.
  filtering: u32,
}

struct Material {
  color: vec4f,
  emissive: vec3f,
  alphaCutoff: f32,
  texture: TextureUse,
  emissiveTexture: TextureUse,
  /// The share of light that a white part of it lets through, under the light at the eye.
  clearness: f32,
}

/// One instance of one portion.
struct Draw {
  /// A word offset into the tables.
  material: u32,
  /// The bank that holds the material's textures.
  bank: u32,
  flags: u32,
  instance: u32,
  firstSlot: u32,
  slotCount: u32,
  rasterGroup: u32,
  shadeGroup: u32,
  firstCluster: u32,
  clusterCount: u32,
  /// The index in its mesh of the portion's first primitive.
  firstInMesh: u32,
  // The rest are word offsets into the page, or 0 for an attribute that is absent.
  /// In cluster order: three vertex numbers within the cluster, a byte each. A line or a point
  /// repeats its last.
  primitives: u32,
  /// In cluster order: the primitive's index in the portion.
  originals: u32,
  /// In the caller's order: the cluster's first vertex, then the word of `primitives`.
  corners: u32,
  positions: u32,
  uvs: u32,
  emissiveUvs: u32,
  normals: u32,
  colors: u32,
  data: u32,
  /// For each vertex or, with PRIMITIVE_LABELS, for each primitive in the caller's order.
  labels: u32,
}

/// An instance's matrix as the caller gave it: 16 doubles, column by column.
struct DoubleMatrix {
  words: array<vec4u, 8>,
}

/// One instance as this frame's camera sees it.
struct InstanceTransform {
  /// M_vp · M_per · M_cam · M_instance, with z/w the depth buffer's value.
  toScreen: mat4x4f,
  /// The centre of projection in object space, homogeneous. For a front-facing triangle with
  /// normal n through p, n · (eye.xyz - eye.w p) is twice its screen area times w0 w1 w2.
  eye: vec4f,
  // Columns of the matrix that takes normals to camera space.
  normalX: vec3f,
  /// -1 for a mirroring instance, else 1.
  handedness: f32,
  normalY: vec3f,
  /// The power of two by which `toScreen` has been multiplied, to keep w near 1.
  scale: f32,
  normalZ: vec3f,
  /// 0 if the caller has hidden the instance, else 1.
  visible: u32,
}

// The draws, the materials and the lights share one buffer, `tables`, to save a binding.

fn loadDraw(index: u32) -> Draw {
  let i = index * DRAW_WORDS;
  return Draw(
    tables[i], tables[i + 1], tables[i + 2], tables[i + 3], tables[i + 4], tables[i + 5],
    tables[i + 6], tables[i + 7], tables[i + 8], tables[i + 9], tables[i + 10], tables[i + 11],
    tables[i + 12], tables[i + 13], tables[i + 14], tables[i + 15], tables[i + 16], tables[i + 17],
    tables[i + 18], tables[i + 19], tables[i + 20],
  );
}

fn tableFloats(i: u32) -> vec4f {
  return bitcast<vec4f>(vec4u(tables[i], tables[i + 1], tables[i + 2], tables[i + 3]));
}

fn loadMaterial(draw: Draw) -> Material {
  let i = draw.material;
  return Material(
    tableFloats(i),
    bitcast<vec3f>(vec3u(tables[i + 4], tables[i + 5], tables[i + 6])),
    bitcast<f32>(tables[i + 7]),
    TextureUse(tables[i + 8], tables[i + 9], tables[i + 10]),
    TextureUse(tables[i + 11], tables[i + 12], tables[i + 13]),
    bitcast<f32>(tables[i + 14]),
  );
}

fn load2(word: u32) -> vec2f {
  return bitcast<vec2f>(vec2u(page[word], page[word + 1]));
}

fn load3(word: u32) -> vec3f {
  return bitcast<vec3f>(vec3u(page[word], page[word + 1], page[word + 2]));
}

fn load4(word: u32) -> vec4f {
  return vec4f(load2(word), load2(word + 2));
}

fn unpackCorners(word: u32) -> vec3u {
  return vec3u(word & 0xff, (word >> 8) & 0xff, word >> 16);
}
