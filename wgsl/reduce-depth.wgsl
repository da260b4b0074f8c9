// Builds one level of the depth pyramid: the finest from the pixels, the others from the level
// below. One invocation a cell.
#include shared/frame.wgsl
#include shared/pixels.wgsl
#include shared/pyramid.wgsl

override FROM_PIXELS = false;

// Cells at the frame's edge read their last column or row again.
fn farthestInRow(x: vec4u, y: u32) -> u32 {
  let index = min(y, frame.size.y - 1) * frame.size.x + min(x, vec4u(frame.size.x - 1));
  let left = min(pixels[index.x].depth, pixels[index.y].depth);
  return min(left, min(pixels[index.z].depth, pixels[index.w].depth));
}

fn child(cell: vec2u) -> u32 {
  let level = frame.pyramidLevel - 1;
  return pyramid[cellIndex(level, min(cell, frame.grids[level].yz - 1))];
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.grids[frame.pyramidLevel].yz) {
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
  pyramid[cellIndex(frame.pyramidLevel, id.xy)] = min(min(depths.x, depths.y), min(depths.z, depths.w));
}
