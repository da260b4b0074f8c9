// Rasterizes one small primitive in one invocation. Coordinates count from a cell of the
// primitive, the anchor, which keeps every product within 32 bits.
#include ../../transform/vertices.wgsl
#include ../depth-test.wgsl
#include ../edges.wgsl
#include ../topology.wgsl

// What became of it, in rising order of success.
const DEGENERATE = 0u;
const BACK_FACING = 1u;
const DRAWN = 2u;

/// Where the invocation's next fragment goes, even past `fragmentLimit`, the end of its room.
var<private> nextFragment: u32;
var<private> fragmentLimit: u32;
/// The high bits of Fragment.place.
var<private> fragmentTag: u32;

fn drawFragment(pixel: vec2u, depth: u32, owner: Owner) {
  let inFront = writePixel(pixel, depth, owner);
  if !isClaiming() {
    if inFront & (nextFragment < fragmentLimit) {
      fragments[nextFragment] = Fragment(fragmentTag | pixelIndex(pixel), depth);
    }
    nextFragment += select(0, WORKGROUP, inFront);
  }
}

/// Twice the signed area.
fn smallArea(edges: Edges) -> i32 {
  return edges.a.z * edges.b.y - edges.a.y * edges.b.z;
}

fn drawTriangle(anchor: vec2i, triangle: Corners, backSign: i32, owner: Owner) -> u32 {
  let x = triangle.x;
  let y = triangle.y;
  var edges = edgesOf(x, y);
  let area = smallArea(edges);
  let winding = sign(area);
  let first = max(firstSampleFrom(lowestCorner(triangle)), -anchor);
  let size = min(firstSampleFrom(highestCorner(triangle)), vec2i(frame.size) - anchor) - first;
  // The sift has already dropped the true triangles whose box is empty.
  if winding == 0 || (TOPOLOGY != TRIANGLES && any(size <= vec2i(0))) {
    return DEGENERATE;
  }
  if winding == backSign {
    return BACK_FACING;
  }
  edges = Edges(edges.a * winding, edges.b * winding);
  let plane = depthPlane(triangle.depths, f32(abs(area)));
  let bias = fillBias(edges);

  let stepX = edges.a * SUBPIXELS;
  let stepRow = edges.b * SUBPIXELS - stepX * (size.x - 1);
  var values = edges.a * (first.x * SUBPIXELS - x.yzx) + edges.b * (first.y * SUBPIXELS - y.yzx);
  let start = vec2u(anchor + first);
  let last = start + vec2u(size) - 1;
  var pixel = start;
  loop {
    let biased = values - bias;
    if (biased.x | biased.y | biased.z) >= 0 {
      drawFragment(pixel, depthBits(depthAt(plane, vec3f(values))), owner);
    }
    continuing {
      let rowEnds = pixel.x == last.x;
      values += select(stepX, stepRow, rowEnds);
      pixel = select(vec2u(pixel.x + 1, pixel.y), vec2u(start.x, pixel.y + 1), rowEnds);
      break if pixel.y > last.y;
    }
  }
  return DRAWN;
}

/// The same pixels as the two triangles of its square would cover.
fn drawPoint(point: Snapped, owner: Owner) -> u32 {
  let start = max(firstSampleFrom(point.position - frame.pointRadius), vec2i(0));
  let end = min(firstSampleFrom(point.position + frame.pointRadius), vec2i(frame.size));
  if any(start >= end) {
    return DEGENERATE;
  }
  var pixel = start;
  loop {
    drawFragment(vec2u(pixel), depthBits(point.depth), owner);
    continuing {
      pixel = select(vec2i(pixel.x + 1, pixel.y), vec2i(start.x, pixel.y + 1), pixel.x + 1 == end.x);
      break if pixel.y >= end.y;
    }
  }
  return DRAWN;
}

/// The line between the first two vertices, or all three edges.
fn drawLines(anchor: vec2i, triangle: Corners, owner: Owner) -> u32 {
  var ends = triangle;
  var outcome = DEGENERATE;
  var piece = 0u;
  loop {
    let start = Snapped(vec2i(ends.x.x, ends.y.x), ends.depths.x);
    let corners = rectangleAround(start, Snapped(vec2i(ends.x.y, ends.y.y), ends.depths.y));
    let second = piece % 2 == 1;
    let p = corners[0].position;
    let q = select(corners[1].position, corners[2].position, second);
    let r = select(corners[2].position, corners[3].position, second);
    let half = Corners(vec3i(p.x, q.x, r.x), vec3i(p.y, q.y, r.y), select(ends.depths.xxy, ends.depths.xyy, second));
    outcome = max(outcome, drawTriangle(anchor, half, 0, owner));
    if second {
      ends = Corners(ends.x.yzx, ends.y.yzx, ends.depths.yzx);
    }
    continuing {
      piece++;
      break if piece == select(2u, 6u, TOPOLOGY == OUTLINES);
    }
  }
  return outcome;
}

fn signExtend16(v: vec3u) -> vec3i {
  return vec3i(v << vec3u(16)) >> vec3u(16);
}

/// `corners` are indices into `vertices`.
fn drawSmall(corners: vec3u, backSign: i32, owner: Owner) -> u32 {
  if TOPOLOGY == POINTS {
    return drawPoint(unpackVertex(vertices[corners.x]), owner);
  }
  let anchor = unpackPair(vertices[corners.x].cell) - CELL_BIAS;
  let low = vec3u(vertices[corners.x].low, vertices[corners.y].low, vertices[corners.z].low);
  let triangle = Corners(
    signExtend16(low - u32(anchor.x * SUBPIXELS)),
    signExtend16((low >> vec3u(16)) - u32(anchor.y * SUBPIXELS)),
    vec3f(vertices[corners.x].depth, vertices[corners.y].depth, vertices[corners.z].depth),
  );
  if TOPOLOGY == TRIANGLES {
    return drawTriangle(anchor, triangle, backSign, owner);
  }
  if TOPOLOGY == OUTLINES && smallArea(edgesOf(triangle.x, triangle.y)) * backSign > 0 {
    return BACK_FACING;
  }
  return drawLines(anchor, triangle, owner);
}
