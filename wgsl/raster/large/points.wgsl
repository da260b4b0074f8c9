// The tile stage of a lens, whose samples make no blocks. One invocation owns a sample point.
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
@group(0) @binding(13) var points: texture_2d<u32>;

@compute @workgroup_size(WORKGROUP)
fn rasterizePoints(@builtin(global_invocation_id) id: vec3u) {
  let number = invocationOf(id) + preload(arrayLength(&records) | arrayLength(&bins.nodes));
  let point = pointAt(frame.plane.firstPoint + number);
  if number >= frame.plane.pointCount || !isDrawnRow(point.sample.pixel.y) {
    return;
  }
  noteVisits(1, 0);
  let block = (vec2u(point.position + HALF_PIXEL) >> vec2u(SUBPIXEL_BITS)) & vec2u(~(BLOCK - 1));
  var nearest = Pixel();
#if NEAREST
  nearest = pixels[sampleIndex(point.sample)];
#end
  var cursor = advance(firstCursor(block), block, bitcast<f32>(nearest.depth));
  if cursor.record != NONE {
    loop {
      let record = records[cursor.record];
#if NEAREST
      let fragment = fragmentAt(record, point);
      let wins = fragment.covered
        & beats(vec2u(fragment.depth, record.key), vec2u(nearest.depth, nearest.key));
      if wins && !isCutOut(Owner(record.key, record.draw), point.sample) {
        nearest = Pixel(fragment.depth, record.key);
        pixels[sampleIndex(point.sample)] = nearest;
      }
#else
      writePoint(record, point);
#end
      cursor = advance(cursor, block, bitcast<f32>(nearest.depth));
      continuing {
        break if cursor.record == NONE;
      }
    }
  }
  reportVisits(AUDIT_TILES, number / WORKGROUP);
}
