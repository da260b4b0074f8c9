// The farthest depth in each cell of the frame's grids.

const FINEST_PYRAMID = 2u;

@group(0) @binding(10) var<storage, read_write> pyramid: array<u32>;
