// Counts how the raster stages' work is shaped, for `countWork`. Other frames leave it out.

#variant AUDIT: bool

const AUDIT_SMALL = 0u;
const AUDIT_TILES = 1u;
const AUDIT_SPILL = 2u;
const AUDIT_SLIVERS = 3u;

struct Audit {
  /// The most that one invocation has visited.
  samples: atomic<u32>,
  entries: atomic<u32>,
  /// Of each stage's largest dispatch.
  workgroups: array<atomic<u32>, 4>,
}

var<private> samplesVisited: u32;
var<private> entriesVisited: u32;

fn noteVisits(samples: u32, entries: u32) {
#if AUDIT
  samplesVisited += samples;
  entriesVisited += entries;
#end
}

/// `workgroup` is the number of the caller's own.
fn reportVisits(stage: u32, workgroup: u32) {
#if AUDIT
  atomicMax(&audit.samples, samplesVisited);
  atomicMax(&audit.entries, entriesVisited);
  atomicMax(&audit.workgroups[stage], workgroup + 1);
#end
}
