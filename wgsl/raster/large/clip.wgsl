// Clips triangles and segments in homogeneous coordinates, one plane after another.
#include ../../common/project.wgsl

/// A triangle gains at most one vertex a plane.
const MAX_POLYGON = 9u;

var<private> clipPolygon: array<vec4f, MAX_POLYGON>;

/// A plane keeps the points where this, at most, equals w. The far plane is z >= 0.
fn planeSide(plane: u32, clip: vec4f) -> f32 {
  let lateral = select(clip.x, clip.y, plane >= 4) * (1 / GUARD_BAND);
  return select(select(lateral, -lateral, (plane & 1) == 1), clip.z, plane < 2);
}

/// Not negative inside. In order: near, far, then the guard band's four sides.
fn planeDistance(plane: u32, clip: vec4f) -> f32 {
  return pin(select(clip.w - planeSide(plane, clip), clip.z, plane == 1));
}

/// Always from the inside out, so both triangles at an edge get the same point.
fn intersect(plane: u32, inside: vec4f, outside: vec4f) -> vec4f {
  let near = planeDistance(plane, inside);
  let t = pin(near * pin(1 / pin(near - planeDistance(plane, outside))));
  let along = pin4(outside - inside);
  var point = pin4(inside + pin4(along * t));
  // Put the point exactly on the plane by replacing the coordinate that varies more along the
  // edge, which is the one that rounding has hurt more.
  if plane == 1 {
    point.z = 0;
  } else if abs(along.w) >= abs(planeSide(plane, along)) {
    point.w = planeSide(plane, point);
  } else if plane == 0 {
    point.z = point.w;
  } else {
    point[plane / 2 - 1] = point.w * select(GUARD_BAND, -GUARD_BAND, (plane & 1) == 1);
  }
  return point;
}

/// Clips the triangle in clipPolygon in place, and returns how many points it has now.
fn clipTriangle() -> u32 {
  var size = 3u;
  for (var plane = 0u; plane < CLIP_PLANES && size > 0; plane++) {
    var source = clipPolygon;
    var previous = source[size - 1];
    var kept = 0u;
    for (var i = 0u; i < size; i++) {
      let current = source[i];
      let inside = planeDistance(plane, current) >= 0;
      if inside != (planeDistance(plane, previous) >= 0) && kept < MAX_POLYGON {
        clipPolygon[kept] =
          intersect(plane, select(previous, current, inside), select(current, previous, inside));
        kept++;
      }
      if inside && kept < MAX_POLYGON {
        clipPolygon[kept] = current;
        kept++;
      }
      previous = current;
    }
    size = kept;
  }
  return size;
}

struct Segment {
  start: vec4f,
  end: vec4f,
  visible: bool,
}

fn clipSegment(start: vec4f, end: vec4f) -> Segment {
  var segment = Segment(start, end, true);
  for (var plane = 0u; plane < CLIP_PLANES && segment.visible; plane++) {
    let startInside = planeDistance(plane, segment.start) >= 0;
    let endInside = planeDistance(plane, segment.end) >= 0;
    segment.visible = startInside || endInside;
    if startInside && !endInside {
      segment.end = intersect(plane, segment.start, segment.end);
    } else if endInside && !startInside {
      segment.start = intersect(plane, segment.end, segment.start);
    }
  }
  return segment;
}
