// Working memory for one batch of clusters, and the frame's counters.
#include frame.wgsl
#include scene.wgsl

const MAX_BATCH_CLUSTERS = 32768u;
/// Invocations that share a cluster. Each takes every LANES-th vertex or primitive.
const LANES = 8u;
const LANE_BITS = 3u;
const BATCH_LANES = MAX_BATCH_CLUSTERS * LANES;

const COUNT_NON_FINITE = 0u;
const COUNT_FRUSTUM = 1u;
const COUNT_CONE = 2u;
const COUNT_OCCLUSION = 3u;
const COUNT_BACK_FACING = 4u;
const COUNT_NO_COVERAGE = 5u;
const COUNT_SMALL = 6u;
const COUNT_LARGE = 7u;
const COUNT_CLIPPED = 8u;
const COUNT_SPILLED = 9u;
const COUNT_TOO_DEEP = 10u;
const COUNTERS = 16u;
/// Workgroups count in different copies, so that they do not queue at one address.
const COUNTER_COPIES = 64u;

/// What one pass over a batch draws: those of a run of slots that belong to one raster group.
struct Job {
  firstSlot: u32,
  slotCount: u32,
  group: u32,
  topology: u32,
  /// 1 to cull no back face.
  twoSided: u32,
  /// 1 in the one pass over a primitive that the statistics describe.
  counting: u32,
  /// Cut-outs are rasterized once for each bank that they use, and this is the one that is bound.
  bank: u32,
  /// 1 in the second of the two dispatches of raster/depth-test.wgsl.
  claim: u32,
}

/// A cluster instance that has passed culling. Offsets are words in the page.
struct Visible {
  draw: u32,
  instance: u32,
  firstId: u32,
  /// The sign of the screen area that is culled, or 0.
  backSign: i32,
  positions: u32,
  vertexCount: u32,
  primitives: u32,
  originals: u32,
  primitiveCount: u32,
}

struct Batch {
  counters: array<array<atomic<u32>, COUNTERS>, COUNTER_COPIES>,
  nextVisible: atomic<u32>,
  visibleCount: u32,
  fragmentsEach: u32,
  unlistedCount: atomic<u32>,
  largeCount: atomic<u32>,
  recordCount: atomic<u32>,
  nodeCount: atomic<u32>,
  spillCount: atomic<u32>,
  /// Whether the layer being peeled shows in any pixel, and whether an earlier one showed in none.
  layerFound: atomic<u32>,
  peelingDone: u32,
  visible: array<Visible, MAX_BATCH_CLUSTERS>,
  /// For each invocation, the end of its fragments in the list.
  fragmentEnds: array<u32, BATCH_LANES>,
  /// The invocations whose fragments did not all fit, each with a bit for each primitive concerned.
  unlisted: array<vec2u, BATCH_LANES>,
  /// Index into `visible`, then 7 bits of primitive. Has room for the whole batch.
  large: array<u32>,
}

fn count(workgroup: u32, counter: u32, amount: u32) {
  if amount * job.counting != 0 {
    atomicAdd(&batch.counters[workgroup & (COUNTER_COPIES - 1)][counter], amount);
  }
}

/// What a pixel stores for a primitive. The highest key wins a tie, and 0 is the background.
fn primitiveKey(cluster: Visible, primitive: u32) -> u32 {
  return ~(cluster.firstId + page[cluster.originals + primitive]);
}

// The fragment list holds the fragments of small primitives that were in front when they were
// drawn. Settling keys from it is cheaper than rasterizing again. Invocations share it equally.

/// The bits of `place` from here up say which of its invocation's primitives it belongs to.
const PRIMITIVE_SHIFT = 28u;

struct Fragment {
  /// The pixel's index, in the low bits.
  place: u32,
  depth: u32,
}

/// An invocation's fragments lie WORKGROUP apart, so that neighbours write side by side.
fn firstFragment(invocation: u32) -> u32 {
  let lane = invocation & (WORKGROUP - 1);
  return (invocation - lane) * batch.fragmentsEach + lane;
}
