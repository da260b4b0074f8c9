// Gives each pixel the key of the listed fragment that has its depth. Invocations are laid out as
// in small.wgsl. It follows the small stage at once, so it also does the work of afterSmall.
#include ../fragment.wgsl

@group(0) @binding(0) var<storage> page: array<u32>;
@group(0) @binding(1) var<storage> fragments: array<Fragment>;
@group(0) @binding(2) var<storage, read_write> batch: Batch;
@group(0) @binding(3) var<storage, read_write> pixels: array<SharedPixel>;
@group(0) @binding(4) var<uniform> frame: Frame;
@group(0) @binding(5) var<storage, read_write> queueDispatches: QueueDispatches;

@compute @workgroup_size(WORKGROUP)
fn claimPixels(@builtin(global_invocation_id) id: vec3u) {
  if id.x == 0 {
    planQueues();
  }
  let lengths = arrayLength(&page) | arrayLength(&fragments) | arrayLength(&pixels);
  let index = (id.x + preload(lengths)) >> LANE_BITS;
  if index >= batch.visibleCount {
    return;
  }
  let cluster = &batch.visible[index];
  let firstId = cluster.firstId;
  let originals = cluster.originals + (id.x & (LANES - 1));
  let end = batch.fragmentEnds[id.x];
  var next = firstFragment(id.x, batch.fragmentsEach);
  if next >= end {
    return;
  }
  loop {
    let fragment = fragments[next];
    let sample = fragment.place & ((1u << PRIMITIVE_SHIFT) - 1);
    if fragment.depth == atomicLoad(&pixels[sample].depth) {
      raiseKey(sample, ~(firstId + page[originals + (fragment.place >> PRIMITIVE_SHIFT) * LANES]));
    }
    continuing {
      next += WORKGROUP;
      break if next >= end;
    }
  }
}
