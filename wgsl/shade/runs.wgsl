// Lists the runs that show a surface of one shade group. One invocation a run.
#include ../common/color.wgsl
#include ../common/samples.wgsl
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
/// Whether pixels go through the sums, and get their background there. If not, this paints it.
#variant SUMS: bool

fn isOfGroup(key: u32) -> bool {
#if MANY_GROUPS
  return key != 0 && loadDraw(drawOf(key)).shadeGroup == shadeGroup;
#else
  return key != 0;
#end
}

@compute @workgroup_size(WORKGROUP)
fn findRuns(@builtin(global_invocation_id) id: vec3u) {
  let start = runStart(id) + preload(arrayLength(&pixels));
  let width = frame.size.x;
  if start.x >= width {
    return;
  }
  let background = encodeColor(frame.clearColor);
  let firstHeld = frame.firstHeldRow * width;
  let end = min(start.y + RUN_LENGTH, frame.rows.y) * width;
  var index = pixelIndex(start);
  var rows = 0u;
  var bit = 1u;
  loop {
    let first = (index - firstHeld) * SAMPLES;
    var keys = vec4u(pixels[first].key, 0, 0, 0);
    var shown = isOfGroup(keys.x);
    if SAMPLES > 1 {
      keys = vec4u(keys.x, pixels[first + 1].key, pixels[first + 2].key, pixels[first + 3].key);
      shown |= isOfGroup(keys.y) | isOfGroup(keys.z) | isOfGroup(keys.w);
    }
    rows |= select(0, bit, shown);
#if !SUMS
    if all(keys == vec4u(0)) {
      colors[index] = background;
    }
#end
    continuing {
      bit += bit;
      index += width;
      break if index >= end;
    }
  }
  listRun(start, rows, 0);
}

@compute @workgroup_size(1)
fn afterRuns() {
  workgroups = closeRuns();
}
