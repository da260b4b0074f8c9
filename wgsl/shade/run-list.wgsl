// The parts of the frame that a dispatch has to work on, so that it starts no invocation for an
// empty one.
#include ../common/frame.wgsl

/// A run is this many columns of pixels, and a dispatch over runs gives each column an invocation.
const RUN_WIDTH = 4u;
/// The rows of a run, at most 16.
#variant RUN_LENGTH: u32

struct Run {
  /// Its first pixel, as a packed pair.
  start: u32,
  /// A bit for each row that has work.
  rows: u32,
  /// A bit for each row in which a column's keys are not those of the row above, or are several.
  changes: u32,
  /// One of its keys. In a run of the layer buffer, the most layers that a sample has.
  hint: u32,
}

struct Runs {
  next: atomic<u32>,
  count: u32,
  list: array<Run>,
}

/// The first pixel of an invocation's run, in a dispatch over the pixels being drawn.
fn runStart(id: vec3u) -> vec2u {
  return drawnCorner() + id.xy * vec2u(RUN_WIDTH, RUN_LENGTH);
}

fn listRun(run: Run) {
  if run.rows != 0 {
    runs.list[atomicAdd(&runs.next, 1)] = run;
  }
}

/// Gives the size of a dispatch over the listed runs.
fn closeRuns() -> vec3u {
  runs.count = atomicExchange(&runs.next, 0);
  return workgroupsFor(runs.count * RUN_WIDTH);
}

fn runOf(id: vec3u) -> Run {
  return runs.list[invocationOf(id) >> 2];
}

/// The top of the invocation's column.
fn columnOf(id: vec3u) -> vec2u {
  return vec2u(unpackPair(runOf(id).start)) + vec2u(id.x & (RUN_WIDTH - 1), 0);
}

fn hasColumn(id: vec3u) -> bool {
  return invocationOf(id) < runs.count * RUN_WIDTH && columnOf(id).x < frame.size.x;
}
