// Exact coverage for triangles of any size. Their edge functions need 48 bits, which WGSL lacks:
// wrapping integers give the low bits, and a float estimate says how often they wrapped.
#include ../edges.wgsl

const BLOCK = 4u;
const WRAP = 4294967296.0;
/// Beyond this an edge function cannot change sign within a block.
const FAR_FROM_EDGE = 0x40000000;

/// Counter-clockwise, with slopes for edge functions in units of SUBPIXELS.
struct LargeTriangle {
  x: vec3i,
  key: u32,
  y: vec3i,
  draw: u32,
  plane: DepthPlane,
  /// No pixel of the block at (x, y) is nearer than (x, y, 1) · nearest.
  nearest: vec3f,
  /// Pixels that it may cover, as packed pairs: the first, and one past the last.
  first: u32,
  end: u32,
}

/// E / SUBPIXELS = wraps · 2^32 + whole + fraction, and E - bias has the sign of the first two.
struct WideValues {
  wraps: vec3f,
  whole: vec3i,
  fraction: vec3f,
}

fn wideValues(edges: Edges, dx: vec3i, dy: vec3i, bias: vec3i) -> WideValues {
  let bits = vec3u(SUBPIXEL_BITS);
  let mask = vec3i(SUBPIXELS - 1);
  let low = (edges.a & mask) * (dx & mask) + (edges.b & mask) * (dy & mask) - bias;
  let middle = (edges.a >> bits) * (dx & mask) + (edges.b >> bits) * (dy & mask);
  let whole = edges.a * (dx >> bits) + edges.b * (dy >> bits) + middle + (low >> bits);
  let estimate = (vec3f(edges.a) * vec3f(dx) + vec3f(edges.b) * vec3f(dy)) / SUBPIXELS;
  let wraps = round((estimate - vec3f(whole)) / WRAP);
  return WideValues(wraps, whole, vec3f((low & mask) + bias) * (1.0 / SUBPIXELS));
}

/// Twice the signed area, in units of SUBPIXELS. Its sign is exact.
fn wideArea(x: vec3i, y: vec3i) -> f32 {
  let wide = wideValues(edgesOf(x, y), x - x.yzx, y - y.yzx, vec3i(0));
  return pin(wide.wraps.x * WRAP + f32(wide.whole.x)) + wide.fraction.x;
}

/// A triangle from the first pixel of a block, where 32 bits are enough.
struct BlockTriangle {
  edges: Edges,
  values: vec3i,
  plane: DepthPlane,
}

fn atBlock(triangle: LargeTriangle, firstPixel: vec2u) -> BlockTriangle {
  let edges = edgesOf(triangle.x, triangle.y);
  let origin = vec2i(firstPixel) * SUBPIXELS;
  let wide = wideValues(edges, origin.x - triangle.x.yzx, origin.y - triangle.y.yzx, fillBias(edges));
  let near = clamp(wide.whole, vec3i(-FAR_FROM_EDGE), vec3i(FAR_FROM_EDGE));
  let values = select(vec3i(sign(wide.wraps)) * FAR_FROM_EDGE, near, wide.wraps == vec3f(0));
  // What the clamp cut off goes into the plane's constant.
  let excess = pin3(wide.wraps * WRAP + pin3(vec3f(wide.whole) - vec3f(values)));
  let rest = select(excess, vec3f(0), (wide.wraps == vec3f(0)) & (near == wide.whole));
  let base = depthAt(triangle.plane, pin3(rest + wide.fraction));
  return BlockTriangle(edges, values, DepthPlane(triangle.plane.slopes, pin(base)));
}

/// See LargeTriangle.nearest. The margin is 2^-19 of all that enters a depth anywhere in the frame.
fn nearestInBlock(triangle: LargeTriangle) -> vec3f {
  let edges = edgesOf(triangle.x, triangle.y);
  let a = vec3f(edges.a) * triangle.plane.slopes;
  let b = vec3f(edges.b) * triangle.plane.slopes;
  let x = vec3f(triangle.x.yzx) / SUBPIXELS;
  let y = vec3f(triangle.y.yzx) / SUBPIXELS;
  let reach = vec2f(frame.size + BLOCK);
  let magnitude = dot(abs(a), abs(x) + reach.x) + dot(abs(b), abs(y) + reach.y) + triangle.plane.farthest;
  let slope = vec2f(a.x + a.y + a.z, b.x + b.y + b.z);
  let acrossBlock = f32(BLOCK - 1) * (max(slope.x, 0) + max(slope.y, 0));
  let atOrigin = triangle.plane.farthest - dot(a, x) - dot(b, y);
  return vec3f(slope, atOrigin + acrossBlock + magnitude / 524288);
}

struct RowFragments {
  covered: vec4<bool>,
  depths: vec4u,
}

/// depthAt() and depthBits() for the four pixels of a row.
fn blockRow(triangle: BlockTriangle, row: i32) -> RowFragments {
  let columns = vec4i(0, 1, 2, 3);
  let start = triangle.values + triangle.edges.b * row;
  let e0 = start.x + triangle.edges.a.x * columns;
  let e1 = start.y + triangle.edges.a.y * columns;
  let e2 = start.z + triangle.edges.a.z * columns;
  let slopes = triangle.plane.slopes;
  let first = pin4(pin4(vec4f(e0) * slopes.x) + pin4(vec4f(e1) * slopes.y));
  let depths = first + pin4(pin4(vec4f(e2) * slopes.z) + triangle.plane.farthest);
  return RowFragments((e0 | e1 | e2) >= vec4i(0), depthBits4(depths));
}
