// A large primitive as up to seven triangles that are ready to rasterize.
#include ../../common/batch.wgsl
#include ../../transform/vertices.wgsl
#include ../topology.wgsl
#include clip.wgsl
#include spans.wgsl

const MAX_PIECES = 7u;
/// In a spilled entry of batch.queue, the bits from here up mark the pieces to draw.
const SPILL_SHIFT = 32u - MAX_PIECES;

/// One polygon, or up to three rectangles.
var<private> polygon: array<Snapped, 12>;

struct Pieces {
  count: u32,
  key: u32,
  draw: u32,
  backSign: i32,
  clipped: bool,
  /// The counter to use if no piece is drawn.
  verdict: u32,
}

fn cutTriangle(clipped: bool) -> u32 {
  if !clipped {
    return 1;
  }
  let points = clipTriangle();
  for (var i = 0u; i < points; i++) {
    polygon[i] = snap(clipPolygon[i]);
  }
  return max(points, 2) - 2;
}

fn cutRectangles(clipped: bool) -> u32 {
  var ends = array(polygon[0], polygon[1], polygon[2]);
  var rectangles = 0u;
  for (var i = 0u; i < select(1u, 3u, topology() == OUTLINES); i++) {
    var p = ends[i];
    var q = ends[(i + 1) % 3];
    if clipped {
      let segment = clipSegment(clipPolygon[i], clipPolygon[(i + 1) % 3]);
      if !segment.visible {
        continue;
      }
      p = snap(segment.start);
      q = snap(segment.end);
    }
    var corners = rectangleAround(vec2i(0), p, q);
    for (var k = 0u; k < 4; k++) {
      polygon[4 * rectangles + k] = corners[k];
    }
    rectangles++;
  }
  return 2 * rectangles;
}

/// Of the whole triangle, by which its outline is culled.
fn outlineWinding(clipped: bool) -> i32 {
  if clipped {
    return -i32(sign(determinant(mat3x3f(clipPolygon[0].xyw, clipPolygon[1].xyw,
      clipPolygon[2].xyw))));
  }
  let x = vec3i(polygon[0].position.x, polygon[1].position.x, polygon[2].position.x);
  let y = vec3i(polygon[0].position.y, polygon[1].position.y, polygon[2].position.y);
  return i32(sign(wideArea(x, y)));
}

/// Fills `polygon` with the visible part of a primitive. `polygon` and `clipPolygon` hold its
/// vertices on entry; the second matters only if it needs clipping.
fn cutPieces(key: u32, draw: u32, backSign: i32, clipped: bool) -> Pieces {
  let culledSign = select(0, backSign, topology() == TRIANGLES);
  var pieces = Pieces(0, key, draw, culledSign, clipped, COUNT_NO_COVERAGE);
  if clipped && !(isFinite(clipPolygon[0]) & isFinite(clipPolygon[1]) & isFinite(clipPolygon[2])) {
    pieces.verdict = COUNT_NON_FINITE;
  } else if topology() == TRIANGLES {
    pieces.count = cutTriangle(clipped);
  } else if topology() != OUTLINES || outlineWinding(clipped) * backSign <= 0 {
    pieces.count = cutRectangles(clipped);
  }
  return pieces;
}

fn piecesOf(entry: u32) -> Pieces {
  let index = (entry & ((1u << SPILL_SHIFT) - 1)) >> CLUSTER_BITS;
  let primitive = entry % CLUSTER_SIZE;
  let cluster = batch.visible[index];
  let corners = unpackCorners(page[cluster.primitives + primitive]);
  var clipped = false;
  for (var i = 0u; i < 3; i++) {
    let vertex = vertices[index * CLUSTER_SIZE + corners[i]];
    polygon[i] = unpackVertex(vertex);
    clipped |= vertex.cell == 0;
  }
  if clipped {
    let toScreen = rasterTransform(cluster.instance).toScreen;
    for (var i = 0u; i < 3; i++) {
      clipPolygon[i] = toClip(toScreen, load3(cluster.positions + 3 * corners[i]));
    }
  }
  return cutPieces(primitiveKey(cluster, primitive), cluster.draw, cluster.backSign, clipped);
}

struct Setup {
  triangle: LargeTriangle,
  boxed: Boxed,
  /// In pixels.
  area: f32,
  /// COUNT_LARGE, or the counter of the reason not to draw it.
  verdict: u32,
}

fn cornersOf(piece: u32) -> Corners {
  // Each polygon is a fan around its first corner.
  let hub = select(4 * (piece / 2), 0, topology() == TRIANGLES);
  let spoke = hub + 1 + select(piece % 2, piece, topology() == TRIANGLES);
  let p = polygon[hub];
  let q = polygon[spoke];
  let r = polygon[spoke + 1];
  let x = vec3i(p.position.x, q.position.x, r.position.x);
  let y = vec3i(p.position.y, q.position.y, r.position.y);
  return Corners(x, y, vec3f(p.depth, q.depth, r.depth));
}

fn setUp(pieces: Pieces, piece: u32) -> Setup {
  let corners = cornersOf(piece);
  let area = wideArea(corners.x, corners.y);
  let winding = i32(sign(area));
  let first = max(firstSampleFrom(lowestCorner(corners) - SAMPLE_REACH), vec2i(0));
  let end = min(firstSampleFrom(highestCorner(corners) + SAMPLE_REACH), vec2i(frame.rasterSize));
  var verdict = select(COUNT_LARGE, COUNT_BACK_FACING, winding == pieces.backSign);
  if area == 0 || any(first >= end) {
    verdict = COUNT_NO_COVERAGE;
  }
  let plane = depthPlane(corners.depths, select(abs(area), 1, area == 0));
  var triangle =
    LargeTriangle(corners.x, pieces.key, corners.y, pieces.draw, plane, vec3f(), winding);
  triangle.nearest = nearestInBlock(triangle);
  let boxed = Boxed(inwardEdges(triangle), corners.x, corners.y, first, end - 1);
  return Setup(triangle, boxed, abs(area) / (2 * SUBPIXELS), verdict);
}
