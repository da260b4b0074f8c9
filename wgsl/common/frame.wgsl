// What is constant over a frame, and what a pixel holds. Screen space has its origin at the
// frame's top-left corner, y down, and counts in subpixels.

const SUBPIXELS = 256;
const HALF_PIXEL = 128;
const SUBPIXEL_BITS = 8u;
/// Vertices are clipped to this distance from the origin, in subpixels.
const GUARD_BAND = 4194304.0;
const GRID_LEVELS = 15u;
const WORKGROUP = 64u;
/// A dispatch may have 65,535 workgroups each way, so a long one is folded into rows.
const WORKGROUPS_A_ROW = 32768u;
const NONE = 0xffffffffu;

/// A lens's tables are folded into rows of this many entries.
const TABLE_WIDTH = 4096u;

/// The plane that is being drawn for a lens. See lens.wgsl.
struct Plane {
  /// From the space of the instances' transforms to the plane's screen space.
  matrix: mat4x4f,
  /// Where the face's axis meets the plane, and the subpixels to a unit of the face.
  origin: vec2f,
  scale: f32,
  /// A pixel spans cellsPerPixel · (1 + spread · (u² + v²)) cells, with that factor bounded.
  cellsPerPixel: f32,
  spread: f32,
  mostWidening: f32,
  firstCell: u32,
  firstPoint: u32,
  pointCount: u32,
  firstSeenWord: u32,
}

/// The frame's constants, with the band of it and the plane of its lens that a dispatch works on.
struct Frame {
  /// In pixels.
  size: vec2u,
  /// The rows being drawn: the first, and one past the last.
  rows: vec2u,
  /// The columns being drawn, alike. Only translucent layers leave any out.
  columns: vec2u,
  /// The size and the rows of the grid that is rasterized: the pixels, or the cells of a lens's plane.
  rasterSize: vec2u,
  rasterRows: vec2u,
  /// Linear rgba.
  clearColor: vec4f,
  wireColor: vec4f,
  /// From screen space back to camera space.
  toCamera: mat4x4f,
  /// Takes (x, y, 1) on the screen to the direction of its ray in camera space.
  toRay: mat3x3f,
  /// Always 0, which no compiler can know.
  zero: u32,
  /// Half the width of a line and of a point, in subpixels.
  lineRadius: i32,
  pointRadius: i32,
  /// A frame too large for the visibility buffer is drawn in bands. This is the band's first row.
  firstHeldRow: u32,
  /// 2 to the bits of a simulated depth buffer, or 0.
  depthSteps: f32,
  /// For a lens: depth = x · near/w + y.
  depthTerms: vec2f,
  plane: Plane,
  /// Each turns a direction to (u, v, w) on one face of a cube.
  faces: array<mat3x3f, 6>,
  /// Level k cuts the rasterized grid into cells of 2^k: x is its first cell, yz its size.
  grids: array<vec4u, GRID_LEVELS>,
}

/// A sample of the visibility buffer.
struct Pixel {
  /// The bits of (z_s - f)/(n - f).
  depth: u32,
  /// The complement of the primitive's id; 0 on the background.
  key: u32,
}

fn workgroupsFor(invocations: u32) -> vec3u {
  let total = (invocations + WORKGROUP - 1) / WORKGROUP;
  return vec3u(min(total, WORKGROUPS_A_ROW), (total + WORKGROUPS_A_ROW - 1) / WORKGROUPS_A_ROW, 1);
}

/// The number of an invocation in a dispatch of that size.
fn invocationOf(id: vec3u) -> u32 {
  return id.y * (WORKGROUPS_A_ROW * WORKGROUP) + id.x;
}

fn packPair(pair: vec2i) -> u32 {
  return u32(pair.x & 0xffff) | (u32(pair.y) * 0x10000);
}

fn unpackPair(word: u32) -> vec2i {
  return vec2i(vec2u(word & 0xffff, word >> 16));
}

/// firstTrailingBit() by way of a float's exponent, for speed on SwiftShader.
fn lowestBit(bits: u32) -> u32 {
  return ((bitcast<u32>(f32(i32(bits & (0 - bits)))) >> 23) & 0xff) - 127;
}

/// Always 0. SwiftShader reads a uniform, or a buffer's length, again in each turn of a loop unless
/// it has been used before the loop. A kernel passes its lengths here and adds this to its number.
fn preload(lengths: u32) -> u32 {
  return frame.zero & (lengths | frame.size.x | frame.rows.x | frame.rows.y | frame.firstHeldRow
    | frame.columns.x | frame.columns.y | frame.rasterSize.x | frame.rasterSize.y
    | frame.rasterRows.x | frame.rasterRows.y);
}

fn cellIndex(level: u32, cell: vec2u) -> u32 {
  let grid = frame.grids[level];
  return grid.x + cell.y * grid.y + cell.x;
}

fn pixelIndex(pixel: vec2u) -> u32 {
  return pixel.y * frame.size.x + pixel.x;
}

/// The first pixel that is being drawn.
fn drawnCorner() -> vec2u {
  return vec2u(frame.columns.x, frame.rows.x);
}

fn drawnSize() -> vec2u {
  return vec2u(frame.columns.y, frame.rows.y) - drawnCorner();
}

fn isDrawnRow(y: u32) -> bool {
  return (y >= frame.rows.x) & (y < frame.rows.y);
}

/// The depth test, on pairs of a depth's bits and a key.
fn beats(a: vec2u, b: vec2u) -> bool {
  return (a.x > b.x) | ((a.x == b.x) & (a.y > b.y));
}

/// In screen space.
fn pixelCenter(pixel: vec2u) -> vec2f {
  return vec2f(vec2i(pixel) * SUBPIXELS + HALF_PIXEL);
}

// WGSL may fuse and reorder float operations, differently in each pipeline. A value that has
// been through an integer operation with an unknown operand is rounded and stays where it is.
fn pin(x: f32) -> f32 {
  return bitcast<f32>(bitcast<u32>(x) ^ frame.zero);
}

fn pin3(x: vec3f) -> vec3f {
  return bitcast<vec3f>(bitcast<vec3u>(x) ^ vec3u(frame.zero));
}

fn pin4(x: vec4f) -> vec4f {
  return bitcast<vec4f>(bitcast<vec4u>(x) ^ vec4u(frame.zero));
}
