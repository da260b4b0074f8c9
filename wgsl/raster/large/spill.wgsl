// Rasterizes the large triangles that found the bins full, with the same arithmetic as the tile
// stage but no memory of its own. One workgroup a triangle.
#include ../depth-test.wgsl
#include pieces.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> job: Job;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(5) var<storage> vertices: array<Vertex>;
@group(0) @binding(6) var<storage, read_write> batch: Batch;
@group(0) @binding(7) var<storage, read_write> pixels: array<SharedPixel>;
@group(0) @binding(8) var<storage, read_write> ceiling: array<atomic<u32>>;

fn rasterizeBlock(record: LargeTriangle, block: vec2u) {
  let triangle = atBlock(record, block);
  for (var row = 0u; row < min(BLOCK, frame.size.y - block.y); row++) {
    let fragments = blockRow(triangle, i32(row));
    for (var column = 0u; column < min(BLOCK, frame.size.x - block.x); column++) {
      if fragments.covered[column] {
        _ = writePixel(block + vec2u(column, row), fragments.depths[column], Owner(record.key, record.draw));
      }
    }
  }
}

fn rasterize(record: LargeTriangle, lane: u32) {
  let first = vec2u(unpackPair(record.first)) / BLOCK;
  let size = (vec2u(unpackPair(record.end)) + BLOCK - 1) / BLOCK - first;
  for (var i = lane; i < size.x * size.y; i += WORKGROUP) {
    rasterizeBlock(record, (first + vec2u(i % size.x, i / size.x)) * BLOCK);
  }
}

@compute @workgroup_size(WORKGROUP)
fn rasterizeSpilled(
  @builtin(local_invocation_index) lane: u32,
  @builtin(workgroup_id) workgroup: vec3u,
  @builtin(num_workgroups) workgroups: vec3u,
) {
  let entries = atomicLoad(&batch.largeCount);
  for (var index = workgroup.x; index < entries; index += workgroups.x) {
    let entry = batch.large[index];
    if (entry >> SPILL_SHIFT) != 0 {
      let pieces = piecesOf(entry);
      if isOfOtherBank(pieces.draw) {
        continue;
      }
      for (var rest = entry >> SPILL_SHIFT; rest != 0; rest &= rest - 1) {
        rasterize(setUp(pieces, firstTrailingBit(rest)).triangle, lane);
      }
    }
  }
}
