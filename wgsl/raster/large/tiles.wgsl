// Rasterizes the binned triangles. One invocation owns a block, which is one sample of each of 4×4
// pixels. It keeps their depths and keys in registers, so the depth test needs no atomics.
#include walk.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> job: Job;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(5) var<storage> records: array<LargeTriangle>;
@group(0) @binding(6) var<storage, read_write> bins: Bins;
@group(0) @binding(7) var<storage, read_write> pixels: array<Pixel>;
@group(0) @binding(8) var<storage> solid: array<Pixel>;
@group(0) @binding(9) var<storage, read_write> layers: array<atomic<u32>>;
@group(0) @binding(10) var<storage, read_write> counts: array<atomic<u32>>;
@group(0) @binding(11) var<storage, read_write> audit: Audit;
@group(0) @binding(12) var rays: texture_2d<u32>;

/// Signed, since SwiftShader compares those faster. Keys have their highest bit flipped for it.
struct Row {
  depths: vec4i,
  keys: vec4i,
}

fn signedKey(key: u32) -> i32 {
  return i32(key ^ 0x80000000);
}

fn winsOver(row: Row, fragments: RowFragments, key: u32) -> vec4<bool> {
  let winsTies = vec4i(signedKey(key)) > row.keys;
  return fragments.covered & (vec4i(fragments.depths) + vec4i(winsTies) > row.depths);
}

fn depthTest(row: Row, triangle: BlockTriangle, y: u32, key: u32, kept: u32) -> Row {
  let fragments = blockRow(triangle, i32(y));
  var wins = winsOver(row, fragments, key);
  if CUTOUT {
    wins &= (vec4u(kept) & rowBits(y)) != vec4u(0);
  }
  return Row(select(row.depths, vec4i(fragments.depths), wins),
    select(row.keys, vec4i(signedKey(key)), wins));
}

fn candidatesIn(row: Row, triangle: BlockTriangle, y: u32, key: u32) -> u32 {
  return bitsOf(y, winsOver(row, blockRow(triangle, i32(y)), key));
}

/// Those of the candidates that pass the alpha test.
fn keptOf(candidates: u32, owner: Owner, block: Sample) -> u32 {
  var kept = 0u;
  var rest = candidates;
  loop {
    if rest != 0
      && !isCutOut(owner, Sample(block.pixel + placeInBlock(lowestBit(rest)), block.number)) {
      kept |= rest & (0 - rest);
    }
    continuing {
      rest &= rest - 1;
      break if rest == 0;
    }
  }
  return kept;
}

fn storeSample(index: u32, depth: i32, key: i32, drawn: bool) {
  let own = vec2u(u32(depth), u32(key) ^ 0x80000000);
  let old = pixels[select(0, index, drawn)];
  if drawn & beats(own, vec2u(old.depth, old.key)) {
    pixels[index] = Pixel(own.x, own.y);
  }
}

fn storeRow(block: Sample, y: u32, row: Row) {
  let first = sampleIndex(block) + y * frame.size.x * SAMPLES;
  let drawn = (vec4u(drawnIn(block.pixel)) & rowBits(y)) != vec4u(0);
  storeSample(first, row.depths.x, row.keys.x, drawn.x);
  storeSample(first + SAMPLES, row.depths.y, row.keys.y, drawn.y);
  storeSample(first + 2 * SAMPLES, row.depths.z, row.keys.z, drawn.z);
  storeSample(first + 3 * SAMPLES, row.depths.w, row.keys.w, drawn.w);
}

fn keepNearest(block: Sample, start: Cursor) {
  var cursor = start;
  let empty = Row(vec4i(0), vec4i(signedKey(0)));
  var rows = array(empty, empty, empty, empty);
  loop {
    let record = records[cursor.record];
    let triangle = atBlock(record, block);
    let key = record.key;
    var kept = 0u;
#if CUTOUT
    let candidates =
      candidatesIn(rows[0], triangle, 0, key) | candidatesIn(rows[1], triangle, 1, key)
      | candidatesIn(rows[2], triangle, 2, key) | candidatesIn(rows[3], triangle, 3, key);
    kept = keptOf(candidates, Owner(key, record.draw), block);
#end
    rows[0] = depthTest(rows[0], triangle, 0, key, kept);
    rows[1] = depthTest(rows[1], triangle, 1, key, kept);
    rows[2] = depthTest(rows[2], triangle, 2, key, kept);
    rows[3] = depthTest(rows[3], triangle, 3, key, kept);
    let depths = min(min(rows[0].depths, rows[1].depths), min(rows[2].depths, rows[3].depths));
    let farthest = min(min(depths.x, depths.y), min(depths.z, depths.w));
    cursor = advance(cursor, block.pixel, bitcast<f32>(farthest));
    continuing {
      break if cursor.record == NONE;
    }
  }
  storeRow(block, 0, rows[0]);
  storeRow(block, 1, rows[1]);
  storeRow(block, 2, rows[2]);
  storeRow(block, 3, rows[3]);
}

fn gatherAll(block: Sample, start: Cursor) {
  var cursor = start;
  loop {
    writeBlock(records[cursor.record], block);
    cursor = advance(cursor, block.pixel, 0);
    continuing {
      break if cursor.record == NONE;
    }
  }
}

@compute @workgroup_size(WORKGROUP)
fn rasterizeTiles(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  // Z order, with a block's samples side by side, so that neighbours walk the same lists.
  let bits = vec2u(lane / SAMPLES, (lane / SAMPLES) >> 1);
  let inGroup =
    (bits & vec2u(1)) | ((bits >> vec2u(1)) & vec2u(2)) | ((bits >> vec2u(2)) & vec2u(4));
  let side = TILE_GROUP_SIDE;
  let origin = drawnCorner() + preload(arrayLength(&records) | arrayLength(&bins.nodes));
  let block = Sample(origin + group.xy * side + inGroup * BLOCK, lane % SAMPLES);
  if any(block.pixel >= drawnCorner() + drawnSize()) {
    return;
  }
  noteVisits(BLOCK * BLOCK, 0);
  let cursor = advance(firstCursor(block.pixel), block.pixel, 0);
  if cursor.record != NONE {
#if NEAREST
    keepNearest(block, cursor);
#else
    gatherAll(block, cursor);
#end
  }
  reportVisits(AUDIT_TILES, group.y * ((frame.size.x + side - 1) / side) + group.x);
}
