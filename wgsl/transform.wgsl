// Multiplies each vertex of the visible clusters by M_vp · M_per · M_cam · M_instance, divides by
// w and snaps it.
#include shared/batch.wgsl
#include shared/vertices.wgsl

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = id.x >> LANE_BITS;
  if index >= batch.visibleCount {
    return;
  }
  let cluster = &batch.visible[index];
  let vertexCount = cluster.vertexCount;
  let positions = cluster.positions;
  let toScreen = views[cluster.instance].toScreen;
  var vertex = id.x & (LANES - 1);
  if vertex >= vertexCount {
    return;
  }
  loop {
    let clip = toClip(toScreen, load3(positions + 3 * vertex));
    var packed = packVertex(snap(clip));
    packed.cell = select(0, packed.cell, isFinite(clip) & isInside(clip));
    vertices[index * CLUSTER_SIZE + vertex] = packed;
    continuing {
      vertex += LANES;
      break if vertex >= vertexCount;
    }
  }
}
