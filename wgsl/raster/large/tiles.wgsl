// Rasterizes the binned triangles. One invocation owns a block of 4×4 pixels and keeps their
// depths and keys in registers, so it needs no atomics and no barrier.
#include ../discard.wgsl
#include bins.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> job: Job;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(5) var<storage> records: array<LargeTriangle>;
@group(0) @binding(6) var<storage, read_write> bins: Bins;
@group(0) @binding(7) var<storage, read_write> pixels: array<Pixel>;
@group(0) @binding(8) var<storage, read_write> ceiling: array<atomic<u32>>;

struct Row {
  depths: vec4u,
  keys: vec4u,
}

/// A place in the lists of the bins that contain a block, from the finest to the coarsest.
struct Cursor {
  level: u32,
  next: u32,
  record: u32,
}

fn binHead(level: u32, block: vec2u) -> u32 {
  return atomicLoad(&bins.heads[cellIndex(level, block >> vec2u(level))]);
}

/// Moves to the next triangle whose box meets the block and that is not wholly behind it.
fn advance(start: Cursor, block: vec2u, farthest: f32) -> Cursor {
  var cursor = Cursor(start.level, start.next, NONE);
  loop {
    if cursor.next != 0 {
      let node = bins.nodes[cursor.next - 1];
      let triangle = &records[node.record];
      let first = vec2u(triangle.first & 0xffff, triangle.first >> 16);
      let end = vec2u(triangle.end & 0xffff, triangle.end >> 16);
      let inFront = QUANTIZE | (dot(vec3f(vec2f(vec2i(block)), 1), triangle.nearest) >= farthest);
      let meets = all((block + BLOCK > first) & (block < end)) & inFront
        & !isOfOtherBank(triangle.draw);
      cursor.record = select(NONE, node.record, meets);
      cursor.next = node.next;
    } else if cursor.level < COARSEST_BIN {
      cursor.level += BIN_STEP;
      cursor.next = binHead(cursor.level, block);
    }
    continuing {
      break if (cursor.record != NONE) | ((cursor.next == 0) & (cursor.level == COARSEST_BIN));
    }
  }
  return cursor;
}

fn winsOver(row: Row, fragments: RowFragments, key: u32) -> vec4<bool> {
  let tieWon = (fragments.depths == row.depths) & (vec4u(key) > row.keys);
  return fragments.covered & ((fragments.depths > row.depths) | tieWon);
}

fn rowBits(row: u32) -> vec4u {
  return vec4u(1, 2, 4, 8) << vec4u(BLOCK * row);
}

/// `kept` has a bit for each pixel of the block.
fn depthTest(row: Row, triangle: BlockTriangle, y: u32, key: u32, kept: u32) -> Row {
  let fragments = blockRow(triangle, i32(y));
  var wins = winsOver(row, fragments, key);
  if isFiltered() {
    wins &= (vec4u(kept) & rowBits(y)) != vec4u(0);
  }
  return Row(select(row.depths, fragments.depths, wins), select(row.keys, vec4u(key), wins));
}

fn candidatesIn(row: Row, triangle: BlockTriangle, y: u32, key: u32) -> u32 {
  return dot(vec4u(winsOver(row, blockRow(triangle, i32(y)), key)), rowBits(y));
}

fn filterBlock(record: LargeTriangle, triangle: BlockTriangle, block: vec2u, candidates: u32) -> u32 {
  var kept = 0u;
  for (var rest = candidates; rest != 0; rest &= rest - 1) {
    let bit = firstTrailingBit(rest);
    let pixel = block + vec2u(bit % BLOCK, bit / BLOCK);
    let depth = blockRow(triangle, i32(bit / BLOCK)).depths[bit % BLOCK];
    if all(pixel < frame.size) && keepsFragment(record.draw, pixel, depth, record.key) {
      kept |= 1u << bit;
    }
  }
  return kept;
}

fn storePixel(pixel: vec2u, depth: u32, key: u32) {
  if (key != 0) & all(pixel < frame.size) {
    let stored = &pixels[pixelIndex(pixel)];
    let old = *stored;
    if beats(vec2u(depth, key), vec2u(old.depth, old.key)) {
      *stored = Pixel(depth, key);
    }
  }
}

fn storeRow(first: vec2u, row: Row) {
  storePixel(first, row.depths.x, row.keys.x);
  storePixel(first + vec2u(1, 0), row.depths.y, row.keys.y);
  storePixel(first + vec2u(2, 0), row.depths.z, row.keys.z);
  storePixel(first + vec2u(3, 0), row.depths.w, row.keys.w);
}

@compute @workgroup_size(64)
fn rasterizeTiles(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  // Z order, so that neighbouring invocations walk the same lists.
  let bits = vec2u(lane, lane >> 1);
  let inGroup = (bits & vec2u(1)) | ((bits >> vec2u(1)) & vec2u(2)) | ((bits >> vec2u(2)) & vec2u(4));
  let block = group.xy * TILE_GROUP_SIDE + inGroup * BLOCK;
  if any(block >= frame.size) {
    return;
  }
  var cursor = advance(Cursor(FINEST_BIN, binHead(FINEST_BIN, block), NONE), block, 0);
  if cursor.record == NONE {
    return;
  }
  var rows: array<Row, BLOCK>;
  loop {
    let record = records[cursor.record];
    let triangle = atBlock(record, block);
    let key = record.key;
    var kept = 0u;
    if isFiltered() {
      let candidates = candidatesIn(rows[0], triangle, 0, key) | candidatesIn(rows[1], triangle, 1, key)
        | candidatesIn(rows[2], triangle, 2, key) | candidatesIn(rows[3], triangle, 3, key);
      kept = filterBlock(record, triangle, block, candidates);
    }
    rows[0] = depthTest(rows[0], triangle, 0, key, kept);
    rows[1] = depthTest(rows[1], triangle, 1, key, kept);
    rows[2] = depthTest(rows[2], triangle, 2, key, kept);
    rows[3] = depthTest(rows[3], triangle, 3, key, kept);
    let depths = min(min(rows[0].depths, rows[1].depths), min(rows[2].depths, rows[3].depths));
    let farthest = min(min(depths.x, depths.y), min(depths.z, depths.w));
    cursor = advance(cursor, block, bitcast<f32>(farthest));
    continuing {
      break if cursor.record == NONE;
    }
  }
  storeRow(block, rows[0]);
  storeRow(block + vec2u(0, 1), rows[1]);
  storeRow(block + vec2u(0, 2), rows[2]);
  storeRow(block + vec2u(0, 3), rows[3]);
}
