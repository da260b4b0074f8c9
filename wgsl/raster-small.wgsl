// Rasterizes small primitives and queues the large ones. An invocation first sifts its share of a
// cluster by bounding box alone, then draws what is left, so that neighbouring invocations stay
// busy together. The second dispatch revisits only the triangles that may own a pixel.
#include shared/small-primitive.wgsl

/// Bit i stands for primitive lane + i · LANES.
struct Sifted {
  small: u32,
  large: u32,
}

fn sift(cluster: Visible, firstVertex: u32, lane: u32) -> Sifted {
  let frameEnd = vec2i(frame.size) + CELL_BIAS;
  let reach = firstSampleFrom(vec2i(reachOf(TOPOLOGY)));
  var sifted = Sifted(0, 0);
  var primitive = lane;
  var bit = 1u;
  loop {
    let corners = firstVertex + unpackCorners(page[cluster.primitives + primitive]);
    let p = unpackPair(vertices[corners.x].cell);
    let q = unpackPair(vertices[corners.y].cell);
    let r = unpackPair(vertices[corners.z].cell);
    // The fill rule gives no triangle the samples on its box's right and bottom sides.
    let lowest = min(p, min(q, r));
    let first = lowest - reach;
    let end = max(p, max(q, r)) + reach;
    let hasSamples = all(max(first, vec2i(CELL_BIAS)) < min(end, frameEnd));
    let isLarge = (lowest.x == 0) | (hasSamples & isLargeBox(end - first));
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
  if isClaiming() {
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
      var owner = Owner(0, cluster.draw);
      if CLAIM || isFiltered() {
        owner.key = primitiveKey(cluster, primitive);
      }
      let corners = firstVertex + unpackCorners(page[cluster.primitives + primitive]);
      let outcome = drawSmall(corners, cluster.backSign, owner);
      outcomes += 1u << (8 * outcome);
      winners |= u32(outcome == WINNER) << bit;
      continuing {
        rest &= rest - 1;
        break if rest == 0;
      }
    }
  }

  if !isClaiming() {
    batch.winners[id.x] = winners;
    let tally = (vec4u(outcomes) >> vec4u(0, 8, 16, 24)) & vec4u(0xff);
    let share = (cluster.primitiveCount - lane + LANES - 1) / LANES;
    let empty = share - countOneBits(sifted.small | sifted.large);
    count(workgroup.x, COUNT_NO_COVERAGE, empty + tally[DEGENERATE]);
    count(workgroup.x, COUNT_BACK_FACING, tally[BACK_FACING]);
    count(workgroup.x, COUNT_SMALL, tally[HIDDEN] + tally[WINNER]);
  }
}
