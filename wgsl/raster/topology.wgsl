// What a primitive covers. A line is a rectangle on the screen and a point a square, each cut into
// two triangles, so that they follow the same rules as any other.
#include ../common/project.wgsl

const TRIANGLES = 0u;
const LINES = 1u;
const POINTS = 2u;
/// The three edges of each triangle, as lines.
const OUTLINES = 3u;
/// Whichever `anyTopology` names, for a pipeline that meets all kinds.
const ANY_TOPOLOGY = 4u;

/// The largest bounding box of a small primitive, in pixels each way.
const SMALL_SIDE = 16;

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

/// How far a primitive reaches past its vertices, in subpixels.
fn reachOf(kind: u32) -> i32 {
  return select(select(frame.lineRadius, frame.pointRadius, kind == POINTS), 0, kind == TRIANGLES);
}

/// From a line's axis to one of its long sides, in subpixels.
fn sideOffset(along: vec2i) -> vec2i {
  let squares = pin3(vec3f(vec2f(along), 0) * vec3f(vec2f(along), 0));
  let scale = pin(f32(frame.lineRadius) * pin(inverseSqrt(max(pin(squares.x + squares.y), 1))));
  return vec2i(round(vec2f(f32(-along.y), f32(along.x)) * scale));
}

/// The corners in order, for a line from p to q or a point at p.
fn rectangleAround(p: Snapped, q: Snapped) -> array<Snapped, 4> {
  var start = p.position;
  var end = q.position;
  var side = vec2i(0, frame.pointRadius);
  if topology() == POINTS {
    start.x -= frame.pointRadius;
    end.x += frame.pointRadius;
  } else {
    side = sideOffset(end - start);
  }
  return array(
    Snapped(start - side, p.depth),
    Snapped(start + side, p.depth),
    Snapped(end + side, q.depth),
    Snapped(end - side, q.depth),
  );
}
