// Rasterizes one small primitive in one invocation. Coordinates count from a cell of the
// primitive, the anchor, which keeps every product within 32 bits.
#include ../../common/audit.wgsl
#include ../../transform/vertices.wgsl
#include ../edges.wgsl
#include ../list.wgsl
#include ../topology.wgsl

// What became of it, in rising order of success.
const DEGENERATE = 0u;
const BACK_FACING = 1u;
const DRAWN = 2u;

/// Whether this is the dispatch that settles keys.
#variant CLAIM: bool

/// Two pipelines might round an alpha differently, so cut-outs use one for both dispatches.
fn isClaiming() -> bool {
  return NEAREST && (CLAIM || (CUTOUT && isClaimDispatch()));
}

/// Twice the signed area.
fn smallArea(edges: Edges) -> i32 {
  return edges.a.z * edges.b.y - edges.a.y * edges.b.z;
}

/// A triangle whose edge functions are positive inside.
struct SmallTriangle {
  corners: Corners,
  edges: Edges,
  bias: vec3i,
  plane: DepthPlane,
}

fn valuesAt(triangle: SmallTriangle, point: vec2i) -> vec3i {
  let corners = triangle.corners;
  return triangle.edges.a * (point.x - corners.x.yzx)
    + triangle.edges.b * (point.y - corners.y.yzx);
}

fn drawIfCovered(triangle: SmallTriangle, values: vec3i, sample: Sample, owner: Owner) {
  let biased = values - triangle.bias;
  if (biased.x | biased.y | biased.z) >= 0 {
    drawFragment(sample, depthBits(depthAt(triangle.plane, vec3f(values))), owner, isClaiming());
  }
}

// The next two scan a box in one loop, not two nested ones, so that neighbouring invocations
// with boxes of different shapes stay in step.

/// The pixels from `first` up to `end`.
fn scanPixels(anchor: vec2i, triangle: SmallTriangle, first: vec2i, end: vec2i, owner: Owner) {
  let stepX = triangle.edges.a * SUBPIXELS;
  // Past an edge whose function falls to the right, the rest of the row is outside.
  let falling = select(vec3i(0), vec3i(-1), stepX < vec3i(0));
  var rowValues = valuesAt(triangle, first * SUBPIXELS);
  var values = rowValues;
  let start = vec2u(anchor + first);
  let last = vec2u(anchor + end) - 1;
  var pixel = start;
  loop {
    noteVisits(1, 0);
    drawIfCovered(triangle, values, Sample(pixel, 0), owner);
    continuing {
      let passed = (values + stepX) & falling;
      let rowEnds = (pixel.x == last.x) | ((passed.x | passed.y | passed.z) < 0);
      rowValues += select(vec3i(0), triangle.edges.b * SUBPIXELS, rowEnds);
      values = select(values + stepX, rowValues, rowEnds);
      pixel = select(vec2u(pixel.x + 1, pixel.y), vec2u(start.x, pixel.y + 1), rowEnds);
      break if pixel.y > last.y;
    }
  }
}

/// The first sample of a row of samples that is not left of `left`.
fn firstInRow(row: i32, left: i32) -> i32 {
  return left + ((sampleOffset(u32(row & 3)).x - left) & (SUBPIXELS - 1));
}

/// Here x counts subpixels and y rows of samples, of which a pixel has four.
fn scanSamples(anchor: vec2i, triangle: SmallTriangle, first: vec2i, end: vec2i, owner: Owner) {
  var row = first.y;
  var x = firstInRow(row, first.x);
  loop {
    noteVisits(1, 0);
    if x < end.x {
      let sample =
        Sample(vec2u(anchor + vec2i((x + HALF_PIXEL) >> SUBPIXEL_BITS, row >> 2)), u32(row & 3));
      drawIfCovered(triangle, valuesAt(triangle, vec2i(x, row * SAMPLE_PITCH - PATTERN_REACH)),
        sample, owner);
    }
    continuing {
      let rowEnds = x + SUBPIXELS >= end.x;
      row += i32(rowEnds);
      x = select(x + SUBPIXELS, firstInRow(row, first.x), rowEnds);
      break if row >= end.y;
    }
  }
}

