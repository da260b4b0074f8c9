// Rasterizes small triangles and queues the large ones. An invocation first sifts its share of a
// cluster by bounding box alone, then draws what is left, so that neighbouring invocations stay
// busy together. The second dispatch revisits only the triangles that may own a pixel.
#include shared/batch.wgsl
#include shared/edges.wgsl
#include shared/pixel-write.wgsl
#include shared/vertices.wgsl

/// The largest bounding box of a small triangle, in pixels each way.
const SMALL_SIDE = 16;

const BACK_FACING = 0u;
const DEGENERATE = 1u;
const HIDDEN = 2u;
const WINNER = 3u;

/// Bit i stands for primitive lane + i · LANES.
struct Sifted {
  small: u32,
  large: u32,
}

fn sift(cluster: Visible, firstVertex: u32, lane: u32) -> Sifted {
  let frameEnd = vec2i(frame.size) + CELL_BIAS;
  var sifted = Sifted(0, 0);
  var primitive = lane;
  var bit = 1u;
  loop {
    let corners = firstVertex + unpackCorners(page[cluster.primitives + primitive]);
    let p = unpackPair(vertices[corners.x].cell);
    let q = unpackPair(vertices[corners.y].cell);
    let r = unpackPair(vertices[corners.z].cell);
    // The fill rule gives no triangle the samples on its box's right and bottom sides.
    let first = min(p, min(q, r));
    let end = max(p, max(q, r));
    let hasSamples = all(max(first, vec2i(CELL_BIAS)) < min(end, frameEnd));
    let isLarge = (first.x == 0) | (hasSamples & (max(end.x - first.x, end.y - first.y) > SMALL_SIDE));
    sifted.large |= select(0, bit, isLarge);
    sifted.small |= select(0, bit, hasSamples & !isLarge);
    continuing {
      bit <<= 1;
      primitive += LANES;
      break if primitive >= cluster.primitiveCount;
    }
  }
  return sifted;
}

fn queueLarge(firstEntry: u32, bits: u32) {
  var next = atomicAdd(&batch.largeCount, countOneBits(bits));
  for (var rest = bits; rest != 0; rest &= rest - 1) {
    batch.large[next] = firstEntry + firstTrailingBit(rest) * LANES;
    next++;
  }
}

fn signExtend16(v: vec3u) -> vec3i {
  return vec3i(v << vec3u(16)) >> vec3u(16);
}

fn rasterize(corners: vec3u, backSign: i32, key: u32) -> u32 {
  // Coordinates count from the first vertex's cell, which keeps every product within 32 bits.
  let anchor = unpackPair(vertices[corners.x].cell) - CELL_BIAS;
  let low = vec3u(vertices[corners.x].low, vertices[corners.y].low, vertices[corners.z].low);
  let x = signExtend16(low - u32(anchor.x * SUBPIXELS));
  let y = signExtend16((low >> vec3u(16)) - u32(anchor.y * SUBPIXELS));
  var edges = edgesOf(x, y);
  let area = edges.a.y * edges.b.z - edges.a.z * edges.b.y;
  let winding = -sign(area);
  if winding == 0 {
    return DEGENERATE;
  }
  if winding == backSign {
    return BACK_FACING;
  }
  edges = Edges(edges.a * winding, edges.b * winding);

  let lowest = vec2i(min(x.x, min(x.y, x.z)), min(y.x, min(y.y, y.z)));
  let highest = vec2i(max(x.x, max(x.y, x.z)), max(y.x, max(y.y, y.z)));
  let first = max(firstSampleFrom(lowest), -anchor);
  let size = min(firstSampleFrom(highest), vec2i(frame.size) - anchor) - first;
  let depths = vec3f(vertices[corners.x].depth, vertices[corners.y].depth, vertices[corners.z].depth);
  let plane = depthPlane(depths, f32(abs(area)));
  let bias = fillBias(edges);

  let stepX = edges.a * SUBPIXELS;
  let stepRow = edges.b * SUBPIXELS - stepX * (size.x - 1);
  let indexStepRow = frame.size.x - u32(size.x - 1);
  var values = edges.a * (first.x * SUBPIXELS - x.yzx) + edges.b * (first.y * SUBPIXELS - y.yzx);
  var index = pixelIndex(vec2u(anchor + first));
  var left = size;
  var won = false;
  loop {
    let biased = values - bias;
    if (biased.x | biased.y | biased.z) >= 0 {
      won |= writePixel(index, depthBits(depthAt(plane, vec3f(values))), key);
    }
    continuing {
      let rowEnds = left.x == 1;
      values += select(stepX, stepRow, rowEnds);
      index += select(1, indexStepRow, rowEnds);
      left = select(vec2i(left.x - 1, left.y), vec2i(size.x, left.y - 1), rowEnds);
      break if left.y <= 0;
    }
  }
  return select(HIDDEN, WINNER, won);
}

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) workgroup: vec3u) {
  let index = id.x / LANES;
  let lane = id.x % LANES;
  if index >= batch.visibleCount {
    return;
  }
  let cluster = batch.visible[index];
  let firstVertex = index * CLUSTER_SIZE;
  if lane >= cluster.primitiveCount {
    return;
  }
  var sifted = Sifted(0, 0);
  if CLAIM {
    sifted.small = batch.winners[id.x];
  } else {
    sifted = sift(cluster, firstVertex, lane);
    if sifted.large != 0 {
      queueLarge(firstVertex + lane, sifted.large);
    }
  }

  var winners = 0u;
  // A byte for each outcome.
  var outcomes = 0u;
  var rest = sifted.small;
  if rest != 0 {
    loop {
      let bit = firstTrailingBit(rest);
      let primitive = lane + bit * LANES;
      var key = 0u;
      if CLAIM {
        key = primitiveKey(cluster, primitive);
      }
      let corners = firstVertex + unpackCorners(page[cluster.primitives + primitive]);
      let outcome = rasterize(corners, cluster.backSign, key);
      outcomes += 1u << (8 * outcome);
      winners |= u32(outcome == WINNER) << bit;
      continuing {
        rest &= rest - 1;
        break if rest == 0;
      }
    }
  }

  if !CLAIM {
    batch.winners[id.x] = winners;
    let tally = (vec4u(outcomes) >> vec4u(0, 8, 16, 24)) & vec4u(0xff);
    let share = (cluster.primitiveCount - lane + LANES - 1) / LANES;
    let empty = share - countOneBits(sifted.small | sifted.large);
    count(workgroup.x, COUNT_NO_COVERAGE, empty + tally[DEGENERATE]);
    count(workgroup.x, COUNT_BACK_FACING, tally[BACK_FACING]);
    count(workgroup.x, COUNT_SMALL, tally[HIDDEN] + tally[WINNER]);
  }
}
