// Writes one of the channels that only `read` asks for. One invocation a column of pixels.
#include ../common/surface.wgsl
#include scale.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
/// A whole channel can be larger than a binding, so it is written in bands of rows.
@group(0) @binding(1) var<uniform> firstRow: u32;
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

#variant RUN_LENGTH: u32
#variant CHANNEL: u32
#variant WORDS: u32
/// Whether other dispatches write the pixels of other pages or banks.
#variant MANY_GROUPS: bool

fn background() -> u32 {
  let isId = CHANNEL == CHANNEL_TRIANGLE || CHANNEL == CHANNEL_INSTANCE;
  return select(select(0, NONE, isId), INFINITY_BITS, CHANNEL == CHANNEL_DISTANCE);
}

fn foreground(pixel: vec2u, stored: Pixel, draw: Draw) -> vec3u {
  if CHANNEL == CHANNEL_DEPTH {
    return vec3u(stored.depth);
  } else if CHANNEL == CHANNEL_DISTANCE {
    return vec3u(bitcast<u32>(distanceAt(pixel, bitcast<f32>(stored.depth))));
  } else if CHANNEL == CHANNEL_TRIANGLE {
    return vec3u(draw.firstInMesh + indexInPart(draw, stored.key));
  } else if CHANNEL == CHANNEL_INSTANCE {
    return vec3u(draw.instance);
  }
  let primitive = loadPrimitive(draw, stored.key);
  let point = surfaceAt(draw, primitive, pixelCenter(pixel));
  let uv = texturePoint(loadUvs(draw.uvs, primitive), point).uv;
  return bitcast<vec3u>(select(barycentrics(point), vec3f(uv, 0), CHANNEL == CHANNEL_UV));
}

/// `place` is the pixel's within the band.
fn writePixel(place: vec2u) {
  let pixel = place + vec2u(0, firstRow);
  let stored = pixels[pixelIndex(pixel)];
  let draw = loadDraw(drawOf(stored.key));
  var words = select(foreground(pixel, stored, draw), vec3u(background()), stored.key == 0);
  if CHANNEL == CHANNEL_VALUE {
    let found = measured[pixelIndex(pixel)];
    words.x = select(NAN_BITS, bitcast<u32>(found.value), found.mark <= HATCHED);
  }
  if MANY_GROUPS && stored.key != 0 && draw.shadeGroup != shadeGroup {
    return;
  }
  let first = pixelIndex(place) * WORDS;
  output[first] = words.x;
  if WORDS > 1 {
    output[first + 1] = words.y;
  }
  if WORDS > 2 {
    output[first + 2] = words.z;
  }
}

@compute @workgroup_size(WORKGROUP)
fn writeChannel(@builtin(global_invocation_id) id: vec3u) {
  var place = vec2u(id.x + preload(arrayLength(&pixels) | arrayLength(&output)), id.y * RUN_LENGTH);
  let end = min(place.y + RUN_LENGTH, frame.size.y - firstRow);
  if id.x < frame.size.x {
    loop {
      writePixel(place);
      continuing {
        place.y++;
        break if place.y >= end;
      }
    }
  }
}
