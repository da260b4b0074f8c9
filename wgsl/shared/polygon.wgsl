// A large primitive as a fan of triangles that are ready to rasterize.
#include batch.wgsl
#include clip.wgsl
#include large-triangle.wgsl
#include vertices.wgsl

/// In an entry of batch.large, the bits from here up mark fan triangles that found no room.
const SPILL_SHIFT = 25u;

var<private> polygon: array<Snapped, MAX_POLYGON>;

struct Fan {
  size: u32,
  key: u32,
  backSign: i32,
  clipped: bool,
  finite: bool,
}

/// Fills `polygon` with the visible part of an entry of batch.large.
fn buildFan(entry: u32) -> Fan {
  let index = (entry & ((1u << SPILL_SHIFT) - 1)) >> CLUSTER_BITS;
  let primitive = entry % CLUSTER_SIZE;
  let cluster = batch.visible[index];
  let corners = unpackCorners(page[cluster.primitives + primitive]);
  var fan = Fan(1, primitiveKey(cluster, primitive), cluster.backSign, false, true);
  for (var i = 0u; i < 3; i++) {
    let vertex = vertices[index * CLUSTER_SIZE + corners[i]];
    polygon[i] = unpackVertex(vertex);
    fan.clipped |= vertex.cell == 0;
  }
  if fan.clipped {
    let toScreen = views[cluster.instance].toScreen;
    for (var i = 0u; i < 3; i++) {
      clipPolygon[i] = toClip(toScreen, load3(cluster.positions + 3 * corners[i]));
      fan.finite &= isFinite(clipPolygon[i]);
    }
    let points = clipToVolume(select(0u, 3u, fan.finite));
    for (var i = 0u; i < points; i++) {
      polygon[i] = snap(clipPolygon[i]);
    }
    fan.size = max(points, 2) - 2;
  }
  return fan;
}

struct Setup {
  triangle: LargeTriangle,
  /// In pixels.
  area: f32,
  /// COUNT_LARGE, or the counter of the reason not to draw it.
  verdict: u32,
}

fn setUp(fan: Fan, piece: u32) -> Setup {
  let p = polygon[0];
  let q = polygon[piece + 1];
  let r = polygon[piece + 2];
  var x = vec3i(p.position.x, q.position.x, r.position.x);
  var y = vec3i(p.position.y, q.position.y, r.position.y);
  var depths = vec3f(p.depth, q.depth, r.depth);
  let area = wideArea(x, y);
  if area < 0 {
    x = x.xzy;
    y = y.xzy;
    depths = depths.xzy;
  }
  let first = max(firstSampleFrom(min(p.position, min(q.position, r.position))), vec2i(0));
  let end = min(firstSampleFrom(max(p.position, max(q.position, r.position))), vec2i(frame.size));
  var verdict = select(COUNT_LARGE, COUNT_BACK_FACING, i32(sign(area)) == fan.backSign);
  if area == 0 || any(first >= end) {
    verdict = COUNT_NO_COVERAGE;
  }
  // Rounding can lift an interpolated depth a few units in the last place.
  let nearest = max(depths.x, max(depths.y, depths.z)) * 1.000002;
  let plane = depthPlane(depths, select(abs(area), 1, area == 0));
  let triangle = LargeTriangle(x, fan.key, y, nearest, plane, packPair(first), packPair(end));
  return Setup(triangle, abs(area) / (2 * SUBPIXELS), verdict);
}
