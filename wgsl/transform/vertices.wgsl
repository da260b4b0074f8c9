// Transformed vertices, packed so that each stage loads only the words that it needs.
#include ../common/project.wgsl

const CELL_BIAS = 0x8000;

struct Vertex {
  /// The first sample at or after the vertex: x and y plus CELL_BIAS, 16 bits each.
  /// 0 marks a vertex that needs clipping.
  cell: u32,
  /// The low 16 bits of x and y, which are enough for differences within a small triangle.
  low: u32,
  depth: f32,
}

fn firstSampleFrom(position: vec2i) -> vec2i {
  return (position + (SUBPIXELS - 1)) >> vec2u(SUBPIXEL_BITS);
}

fn packVertex(snapped: Snapped) -> Vertex {
  let cell = firstSampleFrom(snapped.position) + CELL_BIAS;
  return Vertex(packPair(cell), packPair(snapped.position), snapped.depth);
}

fn unpackVertex(vertex: Vertex) -> Snapped {
  let cell = unpackPair(vertex.cell) - CELL_BIAS;
  let before = -unpackPair(vertex.low) & vec2i(SUBPIXELS - 1);
  return Snapped(cell * SUBPIXELS - before, vertex.depth);
}
