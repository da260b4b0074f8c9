// Working memory for one batch of clusters, and the frame's counters.
#include frame.wgsl
#include scene.wgsl

const MAX_BATCH_CLUSTERS = 32768u;
/// A cluster is shared by 2^LANE_BITS invocations. Each takes every LANES-th vertex or primitive.
#variant LANE_BITS: u32
const LANES = 1u << LANE_BITS;
/// The most invocations of a batch that can list their fragments: eight a cluster.
const LISTING_LANES = 262144u;
/// The most large triangles that a batch can set up.
const MAX_RECORDS = 262144u;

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

// The kinds of job.
/// The nearest fragment of each sample.
const JOB_SURFACES = 0u;
/// The same, with triangles drawn as their edges.
const JOB_EDGES = 1u;
/// The same again, but no back face is culled.
const JOB_TWO_SIDED_EDGES = 2u;
/// The number of fragments in each pixel.
const JOB_OVERDRAW = 3u;
/// The translucent fragments in front of the solid surfaces.
const JOB_LAYERS = 4u;
/// For the samples that have got too many of those, the nearest depths and then their keys.
const JOB_RETRY_DEPTHS = 5u;
const JOB_RETRY_KEYS = 6u;

// The setups, which say how a job comes by its transformed and binned primitives.
/// It culls the batch for the rows that are being drawn.
const SETUP_BAND = 0u;
/// It culls the batch for all rows, so that the jobs of later bands can reuse the result.
const SETUP_FRAME = 1u;
/// The same, and it adds to the statistics. A frame has one such job for each batch and plane.
const SETUP_COUNTED = 2u;
/// It culls nothing, since working memory still holds the batch from an earlier job.
const SETUP_REUSED = 3u;

/// What one pass over a batch draws: those of a run of slots that belong to one raster group.
struct Job {
  firstSlot: u32,
  slotCount: u32,
  group: u32,
  topology: u32,
  kind: u32,
  setup: u32,
  /// Cut-outs are rasterized once for each bank that they use, and this is the one that is bound.
  bank: u32,
  /// A stage whose invocations race for a sample is dispatched twice. This is 0 in the dispatch that
  /// settles depths, and 1 in the one that then settles keys.
  claiming: u32,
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
  redrawCount: atomic<u32>,
  largeCount: atomic<u32>,
  recordCount: atomic<u32>,
  nodeCount: atomic<u32>,
  sliverCount: atomic<u32>,
  spillCount: atomic<u32>,
  /// 1 if a sample of the rows being drawn has too many layers.
  retrying: atomic<u32>,
  visible: array<Visible, MAX_BATCH_CLUSTERS>,
  /// For each invocation, the end of its fragments in the list.
  fragmentEnds: array<u32, LISTING_LANES>,
  /// The records that are slivers, and so in no bin.
  slivers: array<u32, MAX_RECORDS>,
  /// An entry is an index into `visible`, then 7 bits of primitive. Large primitives are queued
  /// from the front. The back takes the small ones to be drawn again, and after those the large
  /// ones that are spilled. There is room for every primitive at each end.
  queue: array<u32>,
}

fn backOfQueue(number: u32) -> u32 {
  return arrayLength(&batch.queue) - 1 - number;
}

/// The sizes of the dispatches over what the small stage has queued.
struct QueueDispatches {
  redraw: vec3u,
  bin: vec3u,
}

fn planQueues() {
  queueDispatches = QueueDispatches(workgroupsFor(atomicLoad(&batch.redrawCount)),
    workgroupsFor(atomicLoad(&batch.largeCount)));
}

fn count(workgroup: u32, counter: u32, amount: u32) {
  if (amount != 0) & (job.setup == SETUP_COUNTED) {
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
fn firstFragment(invocation: u32, fragmentsEach: u32) -> u32 {
  let lane = invocation & (WORKGROUP - 1);
  return (invocation - lane) * fragmentsEach + lane;
}
