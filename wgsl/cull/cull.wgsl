// Lists the clusters that may cover a pixel. One invocation a slot. Every test allows for the
// rounding and snapping of the later stages, so that culling changes no pixel.
#include ../common/batch.wgsl
#include ../raster/topology.wgsl
#include clip-box.wgsl
#include occlusion.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> job: Job;
/// The page, for its cluster headers.
@group(0) @binding(2) var<storage> clusters: array<Cluster>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> owners: array<u32>;
@group(0) @binding(5) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(6) var<storage> pixels: array<Pixel>;
@group(0) @binding(7) var<storage, read_write> occlusion: Occlusion;
@group(0) @binding(8) var<storage, read_write> batch: Batch;

/// Keep every cluster of a visible instance.
const CULL_NOTHING = 0u;
/// Every test but occlusion.
const CULL_ONCE = 1u;
/// The clusters that were visible in the last frame, if they are still in the frustum.
const CULL_FIRST = 2u;
/// Every test, against the depths of the first phase; keep what that phase passed over.
const CULL_SECOND = 3u;

#variant PHASE: u32

/// The occlusion test reads at most this many cells each way.
const OCCLUSION_SPAN_BITS = 3u;

/// How far this job's primitives reach past their vertices, in subpixels.
fn jobReach() -> f32 {
  return f32(reachOf(job.topology));
}

/// The first pixel and one past the last.
fn wantedPixels() -> mat2x2f {
  let rows = select(vec2u(0, frame.rasterSize.y), frame.rasterRows, job.setup == SETUP_BAND);
  return mat2x2f(vec2f(0, f32(rows.x)), vec2f(vec2u(frame.rasterSize.x, rows.y)));
}

fn isOutsideFrustum(box: ClipBox) -> bool {
  let margin = SUBPIXELS + jobReach();
  return isBeside(box, wantedPixels()[0] * SUBPIXELS - margin,
    wantedPixels()[1] * SUBPIXELS + margin)
    | isBehind(box, vec4f(0, 0, 1, 0)) | isBehind(box, vec4f(0, 0, -1, 1));
}

/// Holds every snapped vertex: x and y in subpixels, then depth.
struct ScreenBox {
  low: vec3f,
  high: vec3f,
  /// How far a snapped vertex may lie from the true one, in x or y.
  drift: f32,
}

fn screenBox(box: ClipBox, lowestW: f32) -> ScreenBox {
  var low = vec3f(3e38);
  var high = vec3f(-3e38);
  for (var i = 0u; i < 4; i++) {
    let middle = box.center + box.axes * vec3f(f32(i & 1) * 2 - 1, f32(i & 2) - 1, 0);
    let a = middle + box.axes[2];
    let b = middle - box.axes[2];
    low = min(low, min(a.xyz / a.w, b.xyz / b.w));
    high = max(high, max(a.xyz / a.w, b.xyz / b.w));
  }
  let error = (box.error.xyz + max(-low, high) * box.error.w) / lowestW + vec3f(0.5, 0.5, 0);
  return ScreenBox(low - error, high + error, max(error.x, error.y));
}

/// Whether every triangle faces away by more area than snapping can take from it.
fn facesAway(cluster: Cluster, transform: InstanceTransform, screen: ScreenBox, w: vec2f) -> bool {
  let toEye = transform.eye.xyz - transform.eye.w * cluster.center;
  let along = -dot(cluster.coneAxis, toEye);
  let across = length(cross(cluster.coneAxis, toEye));
  let cosine = sqrt(max(1 - cluster.coneSine * cluster.coneSine, 0));
  let slack = abs(transform.eye.w) * (length(cluster.halfSize) + length(cluster.center) * ROUNDING);
  let away =
    along * cosine - across * cluster.coneSine - slack - length(transform.eye.xyz) * ROUNDING;

  // The most that x and y together move on the screen for a unit step in object space.
  let rows =
    transpose(mat3x4f(transform.toScreen[0], transform.toScreen[1], transform.toScreen[2]));
  let x = max(length(rows[0] - screen.low.x * rows[3]), length(rows[0] - screen.high.x * rows[3]));
  let y = max(length(rows[1] - screen.low.y * rows[3]), length(rows[1] - screen.high.y * rows[3]));
  let stretch = (x + y) / w.x;
  // Snapping changes twice the area by at most drift · perimeter + 8 drift².
  let relativeDrift = screen.drift / cluster.thickness;
  return away / w.y / w.y / w.y > 1.01 * relativeDrift * (stretch + relativeDrift);
}

