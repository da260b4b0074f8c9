// Lists every primitive over one pixel, and what befell it before the depth test. One invocation
// a slot.
#include ../cull/clip-box.wgsl
#include ../raster/cutout.wgsl
#include retrace.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> job: Job;
@group(0) @binding(2) var<uniform> probe: ProbedPixel;
@group(0) @binding(3) var<storage> page: array<u32>;
@group(0) @binding(4) var<storage> clusters: array<Cluster>;
@group(0) @binding(5) var<storage> tables: array<u32>;
@group(0) @binding(6) var<storage> owners: array<u32>;
@group(0) @binding(7) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(8) var<storage, read_write> history: History;
@group(0) @binding(9) var rays: texture_2d<u32>;

const MAX_HISTORY = 4096u;

const FATE_SOLID = 0u;
const FATE_TRANSLUCENT = 1u;
const FATE_BACK_FACING = 2u;
const FATE_CLIPPED = 3u;
const FATE_CUT_OUT = 4u;
const FATE_FILL_RULE = 5u;

struct Candidate {
  key: u32,
  instance: u32,
  primitive: u32,
  fate: u32,
  depth: f32,
  distance: f32,
}

struct History {
  /// Goes on counting when the list is full.
  count: atomic<u32>,
  candidates: array<Candidate, MAX_HISTORY>,
}

fn record(draw: Draw, key: u32, fate: u32, depth: f32) {
  let place = atomicAdd(&history.count, 1);
  if place < MAX_HISTORY {
    let primitive = draw.firstInMesh + indexInPortion(draw, key);
    let distance = distanceAt(probe.pixel, depth);
    history.candidates[place] = Candidate(key, draw.instance, primitive, fate, depth, distance);
  }
}

/// Records a primitive that the pixel's ray meets in front of the eye, but outside the planes.
fn recordIfClipped(draw: Draw, key: u32, clip: mat3x4f) {
  let sample = vec2f(probe.position + HALF_PIXEL);
  let weights = barycentrics(surfaceAt(draw, loadPrimitive(draw, key), Sample(probe.pixel, 0)));
  let hit = clip * weights;
  let reach = f32(reachOf(topology()));
  let isNear = all(abs(hit.xy - sample * hit.w) <= vec2f(reach + 0.125 * SUBPIXELS) * hit.w);
  if all(weights >= vec3f(-1e-6)) && isNear && hit.w > 0 && (hit.z < 0 || hit.z > hit.w) {
    record(draw, key, FATE_CLIPPED, hit.z / hit.w);
  }
}

fn examine(drawIndex: u32, key: u32) {
  let draw = loadDraw(drawIndex);
  let retraced = retrace(drawIndex, key, rasterTransform(draw.instance).toScreen);
  let meeting = meet(retraced, probe);
  if !meeting.touches {
    if retraced.pieces.clipped {
      recordIfClipped(draw, key, retraced.clip);
    }
    return;
  }
  let oneSided = topology() == TRIANGLES && (draw.flags & DOUBLE_SIDED) == 0;
  var fate = select(FATE_SOLID, FATE_TRANSLUCENT, (draw.flags & BLEND) != 0);
  if oneSided && meeting.winding != i32(transforms[draw.instance].handedness) {
    fate = FATE_BACK_FACING;
  } else if !meeting.covers {
    fate = FATE_FILL_RULE;
  } else if isCutOut(Owner(key, drawIndex), Sample(probe.pixel, 0)) {
    fate = FATE_CUT_OUT;
  }
  record(draw, key, fate, bitcast<f32>(meeting.depth));
}

@compute @workgroup_size(WORKGROUP)
fn traceHistory(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= job.slotCount {
    return;
  }
  let drawIndex = owners[job.firstSlot + id.x];
  let draw = loadDraw(drawIndex);
  let index = job.firstSlot + id.x - draw.firstSlot;
  if draw.rasterGroup != job.group || index >= draw.clusterCount || isOfOtherBank(drawIndex) {
    return;
  }
  let cluster = clusters[draw.firstCluster + index];
  let margin = f32(SUBPIXELS + reachOf(job.topology));
  let sample = vec2f(probe.position + HALF_PIXEL);
  let transform = rasterTransform(draw.instance);
  let box = clipBox(transform.toScreen, cluster);
  if transform.visible == 0 || isBeside(box, sample - margin, sample + margin) {
    return;
  }
  for (var i = 0u; i < cluster.primitiveCount; i++) {
    examine(drawIndex,
      ~(draw.firstSlot * CLUSTER_SIZE + page[draw.originals + cluster.firstPrimitive + i]));
  }
}
