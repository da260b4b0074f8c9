// The stretches of pixels that a dispatch has to work on, so that it starts no invocation for an
// empty part of the frame.
#include ../common/frame.wgsl

/// A run is a column of this many pixels, at most 16.
#variant RUN_LENGTH: u32

struct Run {
  /// Its first pixel, as a packed pair.
  start: u32,
  /// A packed pair: a bit for each pixel that has work, and the most layers that one of them has.
  rowsAndLayers: u32,
}

struct Runs {
  next: atomic<u32>,
  count: u32,
  list: array<Run>,
}

/// The first pixel of an invocation's run, in a dispatch over the rows being drawn.
fn runStart(id: vec3u) -> vec2u {
  return vec2u(id.x, frame.rows.x + id.y * RUN_LENGTH);
}

fn listRun(start: vec2u, rows: u32, layerCount: u32) {
  if rows != 0 {
    runs.list[atomicAdd(&runs.next, 1)] = Run(packPair(vec2i(start)), rows | (layerCount << 16));
  }
}

/// Gives the size of a dispatch with an invocation for each run.
fn closeRuns() -> vec3u {
  runs.count = atomicExchange(&runs.next, 0);
  return workgroupsFor(runs.count);
}
