// Paints the background, and lists the runs that show a surface of one group, so that the shade
// stage starts no invocation for an empty part of the frame. One invocation a run.
#include shared/color.wgsl
#include shared/pixels.wgsl
#include shared/runs.wgsl
#include shared/surface.wgsl

/// Whether other dispatches shade other pages or banks.
override MANY_GROUPS = true;
/// A composited frame gets its background last.
override COMPOSITE = false;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let start = vec2u(id.x, id.y * RUN_LENGTH);
  let size = frame.size;
  if start.x >= size.x {
    return;
  }
  let background = encodeColor(frame.clearColor);
  let end = min(start.y + RUN_LENGTH, size.y) * size.x;
  var index = pixelIndex(start);
  var rows = 0u;
  var bit = 1u;
  loop {
    let key = pixels[index].key;
    rows |= select(0, bit, key != 0);
    if MANY_GROUPS && key != 0 && draws[drawOf(key)].shadeGroup != job.group {
      rows ^= bit;
    }
    if !COMPOSITE && key == 0 {
      colors[index] = background;
    }
    continuing {
      bit += bit;
      index += size.x;
      break if index >= end;
    }
  }
  if rows != 0 {
    runs.list[atomicAdd(&runs.next, 1)] = Run(packPair(vec2i(start)), rows);
  }
}
