// Rasterizes small primitives and queues the large ones. An invocation first sifts its share of a
// cluster by bounding box alone, then draws what is left, so that neighbouring invocations stay
// busy together. claim.wgsl settles the keys from the fragments that this lists; where the list was
// full, a second dispatch of this stage draws those primitives again.
#include primitive.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> job: Job;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(5) var<storage> vertices: array<Vertex>;
@group(0) @binding(6) var<storage, read_write> batch: Batch;
@group(0) @binding(7) var<storage, read_write> fragments: array<Fragment>;
@group(0) @binding(8) var<storage, read_write> pixels: array<SharedPixel>;
@group(0) @binding(9) var<storage, read_write> ceiling: array<atomic<u32>>;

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
      bit += bit;
      primitive += LANES;
      break if primitive >= cluster.primitiveCount;
    }
  }
  return sifted;
}

fn queueLarge(firstEntry: u32, bits: u32) {
  var next = atomicAdd(&batch.largeCount, countOneBits(bits));
  var rest = bits;
  loop {
    batch.large[next] = firstEntry + lowestBit(rest) * LANES;
    continuing {
      next++;
      rest &= rest - 1;
      break if rest == 0;
    }
  }
}

struct Tally {
  drawn: u32,
  backFacing: u32,
  /// A bit for each primitive with a fragment that the list had no room for.
  unlisted: u32,
}

fn drawEach(cluster: Visible, firstVertex: u32, lane: u32, bits: u32) -> Tally {
  var tally = Tally(0, 0, 0);
  var rest = bits;
  loop {
    let bit = lowestBit(rest);
    let primitive = lane + bit * LANES;
    var owner = Owner(0, cluster.draw);
    if CLAIM || isFiltered() {
      owner.key = primitiveKey(cluster, primitive);
    }
    fragmentTag = bit * (1u << PRIMITIVE_SHIFT);
    let corners = firstVertex + unpackCorners(page[cluster.primitives + primitive]);
    let outcome = drawSmall(corners, cluster.backSign, owner);
    tally.drawn += u32(outcome == DRAWN);
    tally.backFacing += u32(outcome == BACK_FACING);
    tally.unlisted |= select(0, rest & (0 - rest), nextFragment > fragmentLimit);
    continuing {
      rest &= rest - 1;
      break if rest == 0;
    }
  }
  return tally;
}

@compute @workgroup_size(WORKGROUP)
fn rasterizeSmall(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) workgroup: vec3u) {
  var invocation = id.x;
  var sifted = Sifted(0, 0);
  if isClaiming() {
    if id.x >= atomicLoad(&batch.unlistedCount) {
      return;
    }
    invocation = batch.unlisted[id.x].x;
    sifted.small = batch.unlisted[id.x].y;
  } else if id.x >= batch.visibleCount * LANES {
    return;
  }
  let index = invocation >> LANE_BITS;
  let lane = invocation & (LANES - 1);
  let cluster = batch.visible[index];
  if isOfOtherBank(cluster.draw) {
    return;
  }
  let firstVertex = index * CLUSTER_SIZE;
  nextFragment = firstFragment(invocation);
  fragmentLimit = nextFragment + batch.fragmentsEach * WORKGROUP;
  if !isClaiming() && lane < cluster.primitiveCount {
    sifted = sift(cluster, firstVertex, lane);
  }
  var tally = Tally(0, 0, 0);
  if sifted.small != 0 {
    tally = drawEach(cluster, firstVertex, lane, sifted.small);
  }
  if isClaiming() {
    return;
  }

  batch.fragmentEnds[invocation] = min(nextFragment, fragmentLimit);
  if tally.unlisted != 0 {
    batch.unlisted[atomicAdd(&batch.unlistedCount, 1)] = vec2u(invocation, tally.unlisted);
  }
  if sifted.large != 0 {
    queueLarge(firstVertex + lane, sifted.large);
  }
  let share = (cluster.primitiveCount + LANES - 1 - lane) >> LANE_BITS;
  let empty = share - countOneBits(sifted.large) - tally.drawn - tally.backFacing;
  count(workgroup.x, COUNT_NO_COVERAGE, empty);
  count(workgroup.x, COUNT_BACK_FACING, tally.backFacing);
  count(workgroup.x, COUNT_SMALL, tally.drawn);
}
