// Where a pixel is sampled, and where its samples are kept.
#include frame.wgsl

/// 1 or 4 a pixel.
#variant SAMPLES: u32
/// Whether samples lie anywhere in the cells of a plane, and not in a pattern. See lens.wgsl.
#variant LENS: bool

/// The farthest that a sample lies from its pixel's centre, in subpixels each way.
const PATTERN_REACH = 96 * i32(SAMPLES / 4);
/// The same in the grid that is rasterized.
const SAMPLE_REACH = PATTERN_REACH + (HALF_PIXEL - PATTERN_REACH) * i32(LENS);
/// Four samples lie in four rows, this many subpixels apart.
const SAMPLE_PITCH = 64;

struct Sample {
  pixel: vec2u,
  /// Within the pixel, from the top.
  number: u32,
}

/// From the pixel's centre, in subpixels: the standard pattern of Direct3D and Vulkan.
fn sampleOffset(number: u32) -> vec2i {
  if SAMPLES == 1 {
    return vec2i(0);
  }
  let row = i32(number);
  // Columns 1, 3, 0 and 2.
  let column = (row & 1) * 2 + i32(row < 2);
  return vec2i(column, row) * SAMPLE_PITCH - PATTERN_REACH;
}

fn samplePoint(sample: Sample) -> vec2f {
  return pixelCenter(sample.pixel) + vec2f(sampleOffset(sample.number));
}

/// The mean of some of a pixel's four samples, which is inside any primitive that covers them.
fn centroidOffset(covered: vec4<bool>) -> vec2f {
  let points = mat4x2f(
    vec2f(sampleOffset(0)), vec2f(sampleOffset(1)), vec2f(sampleOffset(2)), vec2f(sampleOffset(3)),
  );
  let weights = select(vec4f(0), vec4f(1), covered);
  return points * weights / max(dot(weights, vec4f(1)), 1);
}

/// A pixel's place among those of the band that the visibility buffer holds.
fn heldIndex(pixel: vec2u) -> u32 {
  return (pixel.y - frame.firstHeldRow) * frame.size.x + pixel.x;
}

/// Into the visibility buffer.
fn sampleIndex(sample: Sample) -> u32 {
  return heldIndex(sample.pixel) * SAMPLES + sample.number;
}