/// Whether every pixel from `first` to `last` is already nearer than `depth`.
fn isOccluded(first: vec2u, last: vec2u, depth: f32) -> bool {
  let span = max(last.x - first.x, last.y - first.y) >> OCCLUSION_SPAN_BITS;
  let level = select(max(firstLeadingBit(span | 1) + 1, FINEST_PYRAMID), 0, span == 0 && !LENS);
  let low = first >> vec2u(level);
  let high = last >> vec2u(level);
  let bits = bitcast<u32>(max(depth, 1e-30));
  var cell = low;
  var occluded: bool;
  loop {
    if level == 0 {
      occluded = farthestIn(pixelIndex(cell)) > bits;
    } else {
      occluded = occlusion.pyramid[cellIndex(level, cell)] > bits;
    }
    cell = select(cell + vec2u(1, 0), vec2u(low.x, cell.y + 1), cell.x == high.x);
    continuing {
      break if !occluded | (cell.y > high.y);
    }
  }
  return occluded;
}

/// The counter of the reason to cull, or NONE.
fn reasonToCull(cluster: Cluster, transform: InstanceTransform, oneSided: bool) -> u32 {
  let box = clipBox(transform.toScreen, cluster);
  // Near overflow the bounds mean nothing.
  if any(bitcast<vec4u>(box.error) > bitcast<vec4u>(vec4f(1e24))) {
    return NONE;
  }
  if isOutsideFrustum(box) {
    return COUNT_FRUSTUM;
  }
  if PHASE == CULL_FIRST {
    return NONE;
  }
  let radiusW = abs(box.axes[0].w) + abs(box.axes[1].w) + abs(box.axes[2].w) + box.error.w;
  let w = box.center.w + vec2f(-radiusW, radiusW);
  if w.x <= box.error.w {
    return NONE;
  }
  let screen = screenBox(box, w.x);
  let size = vec2f(frame.rasterSize);
  let reach = jobReach() + f32(SAMPLE_REACH);
  let first = clamp(ceil((screen.low.xy - reach - HALF_PIXEL) / SUBPIXELS), vec2f(0), size);
  let last = min(floor((screen.high.xy + reach - HALF_PIXEL) / SUBPIXELS), size - 1);
  if any(first > last) {
    return COUNT_NO_COVERAGE;
  }
  // Clipping makes new, thinner triangles, of which the cone knows nothing.
  let unclipped = all(screen.low > vec3f(-GUARD_BAND, -GUARD_BAND, 0))
    & all(screen.high < vec3f(GUARD_BAND, GUARD_BAND, 1));
  if oneSided && unclipped && cluster.coneSine < 1 && facesAway(cluster, transform, screen, w) {
    return COUNT_CONE;
  }
  if PHASE == CULL_SECOND && isOccluded(vec2u(first), vec2u(last), screen.high.z) {
    return COUNT_OCCLUSION;
  }
  return NONE;
}

@compute @workgroup_size(WORKGROUP)
fn cullClusters(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) workgroup: vec3u) {
  if id.x >= job.slotCount {
    return;
  }
  let slot = job.firstSlot + id.x;
  let draw = loadDraw(owners[slot]);
  let index = slot - draw.firstSlot;
  // A scene with too many slots for these bits is drawn without them.
  let seen = &occlusion.seen[min(frame.plane.firstSeenWord + (slot >> 5), SEEN_WORDS - 1)];
  let bit = 1u << (slot & 31);
  let wasCulled = (atomicLoad(seen) & bit) == 0;
  let postponed = PHASE == CULL_FIRST && wasCulled;
  if draw.rasterGroup != job.group || index >= draw.clusterCount || postponed {
    return;
  }

  let cluster = clusters[draw.firstCluster + index];
  let transform = rasterTransform(draw.instance);
  if transform.visible == 0 {
    return;
  }
  let oneSided = (draw.flags & DOUBLE_SIDED) == 0 && job.kind != JOB_TWO_SIDED_EDGES;
  var verdict = NONE;
  if PHASE != CULL_NOTHING {
    verdict = reasonToCull(cluster, transform, oneSided);
  }
  if PHASE == CULL_SECOND {
    if wasCulled != (verdict != NONE) {
      atomicXor(seen, bit);
    }
    if !wasCulled {
      return;
    }
  }
  if verdict != NONE {
    count(workgroup.x, verdict, cluster.primitiveCount);
    return;
  }
  batch.visible[atomicAdd(&batch.nextVisible, 1)] = Visible(
    owners[slot],
    draw.instance,
    draw.firstSlot * CLUSTER_SIZE,
    select(0, -i32(transform.handedness), oneSided),
    draw.positions + 3 * cluster.firstVertex,
    cluster.vertexCount,
    draw.primitives + cluster.firstPrimitive,
    draw.originals + cluster.firstPrimitive,
    cluster.primitiveCount,
  );
}
