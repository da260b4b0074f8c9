// Lists the runs that show a surface of one shade group. One invocation a run.
#include keys.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> shadeGroup: u32;
@group(0) @binding(2) var<storage> tables: array<u32>;
@group(0) @binding(3) var<storage> owners: array<u32>;
@group(0) @binding(4) var<storage> pixels: array<Pixel>;
@group(0) @binding(5) var<storage, read_write> colors: array<u32>;
@group(0) @binding(6) var<storage, read_write> runs: Runs;
@group(0) @binding(7) var<storage, read_write> workgroups: vec3u;

@compute @workgroup_size(WORKGROUP)
fn findRuns(@builtin(global_invocation_id) id: vec3u) {
  let start = runStart(id) + preload(arrayLength(&pixels));
  if start.x < frame.size.x {
    listRun(scanRun(start));
  }
}

@compute @workgroup_size(1)
fn afterRuns() {
  workgroups = closeRuns();
}
