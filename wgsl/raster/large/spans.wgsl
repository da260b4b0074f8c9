// Which pixels a large triangle may touch, strip by strip. It errs only on the side of too many.
#include triangle.wgsl

/// The first and the last column of pixels, for each of four strips of rows.
struct Spans {
  left: vec4i,
  right: vec4i,
}

/// Covers the rounding of a crossing, in subpixels.
const CROSSING_MARGIN = 8;

/// Narrows the spans to the inner side of the edge through `point`.
fn narrow(spans: Spans, a: i32, b: i32, point: vec2i, top: vec4i, bottom: vec4i) -> Spans {
  let innermost = select(top * SUBPIXELS - SAMPLE_REACH, bottom * SUBPIXELS + SAMPLE_REACH, b > 0);
  let y = innermost - point.y;
  let x = f32(point.x) - vec4f(y) * (f32(b) / f32(select(a, 1, a == 0)));
  let crossing = vec4i(clamp(x, vec4f(-GUARD_BAND), vec4f(GUARD_BAND)));
  let margin = CROSSING_MARGIN + SAMPLE_REACH;
  let left = (crossing - margin + SUBPIXELS - 1) >> vec4u(SUBPIXEL_BITS);
  let right = (crossing + margin) >> vec4u(SUBPIXEL_BITS);
  return Spans(select(spans.left, max(spans.left, left), a > 0),
    select(spans.right, min(spans.right, right), a < 0));
}

/// A triangle with the box of pixels that it may cover: the first, and the last.
struct Boxed {
  edges: Edges,
  x: vec3i,
  y: vec3i,
  first: vec2i,
  last: vec2i,
}

/// The columns that may be covered in strips of `height` rows. A span may be empty.
fn spansOf(t: Boxed, tops: vec4i, height: i32) -> Spans {
  let top = max(tops, vec4i(t.first.y));
  let bottom = min(tops + height - 1, vec4i(t.last.y));
  var spans = Spans(vec4i(t.first.x), select(vec4i(-1), vec4i(t.last.x), top <= bottom));
  spans = narrow(spans, t.edges.a.x, t.edges.b.x, vec2i(t.x.y, t.y.y), top, bottom);
  spans = narrow(spans, t.edges.a.y, t.edges.b.y, vec2i(t.x.z, t.y.z), top, bottom);
  return narrow(spans, t.edges.a.z, t.edges.b.z, vec2i(t.x.x, t.y.x), top, bottom);
}
