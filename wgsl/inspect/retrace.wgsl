// Takes one primitive through the transform and the set-up again, with the functions of the real
// stages and so to the same bits. Pipelines that use it set TOPOLOGY to ANY_TOPOLOGY.
#include ../common/surface.wgsl
#include ../raster/large/pieces.wgsl

/// The pixel under inspection.
struct ProbedPixel {
  pixel: vec2u,
  /// Of its centre in the grid that is rasterized, as `Snapped` counts it.
  position: vec2i,
}

struct Retraced {
  pieces: Pieces,
  /// Whether it takes the path of small primitives.
  small: bool,
  object: mat3x3f,
  clip: mat3x4f,
}

/// Culls no back face.
fn retrace(drawIndex: u32, key: u32, toScreen: mat4x4f) -> Retraced {
  let draw = loadDraw(drawIndex);
  anyTopology = select(select(TRIANGLES, POINTS, (draw.flags & IS_POINT) != 0), LINES,
    (draw.flags & IS_LINE) != 0);
  let words = draw.positions + 3 * loadPrimitive(draw, key).vertices;
  var result: Retraced;
  var clipped = false;
  for (var i = 0u; i < 3; i++) {
    result.object[i] = load3(words[i]);
    clipPolygon[i] = toClip(toScreen, result.object[i]);
    result.clip[i] = clipPolygon[i];
    polygon[i] = snap(clipPolygon[i]);
    clipped |= !isInside(clipPolygon[i]);
  }
  let reach = firstSampleFrom(vec2i(reachOf(topology())));
  let first = firstSampleFrom(lowestCorner(cornersOf(0)));
  let end = firstSampleFrom(highestCorner(cornersOf(0)));
  result.small = !clipped && !isLargeBox(end - first + 2 * reach);
  result.pieces = cutPieces(key, drawIndex, 0, clipped);
  return result;
}

/// How a primitive meets one pixel's sample.
struct Meeting {
  /// Inside or on an edge.
  touches: bool,
  covers: bool,
  /// Exactly on an outer edge, where the fill rule decides.
  onEdge: bool,
  winding: i32,
  /// Twice the areas that the sample makes with the edges, in pixels.
  edgeValues: vec3f,
  depth: u32,
}

fn meetPiece(retraced: Retraced, piece: u32, probed: ProbedPixel) -> Meeting {
  let triangle = cornersOf(piece);
  let area = wideArea(triangle.x, triangle.y);
  let winding = i32(sign(area));
  let wound = edgesOf(triangle.x, triangle.y);
  let edges = Edges(wound.a * winding, wound.b * winding);
  let sample = probed.position;
  let wide = wideValues(edges, sample.x - triangle.x.yzx, sample.y - triangle.y.yzx, vec3i(0));
  let values = pin3(wide.wraps * WRAP + vec3f(wide.whole)) + wide.fraction;
  let touches = winding != 0 && all(values >= vec3f(0));
  let covers = touches && all((values > vec3f(0)) | (fillBias(edges) == vec3i(0)));
  // Both paths give these bits.
  let place = select(probed.pixel % BLOCK, vec2u(0), LENS);
  let block = atPosition(setUp(retraced.pieces, piece).triangle, sample - vec2i(place) * SUBPIXELS);
  let depth = depthInBlock(block, place);
  let onEdge = touches && any(values == vec3f(0));
  return Meeting(touches, covers, onEdge, winding, values / SUBPIXELS, depth);
}

/// Of the piece that covers the sample, or else of one that touches it.
fn meet(retraced: Retraced, probed: ProbedPixel) -> Meeting {
  var best: Meeting;
  var touching = 0u;
  for (var piece = 0u; piece < retraced.pieces.count; piece++) {
    let meeting = meetPiece(retraced, piece, probed);
    touching += u32(meeting.touches);
    if meeting.touches && !best.covers {
      best = meeting;
    }
  }
  // An edge between two pieces decides nothing.
  best.onEdge &= touching == 1 || !best.covers;
  return best;
}
