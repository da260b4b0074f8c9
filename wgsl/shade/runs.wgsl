// Paints the background, and lists the runs that show a surface of one group, so that the shade
// stage starts no invocation for an empty part of the frame. One invocation a run.
#include ../common/color.wgsl
#include ../common/surface.wgsl
#include run-list.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> shadeGroup: u32;
@group(0) @binding(2) var<storage> tables: array<u32>;
@group(0) @binding(3) var<storage> owners: array<u32>;
@group(0) @binding(4) var<storage> pixels: array<Pixel>;
@group(0) @binding(5) var<storage, read_write> colors: array<u32>;
@group(0) @binding(6) var<storage, read_write> runs: Runs;
@group(0) @binding(7) var<storage, read_write> workgroups: vec3u;

/// Whether other dispatches shade other pages or banks.
#variant MANY_GROUPS: bool
/// A composited frame gets its background last.
#variant COMPOSITE: bool

@compute @workgroup_size(WORKGROUP)
fn findRuns(@builtin(global_invocation_id) id: vec3u) {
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
    if MANY_GROUPS && key != 0 && loadDraw(drawOf(key)).shadeGroup != shadeGroup {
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

/// A dispatch may have 65,535 workgroups each way.
const MAX_ROW = 16384u;

@compute @workgroup_size(1)
fn afterRuns() {
  runs.count = atomicExchange(&runs.next, 0);
  let total = (runs.count + WORKGROUP - 1) / WORKGROUP;
  let rows = total / MAX_ROW + 1;
  workgroups = vec3u((total + rows - 1) / rows, rows, 1);
}
