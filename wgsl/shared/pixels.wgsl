// The frame's depth and identity, for stages in which one invocation owns a pixel.

struct Pixel {
  /// The bits of (z_s - f)/(n - f).
  depth: u32,
  /// The complement of the primitive's id; 0 on the background.
  key: u32,
}

@group(0) @binding(11) var<storage, read_write> pixels: array<Pixel>;
