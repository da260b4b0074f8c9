// Rasterizes small primitives and queues the large ones. An invocation first sifts its share of a
// cluster by bounding box alone, then draws what is left, so that neighbouring invocations stay
// busy together. That settles depths. claim.wgsl settles keys from the fragments that this lists,
// and a second dispatch of this stage draws again the primitives whose fragments are not listed.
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
@group(0) @binding(9) var<storage> solid: array<Pixel>;
@group(0) @binding(10) var<storage, read_write> layers: array<atomic<u32>>;
@group(0) @binding(11) var<storage, read_write> counts: array<atomic<u32>>;
@group(0) @binding(12) var<storage, read_write> audit: Audit;
@group(0) @binding(13) var rays: texture_2d<u32>;
@group(0) @binding(14) var cells: texture_2d<u32>;
@group(0) @binding(15) var points: texture_2d<u32>;

/// Bit i stands for primitive lane + i · LANES.
struct Sifted {
  small: u32,
  large: u32,
}

fn sift(cluster: Visible, firstVertex: u32, lane: u32) -> Sifted {
  // The job that sets a batch up looks at all rows, since it queues the large primitives for the
  // jobs that reuse it, and may count for the statistics.
  let isReused = job.setup == SETUP_REUSED;
  let rows = vec2i(select(vec2u(0, frame.rasterSize.y), frame.rasterRows, isReused));
  let spare = i32(SAMPLE_REACH > 0);
  let frameStart = vec2i(0, rows.x) + CELL_BIAS - spare;
  let frameEnd = vec2i(i32(frame.rasterSize.x), rows.y) + CELL_BIAS + spare;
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
    let hasSamples = all(max(first, frameStart) < min(end, frameEnd) + spare);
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

fn enqueue(firstEntry: u32, large: u32, redraw: u32) {
  var front = 0u;
  var back = 0u;
  if large != 0 {
    front = atomicAdd(&batch.largeCount, countOneBits(large));
  }
  if redraw != 0 {
    back = backOfQueue(atomicAdd(&batch.redrawCount, countOneBits(redraw)));
  }
  var rest = large | redraw;
  loop {
    let isLarge = (rest & (0 - rest) & large) != 0;
    batch.queue[select(back, front, isLarge)] = firstEntry + lowestBit(rest) * LANES;
    front += u32(isLarge);
    back -= u32(!isLarge);
    continuing {
      rest &= rest - 1;
      break if rest == 0;
    }
  }
}

struct Tally {
  drawn: u32,
  backFacing: u32,
  /// A bit for each primitive with a fragment that was in front and is not listed.
  unlisted: u32,
}

fn drawEach(cluster: Visible, firstVertex: u32, lane: u32, bits: u32) -> Tally {
  var tally = Tally(0, 0, 0);
  var rest = bits;
  loop {
    let bit = lowestBit(rest);
    let primitive = lane + bit * LANES;
    var owner = Owner(0, cluster.draw);
    if CLAIM || CUTOUT || !NEAREST {
      owner.key = primitiveKey(cluster, primitive);
    }
    fragmentTag = bit * (1u << PRIMITIVE_SHIFT);
    let corners = firstVertex + unpackCorners(page[cluster.primitives + primitive]);
    let outcome = drawSmall(corners, cluster.backSign, owner);
    tally.drawn += u32(outcome == DRAWN);
    tally.backFacing += u32(outcome == BACK_FACING);
    tally.unlisted |= select(0, rest & (0 - rest), nextFragment > fragmentLimit);
    nextFragment = min(nextFragment, fragmentLimit);
    continuing {
      rest &= rest - 1;
      break if rest == 0;
    }
  }
  return tally;
}

@compute @workgroup_size(WORKGROUP)
fn rasterizeSmall(
  @builtin(global_invocation_id) id: vec3u,
  @builtin(workgroup_id) workgroup: vec3u,
) {
  var lengths = arrayLength(&page) | arrayLength(&vertices);
#if NEAREST
  lengths |= arrayLength(&pixels) | arrayLength(&fragments);
#end
  let invocation = invocationOf(id) + preload(lengths);
  var index = invocation >> LANE_BITS;
  var lane = invocation & (LANES - 1);
  var sifted = Sifted(0, 0);
  if isClaiming() {
    if invocation >= atomicLoad(&batch.redrawCount) {
      return;
    }
    let entry = batch.queue[backOfQueue(invocation)];
    index = entry >> CLUSTER_BITS;
    lane = entry & (CLUSTER_SIZE - 1);
    sifted.small = 1;
  } else if index >= batch.visibleCount {
    return;
  }
  let cluster = batch.visible[index];
  if isOfOtherBank(cluster.draw) {
    return;
  }
  let firstVertex = index * CLUSTER_SIZE;
  if LIST {
    openRoom(invocation, batch.fragmentsEach);
  }
  if !isClaiming() && lane < cluster.primitiveCount {
    sifted = sift(cluster, firstVertex, lane);
  }
  var tally = Tally(0, 0, 0);
  if sifted.small != 0 {
    tally = drawEach(cluster, firstVertex, lane, sifted.small);
  }
  reportVisits(AUDIT_SMALL, invocation / WORKGROUP);
  if isClaiming() || job.setup == SETUP_REUSED {
    return;
  }

  if LIST {
    batch.fragmentEnds[invocation] = nextFragment;
  }
  if (sifted.large | tally.unlisted) != 0 {
    enqueue(firstVertex + lane, sifted.large, tally.unlisted);
  }
  let share = (cluster.primitiveCount + LANES - 1 - lane) >> LANE_BITS;
  let empty = share - countOneBits(sifted.large) - tally.drawn - tally.backFacing;
  count(workgroup.x, COUNT_NO_COVERAGE, empty);
  count(workgroup.x, COUNT_BACK_FACING, tally.backFacing);
  count(workgroup.x, COUNT_SMALL, tally.drawn);
}
