// The list of the fragments that were in front when they were drawn. Their keys can be settled from
// it, which spares drawing them again. Each invocation has a room of its own in the list.
#include fragment.wgsl

/// Whether to keep the list.
#variant LIST: bool

/// Where the invocation's next fragment goes, even past `fragmentLimit`, the end of its room.
var<private> nextFragment: u32;
var<private> fragmentLimit: u32;
/// The high bits of Fragment.place.
var<private> fragmentTag: u32;

fn openRoom(invocation: u32, fragmentsEach: u32) {
  nextFragment = firstFragment(invocation, fragmentsEach);
  fragmentLimit = nextFragment + fragmentsEach * WORKGROUP;
}

fn drawFragment(sample: Sample, depth: u32, owner: Owner, claiming: bool) {
  let inFront = writeFragment(sample, depth, owner, claiming) && !claiming;
#if NEAREST
#if LIST
  if inFront & (nextFragment < fragmentLimit) {
    fragments[nextFragment] = Fragment(fragmentTag | sampleIndex(sample), depth);
  }
#end
#end
  nextFragment += select(0, WORKGROUP, inFront);
}
