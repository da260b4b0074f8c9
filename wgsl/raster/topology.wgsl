// What a primitive covers. A line is a rectangle on the screen and a point a square, each cut into
// two triangles, so that they follow the same rules as any other.
#include ../common/project.wgsl
#include ../common/samples.wgsl

const TRIANGLES = 0u;
const LINES = 1u;
const POINTS = 2u;
/// The three edges of each triangle, as lines.
const OUTLINES = 3u;
/// Whichever `anyTopology` names, for a pipeline that meets all kinds.
const ANY_TOPOLOGY = 4u;

/// The largest bounding box of a small primitive, in pixels each way.
#variant SMALL_SIDE: i32

#variant TOPOLOGY: u32
var<private> anyTopology: u32;

fn topology() -> u32 {
  if TOPOLOGY == ANY_TOPOLOGY {
    return anyTopology;
  }
  return TOPOLOGY;
}

fn isLargeBox(size: vec2i) -> bool {
  return max(size.x, size.y) > SMALL_SIDE;
}

/// In subpixels. It keeps the corners of a rectangle within what the edge functions can hold.
const MAX_RADIUS = 524288.0;

/// Half the width of a line or a point in subpixels, where a lens's pixels have widened so much.
fn radiusOf(kind: u32, widening: f32) -> i32 {
  let radius = select(frame.lineRadius, frame.pointRadius, kind == POINTS);
  if LENS {
    return i32(min(round(pin(f32(radius) * frame.plane.cellsPerPixel) * widening), MAX_RADIUS));
  }
  return radius;
}

fn wideningAt(position: vec2i) -> f32 {
  let onPlane = clamp(position, vec2i(0), vec2i(frame.rasterSize) * SUBPIXELS);
  let uv = pin3(vec3f((vec2f(onPlane) - frame.plane.origin) * pin(1 / frame.plane.scale), 0));
  let squares = pin3(uv * uv);
  return clamp(pin(1 + pin(frame.plane.spread * pin(squares.x + squares.y))), 0.25,
    frame.plane.mostWidening);
}

/// How far a primitive reaches past its vertices, in subpixels.
fn reachOf(kind: u32) -> i32 {
  return select(radiusOf(kind, frame.plane.mostWidening), 0, kind == TRIANGLES);
}

/// From a line's axis to one of its long sides, in subpixels.
fn sideOffset(along: vec2i, radius: i32) -> vec2i {
  let squares = pin3(vec3f(vec2f(along), 0) * vec3f(vec2f(along), 0));
  let scale = pin(f32(radius) * pin(inverseSqrt(max(pin(squares.x + squares.y), 1))));
  return vec2i(round(vec2f(f32(-along.y), f32(along.x)) * scale));
}

/// The corners in order, for a line from p to q or a point at p. Positions count from `anchor`.
fn rectangleAround(anchor: vec2i, p: Snapped, q: Snapped) -> array<Snapped, 4> {
  var start = p.position;
  var end = q.position;
  let radius = radiusOf(topology(), wideningAt(anchor * SUBPIXELS + ((start + end) >> vec2u(1))));
  var side = vec2i(0, radius);
  if topology() == POINTS {
    start.x -= radius;
    end.x += radius;
  } else {
    side = sideOffset(end - start, radius);
  }
  return array(
    Snapped(start - side, p.depth),
    Snapped(start + side, p.depth),
    Snapped(end + side, q.depth),
    Snapped(end - side, q.depth),
  );
}