/// The points of a lens in the cells from `first` up to `end`.
fn scanPoints(anchor: vec2i, triangle: SmallTriangle, first: vec2i, end: vec2i, owner: Owner) {
  // Not `for` loops, whose bodies SwiftShader runs once more than it needs to.
  var row = anchor.y + first.y;
  loop {
    var range = pointsIn(row, anchor.x + first.x, anchor.x + end.x);
    loop {
      if range.x < range.y {
        noteVisits(1, 0);
        let point = pointAt(range.x);
        let values = valuesAt(triangle, point.position - anchor * SUBPIXELS);
        let drawn = isDrawnRow(point.sample.pixel.y);
        drawIfCovered(triangle, select(vec3i(-1), values, drawn), point.sample, owner);
      }
      continuing {
        range.x++;
        break if range.x >= range.y;
      }
    }
    continuing {
      row++;
      break if row >= anchor.y + end.y;
    }
  }
}

/// A place in subpixels, as the first step of a scan that is not before it.
fn scanStep(position: vec2i) -> vec2i {
  if SAMPLES == 1 || LENS {
    return firstSampleFrom(position);
  }
  return vec2i(position.x, (position.y + PATTERN_REACH + SAMPLE_PITCH - 1) >> 6);
}

/// The same for the top-left corner of a pixel.
fn scanCorner(pixel: vec2i) -> vec2i {
  return select(pixel * vec2i(SUBPIXELS, 4) - vec2i(HALF_PIXEL, 0), pixel, SAMPLES == 1 || LENS);
}

fn drawTriangle(anchor: vec2i, corners: Corners, backSign: i32, owner: Owner) -> u32 {
  let wound = edgesOf(corners.x, corners.y);
  let area = smallArea(wound);
  let winding = sign(area);
  let reach = select(0, SAMPLE_REACH, LENS);
  var first = max(scanStep(lowestCorner(corners) - reach), scanCorner(-anchor));
  var end =
    min(scanStep(highestCorner(corners) + reach), scanCorner(vec2i(frame.rasterSize) - anchor));
  if winding == 0 || any(first >= end) {
    return DEGENERATE;
  }
  if winding == backSign {
    return BACK_FACING;
  }
  first.y = max(first.y, scanCorner(vec2i(frame.rasterRows.xx) - anchor).y);
  end.y = min(end.y, scanCorner(vec2i(frame.rasterRows.yy) - anchor).y);
  let edges = Edges(wound.a * winding, wound.b * winding);
  let triangle =
    SmallTriangle(corners, edges, fillBias(edges), depthPlane(corners.depths, f32(abs(area))));
  if first.y < end.y {
#if LENS
    scanPoints(anchor, triangle, first, end, owner);
#else
    if SAMPLES == 1 {
      scanPixels(anchor, triangle, first, end, owner);
    } else {
      scanSamples(anchor, triangle, first, end, owner);
    }
#end
  }
  return DRAWN;
}

/// The same pixels as the two triangles of its square would cover, with one sample each.
fn drawPoint(point: Snapped, owner: Owner) -> u32 {
  let start = max(firstSampleFrom(point.position - frame.pointRadius), vec2i(0));
  let end = min(firstSampleFrom(point.position + frame.pointRadius), vec2i(frame.size));
  if any(start >= end) {
    return DEGENERATE;
  }
  var pixel = start;
  loop {
    noteVisits(1, 0);
    if isDrawnRow(u32(pixel.y)) {
      drawFragment(Sample(vec2u(pixel), 0), depthBits(point.depth), owner, isClaiming());
    }
    continuing {
      pixel = select(vec2i(pixel.x + 1, pixel.y), vec2i(start.x, pixel.y + 1),
        pixel.x + 1 == end.x);
      break if pixel.y >= end.y;
    }
  }
  return DRAWN;
}

/// A point, the line between the first two vertices, or all three edges.
fn drawRectangles(anchor: vec2i, triangle: Corners, owner: Owner) -> u32 {
  var ends = triangle;
  var outcome = DEGENERATE;
  var piece = 0u;
  loop {
    let start = Snapped(vec2i(ends.x.x, ends.y.x), ends.depths.x);
    let corners = rectangleAround(anchor, start, Snapped(vec2i(ends.x.y, ends.y.y), ends.depths.y));
    let second = piece % 2 == 1;
    let p = corners[0].position;
    let q = select(corners[1].position, corners[2].position, second);
    let r = select(corners[2].position, corners[3].position, second);
    let half = Corners(vec3i(p.x, q.x, r.x), vec3i(p.y, q.y, r.y),
      select(ends.depths.xxy, ends.depths.xyy, second));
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
  if TOPOLOGY == POINTS && SAMPLES == 1 && !LENS {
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
  return drawRectangles(anchor, triangle, owner);
}
