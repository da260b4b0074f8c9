// Builds the depth pyramid (Greene et al., "Hierarchical Z-Buffer Visibility", 1993). One
// invocation makes a cell of grid `level` from the 4×4 pixels or cells that lie under it.
#include occlusion.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> level: u32;
@group(0) @binding(2) var<storage> pixels: array<Pixel>;
@group(0) @binding(3) var<storage, read_write> occlusion: Occlusion;
@group(0) @binding(4) var cells: texture_2d<u32>;
@group(0) @binding(5) var points: texture_2d<u32>;

fn least(depths: vec4u) -> u32 {
  return min(min(depths.x, depths.y), min(depths.z, depths.w));
}

// Cells at the frame's edge read their last column or row again.
fn farthestInRow(x: vec4u, y: u32) -> u32 {
  let i = min(y, frame.size.y - 1) * frame.size.x + min(x, vec4u(frame.size.x - 1));
  return least(vec4u(farthestIn(i.x), farthestIn(i.y), farthestIn(i.z), farthestIn(i.w)));
}

@compute @workgroup_size(8, 8)
fn reducePixels(@builtin(global_invocation_id) id: vec3u) {
  if all(id.xy < frame.grids[level].yz) {
    let x = 4 * id.x + vec4u(0, 1, 2, 3);
    let y = 4 * id.y;
    occlusion.pyramid[cellIndex(level, id.xy)] = least(vec4u(
      farthestInRow(x, y), farthestInRow(x, y + 1),
      farthestInRow(x, y + 2), farthestInRow(x, y + 3),
    ));
  }
}

/// The same for a lens. A cell without points hides everything.
@compute @workgroup_size(8, 8)
fn reducePoints(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.grids[level].yz) {
    return;
  }
  let first = vec2i(4 * id.xy + preload(arrayLength(&pixels)));
  let end = min(first + 4, vec2i(frame.rasterSize));
  var farthest = NONE;
  // Not `for` loops, whose bodies SwiftShader runs once more than it needs to.
  var row = first.y;
  loop {
    var range = pointsIn(row, first.x, end.x);
    loop {
      if range.x < range.y {
        farthest = min(farthest, pixels[sampleIndex(pointAt(range.x).sample)].depth);
      }
      continuing {
        range.x++;
        break if (range.x >= range.y) | (farthest == 0);
      }
    }
    continuing {
      row++;
      // Nothing is farther than the background.
      break if (row >= end.y) | (farthest == 0);
    }
  }
  occlusion.pyramid[cellIndex(level, id.xy)] = farthest;
}

fn cellWithin(grid: u32, cell: vec2u) -> vec2u {
  return min(cell, frame.grids[grid].yz - 1);
}

fn grandchild(cell: vec2u) -> u32 {
  return occlusion.pyramid[cellIndex(level - 2, cellWithin(level - 2, cell))];
}

/// It fills the level in between as well, which halves the dispatches.
@compute @workgroup_size(8, 8)
fn reduceCells(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.grids[level].yz) {
    return;
  }
  var farthest = NONE;
  for (var i = 0u; i < 4; i++) {
    let child = cellWithin(level - 1, 2 * id.xy + vec2u(i & 1, i >> 1));
    let first = 2 * child;
    let depth = least(vec4u(
      grandchild(first), grandchild(first + vec2u(1, 0)),
      grandchild(first + vec2u(0, 1)), grandchild(first + 1),
    ));
    occlusion.pyramid[cellIndex(level - 1, child)] = depth;
    farthest = min(farthest, depth);
  }
  occlusion.pyramid[cellIndex(level, id.xy)] = farthest;
}
