// Each cell of the grids with 16, 64, 256 and 1024 pixels a side heads a linked list of triangles.
// A triangle goes into one grid only, the finest in which it touches few cells.
#include large-triangle.wgsl

const FINEST_BIN = 4u;
const COARSEST_BIN = 10u;
const BIN_STEP = 2u;
/// The pixels that a workgroup of the tile stage covers, each way.
const TILE_GROUP_SIDE = 32u;

struct Node {
  record: u32,
  /// One more than the next node's index, or 0.
  next: u32,
}

@group(0) @binding(8) var<storage, read_write> records: array<LargeTriangle>;
@group(0) @binding(9) var<storage, read_write> nodes: array<Node>;
@group(0) @binding(10) var<storage, read_write> heads: array<atomic<u32>>;
