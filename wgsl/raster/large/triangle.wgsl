// Exact coverage for triangles of any size. Their edge functions need 48 bits, which WGSL lacks:
// wrapping integers give the low bits, and a float estimate says how often they wrapped.
#include ../edges.wgsl
#include ../fragment.wgsl

const BLOCK = 4u;
const WRAP = 4294967296.0;
/// Beyond this an edge function cannot change sign within a block.
const FAR_FROM_EDGE = 0x40000000;

/// With slopes for edge functions in units of SUBPIXELS.
struct LargeTriangle {
  x: vec3i,
  key: u32,
  y: vec3i,
  draw: u32,
  plane: DepthPlane,
  /// No pixel of the block at (x, y) is nearer than (x, y, 1) · nearest.
  nearest: vec3f,
  /// 1 if it is counter-clockwise, -1 if not, and 0 to cover nothing.
  winding: i32,
}

/// Positive inside.
fn inwardEdges(triangle: LargeTriangle) -> Edges {
  let edges = edgesOf(triangle.x, triangle.y);
  return Edges(edges.a * triangle.winding, edges.b * triangle.winding);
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

/// A triangle from the first sample of a block, where 32 bits are enough.
struct BlockTriangle {
  edges: Edges,
  values: vec3i,
  /// What the edge functions have beyond `values`. With it, a triangle has the same depths to the
  /// bit on this path as on the small one.
  rest: vec3f,
  plane: DepthPlane,
}

/// A block is one sample of each of 4×4 pixels.
fn atBlock(triangle: LargeTriangle, first: Sample) -> BlockTriangle {
  return atPosition(triangle, vec2i(first.pixel) * SUBPIXELS + sampleOffset(first.number));
}

fn atPosition(triangle: LargeTriangle, origin: vec2i) -> BlockTriangle {
  let edges = inwardEdges(triangle);
  let wide =
    wideValues(edges, origin.x - triangle.x.yzx, origin.y - triangle.y.yzx, fillBias(edges));
  let near = clamp(wide.whole, vec3i(-FAR_FROM_EDGE), vec3i(FAR_FROM_EDGE));
  let values = select(vec3i(sign(wide.wraps)) * FAR_FROM_EDGE, near, wide.wraps == vec3f(0));
  let excess = pin3(wide.wraps * WRAP + pin3(vec3f(wide.whole) - vec3f(values)));
  let cutOff = select(excess, vec3f(0), (wide.wraps == vec3f(0)) & (near == wide.whole));
  return BlockTriangle(edges, values, pin3(cutOff + wide.fraction), triangle.plane);
}

/// See LargeTriangle.nearest. The margin is 2^-19 of all that enters a depth anywhere in the frame.
fn nearestInBlock(triangle: LargeTriangle) -> vec3f {
  let edges = inwardEdges(triangle);
  let a = vec3f(edges.a) * triangle.plane.slopes;
  let b = vec3f(edges.b) * triangle.plane.slopes;
  let x = vec3f(triangle.x.yzx) / SUBPIXELS;
  let y = vec3f(triangle.y.yzx) / SUBPIXELS;
  let reach = vec2f(frame.rasterSize + BLOCK);
  let magnitude =
    dot(abs(a), abs(x) + reach.x) + dot(abs(b), abs(y) + reach.y) + triangle.plane.farthest;
  let slope = vec2f(a.x + a.y + a.z, b.x + b.y + b.z);
  let acrossBlock = f32(BLOCK - 1) * (max(slope.x, 0) + max(slope.y, 0))
    + dot(abs(slope), vec2f(f32(SAMPLE_REACH) / SUBPIXELS));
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
  let rest = triangle.rest;
  let first =
    pin4(pin4(pin4(vec4f(e0) + rest.x) * slopes.x) + pin4(pin4(vec4f(e1) + rest.y) * slopes.y));
  let depths = first + pin4(pin4(pin4(vec4f(e2) + rest.z) * slopes.z) + triangle.plane.farthest);
  return RowFragments((e0 | e1 | e2) >= vec4i(0), depthBits4(depths));
}

// A set of a block's pixels has a bit for each, row by row.

fn rowBits(row: u32) -> vec4u {
  return vec4u(1, 2, 4, 8) << vec4u(BLOCK * row);
}

fn bitsOf(row: u32, members: vec4<bool>) -> u32 {
  let bits = select(vec4u(0), rowBits(row), members);
  return bits.x | bits.y | bits.z | bits.w;
}

fn placeInBlock(bit: u32) -> vec2u {
  return vec2u(bit & (BLOCK - 1), bit >> 2);
}

/// The pixels of the block that are being drawn. Bands start at multiples of BLOCK.
fn drawnIn(block: vec2u) -> u32 {
  let size = min(vec2u(frame.size.x, frame.rows.y) - block, vec2u(BLOCK));
  return (((1u << size.x) - 1) * 0x1111) & ((1u << (BLOCK * size.y)) - 1);
}

fn coverageOf(triangle: BlockTriangle) -> u32 {
  return bitsOf(0, blockRow(triangle, 0).covered) | bitsOf(1, blockRow(triangle, 1).covered)
    | bitsOf(2, blockRow(triangle, 2).covered) | bitsOf(3, blockRow(triangle, 3).covered);
}

fn depthInBlock(triangle: BlockTriangle, place: vec2u) -> u32 {
  let values = triangle.values + triangle.edges.a * i32(place.x) + triangle.edges.b * i32(place.y);
  return depthBits(depthAt(triangle.plane, pin3(vec3f(values) + triangle.rest)));
}

/// One pipeline serves the depths and the keys, since a second would take long to compile.
fn writeLarge(record: LargeTriangle, sample: Sample, depth: u32) {
  _ = writeFragment(sample, depth, Owner(record.key, record.draw), isClaimDispatch());
}

/// Hands each fragment of a block to writeFragment.
fn writeBlock(record: LargeTriangle, block: Sample) {
  let triangle = atBlock(record, block);
  var rest = coverageOf(triangle) & drawnIn(block.pixel);
  loop {
    if rest != 0 {
      let place = placeInBlock(lowestBit(rest));
      let sample = Sample(block.pixel + place, block.number);
      writeLarge(record, sample, depthInBlock(triangle, place));
    }
    continuing {
      rest &= rest - 1;
      break if rest == 0;
    }
  }
}

struct PointFragment {
  covered: bool,
  depth: u32,
}

fn fragmentAt(record: LargeTriangle, point: Point) -> PointFragment {
  let triangle = atPosition(record, point.position);
  let covered = all(triangle.values >= vec3i(0)) & isDrawnRow(point.sample.pixel.y);
  return PointFragment(covered, depthInBlock(triangle, vec2u(0)));
}

fn writePoint(record: LargeTriangle, point: Point) {
  let fragment = fragmentAt(record, point);
  if fragment.covered {
    writeLarge(record, point.sample, fragment.depth);
  }
}
