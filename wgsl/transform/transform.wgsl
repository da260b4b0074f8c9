// Multiplies each vertex of the visible clusters by M_vp · M_per · M_cam · M_instance, divides by
// w and snaps it.
#include ../common/batch.wgsl
#include ../common/lens.wgsl
#include vertices.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage> page: array<u32>;
@group(0) @binding(2) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(3) var<storage, read_write> batch: Batch;
@group(0) @binding(4) var<storage, read_write> vertices: array<Vertex>;

@compute @workgroup_size(WORKGROUP)
fn transformVertices(@builtin(global_invocation_id) id: vec3u) {
  let index =
    (invocationOf(id) + preload(arrayLength(&page) | arrayLength(&vertices))) >> LANE_BITS;
  if index >= batch.visibleCount {
    return;
  }
  let cluster = &batch.visible[index];
  let vertexCount = cluster.vertexCount;
  let positions = cluster.positions;
  let toScreen = rasterTransform(cluster.instance).toScreen;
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
