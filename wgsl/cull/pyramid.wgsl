// Builds one level of the depth pyramid: the finest from the pixels, the others from the level
// below. One invocation a cell.
#include ../common/frame.wgsl
#include occlusion.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> level: u32;
@group(0) @binding(2) var<storage> pixels: array<Pixel>;
@group(0) @binding(3) var<storage, read_write> occlusion: Occlusion;

#variant FROM_PIXELS: bool

// Cells at the frame's edge read their last column or row again.
fn farthestInRow(x: vec4u, y: u32) -> u32 {
  let index = min(y, frame.size.y - 1) * frame.size.x + min(x, vec4u(frame.size.x - 1));
  let left = min(pixels[index.x].depth, pixels[index.y].depth);
  return min(left, min(pixels[index.z].depth, pixels[index.w].depth));
}

fn child(cell: vec2u) -> u32 {
  return occlusion.pyramid[cellIndex(level - 1, min(cell, frame.grids[level - 1].yz - 1))];
}

@compute @workgroup_size(8, 8)
fn reduceDepths(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.grids[level].yz) {
    return;
  }
  var depths: vec4u;
  if FROM_PIXELS {
    let x = 4 * id.x + vec4u(0, 1, 2, 3);
    let y = 4 * id.y;
    depths = vec4u(
      farthestInRow(x, y), farthestInRow(x, y + 1), farthestInRow(x, y + 2), farthestInRow(x, y + 3),
    );
  } else {
    let first = 2 * id.xy;
    depths = vec4u(
      child(first), child(first + vec2u(1, 0)), child(first + vec2u(0, 1)), child(first + 1),
    );
  }
  occlusion.pyramid[cellIndex(level, id.xy)] = min(min(depths.x, depths.y), min(depths.z, depths.w));
}
