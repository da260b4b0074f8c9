// Edge functions and the depth plane of a snapped triangle. Each vec3 holds the three edges, and
// edge i lies opposite vertex i. E(p) = a (p.x - x) + b (p.y - y) for a point (x, y) on the edge.
#include ../common/frame.wgsl

/// Whether to round depths as a buffer of fewer bits would.
#variant QUANTIZE: bool

struct Corners {
  x: vec3i,
  y: vec3i,
  depths: vec3f,
}

fn lowestCorner(c: Corners) -> vec2i {
  return vec2i(min(c.x.x, min(c.x.y, c.x.z)), min(c.y.x, min(c.y.y, c.y.z)));
}

fn highestCorner(c: Corners) -> vec2i {
  return vec2i(max(c.x.x, max(c.x.y, c.x.z)), max(c.y.x, max(c.y.y, c.y.z)));
}

/// Positive inside a triangle that is counter-clockwise on the screen.
struct Edges {
  a: vec3i,
  b: vec3i,
}

fn edgesOf(x: vec3i, y: vec3i) -> Edges {
  return Edges(y.zxy - y.yzx, x.yzx - x.zxy);
}

/// The top-left rule: a sample is covered where E - bias >= 0 on all three edges.
fn fillBias(edges: Edges) -> vec3i {
  let topLeft = (edges.a > vec3i(0)) | ((edges.a == vec3i(0)) & (edges.b > vec3i(0)));
  return select(vec3i(1), vec3i(0), topLeft);
}

/// depth = farthest + Σ E_i slope_i. No term is negative, so nothing cancels and a distant pixel
/// of a triangle that also comes near keeps its relative precision.
struct DepthPlane {
  slopes: vec3f,
  farthest: f32,
}

/// `area` is the sum of the three edge functions.
fn depthPlane(depths: vec3f, area: f32) -> DepthPlane {
  let farthest = min(depths.x, min(depths.y, depths.z));
  return DepthPlane(pin3(pin3(depths - farthest) * pin(1 / area)), farthest);
}

fn depthAt(plane: DepthPlane, edgeValues: vec3f) -> f32 {
  let terms = pin3(edgeValues * plane.slopes);
  return pin(terms.x + terms.y) + pin(terms.z + plane.farthest);
}

const ONE_BITS = 0x3f800000;

/// Depths are not negative, so their bits sort as they do.
fn depthBits(depth: f32) -> u32 {
  if QUANTIZE {
    return depthBits4(vec4f(depth)).x;
  }
  return u32(min(bitcast<i32>(depth), ONE_BITS));
}

fn depthBits4(depths: vec4f) -> vec4u {
  var stored = bitcast<vec4f>(min(bitcast<vec4i>(depths), vec4i(ONE_BITS)));
  if QUANTIZE {
    stored = round(pin4(stored) * frame.depthSteps) / frame.depthSteps;
  }
  return bitcast<vec4u>(stored);
}
