// Writes one of the channels that only `read` asks for. One invocation a pixel.
#include ../common/surface.wgsl
#include scale.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> band: Band;
@group(0) @binding(2) var<uniform> shadeGroup: u32;
@group(0) @binding(3) var<storage> page: array<u32>;
@group(0) @binding(4) var<storage> tables: array<u32>;
@group(0) @binding(5) var<storage> owners: array<u32>;
@group(0) @binding(6) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(7) var<storage> pixels: array<Pixel>;
@group(0) @binding(8) var<storage> measured: array<Measured>;
@group(0) @binding(9) var<storage, read_write> output: array<u32>;

const CHANNEL_DEPTH = 0u;
const CHANNEL_DISTANCE = 1u;
const CHANNEL_TRIANGLE = 2u;
const CHANNEL_INSTANCE = 3u;
const CHANNEL_UV = 4u;
const CHANNEL_BARYCENTRIC = 5u;
const CHANNEL_VALUE = 6u;
const INFINITY_BITS = 0x7f800000u;
const NAN_BITS = 0x7fc00000u;

/// A whole channel can be larger than a binding, so it is written in bands of rows.
struct Band {
  channel: u32,
  wordsPerPixel: u32,
  firstRow: u32,
}

fn background() -> vec3u {
  switch band.channel {
    case CHANNEL_DISTANCE: { return vec3u(INFINITY_BITS); }
    case CHANNEL_TRIANGLE, CHANNEL_INSTANCE: { return vec3u(NONE); }
    default: { return vec3u(0); }
  }
}

fn foreground(pixel: vec2u, stored: Pixel, draw: Draw) -> vec3u {
  switch band.channel {
    case CHANNEL_DEPTH: { return vec3u(stored.depth); }
    case CHANNEL_DISTANCE: { return vec3u(bitcast<u32>(distanceAt(pixel, bitcast<f32>(stored.depth)))); }
    case CHANNEL_TRIANGLE: { return vec3u(draw.firstInMesh + indexInPart(draw, stored.key)); }
    case CHANNEL_INSTANCE: { return vec3u(draw.instance); }
    default: {}
  }
  let primitive = loadPrimitive(draw, stored.key);
  let point = surfaceAt(draw, primitive, pixel);
  let uv = texturePoint(loadUvs(draw.uvs, primitive), point).uv;
  return bitcast<vec3u>(select(barycentrics(point), vec3f(uv, 0), band.channel == CHANNEL_UV));
}

@compute @workgroup_size(8, 8)
fn writeChannel(@builtin(global_invocation_id) id: vec3u) {
  let pixel = id.xy + vec2u(0, band.firstRow);
  if any(pixel >= frame.size) {
    return;
  }
  let stored = pixels[pixelIndex(pixel)];
  var words = background();
  if band.channel == CHANNEL_VALUE {
    let found = measured[pixelIndex(pixel)];
    words.x = select(NAN_BITS, bitcast<u32>(found.value), found.mark <= HATCHED);
  } else if stored.key != 0 {
    let draw = loadDraw(drawOf(stored.key));
    if draw.shadeGroup != shadeGroup {
      return;
    }
    words = foreground(pixel, stored, draw);
  }
  for (var i = 0u; i < band.wordsPerPixel; i++) {
    output[pixelIndex(id.xy) * band.wordsPerPixel + i] = words[i];
  }
}
