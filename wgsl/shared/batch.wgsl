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

@group(0) @binding(6) var<storage, read_write> batch: Batch;

fn count(workgroup: u32, counter: u32, amount: u32) {
  if amount * frame.counting != 0 {
    atomicAdd(&batch.counters[workgroup & (COUNTER_COPIES - 1)][counter], amount);
  }
}

/// What a pixel stores for a primitive. The highest key wins a tie, and 0 is the background.
fn primitiveKey(cluster: Visible, primitive: u32) -> u32 {
  return ~(cluster.firstId + page[cluster.originals + primitive]);
}
