// Keeps a translucent fragment in the layer buffer. Fragments are appended in any order, and sorted
// later. A sample that gets more than MAX_LAYERS is emptied and tried again, in two more rounds
// that find its nearest depths and then their keys, whatever the order of the invocations
// (Liu et al., "FreePipe", 2010).
#include ../raster/cutout.wgsl
#include layers.wgsl

#variant RETRY: bool

/// Each entry keeps the greater value and passes on the lesser, so they end up sorted.
fn insertDepth(header: u32, depth: u32) {
  var carried = select(0, depth, depth > atomicLoad(&layers[entryIndex(header, MAX_LAYERS - 1)]));
  for (var entry = 0u; entry < MAX_LAYERS && carried != 0; entry++) {
    carried = min(carried, atomicMax(&layers[entryIndex(header, entry)], carried));
  }
}

/// The same, among the entries that have the fragment's depth.
fn insertKey(header: u32, depth: u32, key: u32) {
  var carried = select(0, key, depth >= atomicLoad(&layers[entryIndex(header, MAX_LAYERS - 1)]));
  for (var entry = 0u; entry < MAX_LAYERS && carried != 0; entry++) {
    let word = entryIndex(header, entry);
    if atomicLoad(&layers[word]) == depth {
      carried = min(carried, atomicMax(&layers[word + 1], carried));
    }
  }
}

fn collectLayer(sample: Sample, depth: u32, owner: Owner) {
  let behind = solid[sampleIndex(sample)];
  let header = headerIndex(sample);
  if !beats(vec2u(depth, owner.key), vec2u(behind.depth, behind.key)) {
    return;
  }
#if RETRY
  // Only here does it matter that a fragment with no alpha takes no entry.
  if atomicLoad(&layers[header]) < RETRYING || isCutOut(owner, sample) {
    return;
  }
  if job.kind == JOB_RETRY_DEPTHS {
    atomicAdd(&layers[header], 1);
    insertDepth(header, depth);
  } else {
    insertKey(header, depth, owner.key);
  }
#else
  let entry = atomicAdd(&layers[header], 1);
  if entry < MAX_LAYERS {
    atomicStore(&layers[entryIndex(header, entry)], depth);
    atomicStore(&layers[entryIndex(header, entry) + 1], owner.key);
  }
#end
}
