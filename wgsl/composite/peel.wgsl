// Depth peeling. The raster stages have left in `layer` the nearest translucent fragment behind
// the ceiling. If it can still be seen it becomes the ceiling, and is shaded from there.
#include ../common/batch.wgsl
#include sums.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> layerIndex: u32;
@group(0) @binding(2) var<storage> pixels: array<Pixel>;
@group(0) @binding(3) var<storage> colors: array<u32>;
@group(0) @binding(4) var<storage, read_write> layer: array<Pixel>;
@group(0) @binding(5) var<storage, read_write> ceiling: array<Pixel>;
@group(0) @binding(6) var<storage, read_write> batch: Batch;

/// How many translucent layers a sample composites.
const MAX_LAYERS = 8u;

@compute @workgroup_size(8, 8)
fn openLayers(@builtin(global_invocation_id) id: vec3u) {
  if all(id.xy < frame.size) {
    ceiling[pixelIndex(id.xy)] = Pixel(NONE, NONE);
    layer[pixelIndex(id.xy)] = Pixel();
  }
}

@compute @workgroup_size(8, 8)
fn peelLayer(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) workgroup: vec3u) {
  if any(id.xy >= frame.size) {
    return;
  }
  let index = pixelIndex(id.xy);
  let found = layer[index];
  let solid = pixels[index];
  layer[index] = Pixel();
  ceiling[index] = Pixel();
  if !beats(vec2u(found.depth, found.key), vec2u(solid.depth, solid.key)) || opacityAt(index) >= 1 {
    return;
  }
  if layerIndex == MAX_LAYERS {
    atomicAdd(&batch.counters[workgroup.x % COUNTER_COPIES][COUNT_TOO_DEEP], 1);
    return;
  }
  ceiling[index] = found;
  if atomicLoad(&batch.layerFound) == 0 {
    atomicStore(&batch.layerFound, 1);
  }
}
