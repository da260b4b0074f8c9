// Rasterizes the large triangles that are on no list, with the same arithmetic as the tile stage but
// no memory of its own. A workgroup takes one sample of a triangle, and shares out the strips of
// blocks that lie across its longer side.
#include ../../common/audit.wgsl
#include pieces.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> job: Job;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(5) var<storage> vertices: array<Vertex>;
@group(0) @binding(6) var<storage, read_write> batch: Batch;
@group(0) @binding(7) var<storage, read_write> pixels: array<SharedPixel>;
@group(0) @binding(8) var<storage> solid: array<Pixel>;
@group(0) @binding(9) var<storage, read_write> layers: array<atomic<u32>>;
@group(0) @binding(10) var<storage, read_write> counts: array<atomic<u32>>;
@group(0) @binding(11) var<storage, read_write> audit: Audit;
@group(0) @binding(12) var rays: texture_2d<u32>;
@group(0) @binding(13) var cells: texture_2d<u32>;
@group(0) @binding(14) var points: texture_2d<u32>;

/// The size of a workgroup.
#variant SPILL_LANES: u32

fn writePoints(triangle: LargeTriangle, first: vec2i) {
  let end = min(first + i32(BLOCK), vec2i(frame.rasterSize));
  for (var row = first.y; row < end.y; row++) {
    let range = pointsIn(row, first.x, end.x);
    for (var index = range.x; index < range.y; index++) {
      writePoint(triangle, pointAt(index));
    }
  }
}

fn rasterizePiece(setup: Setup, lane: u32, number: u32) {
  var t = setup.boxed;
  t.first.y = max(t.first.y, i32(frame.rasterRows.x));
  t.last.y = min(t.last.y, i32(frame.rasterRows.y) - 1);
  let size = t.last - t.first;
  let transposed = size.x > size.y;
  if transposed {
    t = Boxed(Edges(t.edges.b, t.edges.a), t.y, t.x, t.first.yx, t.last.yx);
  }
  let side = i32(BLOCK);
  for (var strip = (t.first.y & -side) + i32(lane) * side; strip <= t.last.y && size.y >= 0;
    strip += i32(SPILL_LANES) * side) {
    let spans = spansOf(t, vec4i(strip), side);
    for (var along = spans.left.x & -side; along <= spans.right.x; along += side) {
      noteVisits(BLOCK * BLOCK, 0);
      let block = select(vec2i(along, strip), vec2i(strip, along), transposed);
#if LENS
      writePoints(setup.triangle, block);
#else
      writeBlock(setup.triangle, Sample(vec2u(block), number));
#end
    }
  }
}

@compute @workgroup_size(SPILL_LANES)
fn rasterizeSpilled(
  @builtin(local_invocation_index) lane: u32,
  @builtin(workgroup_id) workgroup: vec3u,
) {
  let index = workgroup.y * WORKGROUPS_A_ROW + workgroup.x;
  if index >= atomicLoad(&batch.spillCount) {
    return;
  }
  let entry = batch.queue[backOfQueue(index)];
  let pieces = piecesOf(entry);
  if isOfOtherBank(pieces.draw) {
    return;
  }
  for (var rest = entry >> SPILL_SHIFT; rest != 0; rest &= rest - 1) {
    rasterizePiece(setUp(pieces, lowestBit(rest)), lane, workgroup.z);
  }
  reportVisits(AUDIT_SPILL, index);
}
