// Writes one of the channels that only `read` asks for. One invocation a column of pixels.
#include ../common/material.wgsl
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
@group(0) @binding(10) var<uniform> pose: Pose;
@group(0) @binding(11) var rays: texture_2d<u32>;

// A row of CHANNELS, in src/scene/channels.ts, finds its number here by its name in capitals.
const CHANNEL_DEPTH = 0u;
const CHANNEL_DISTANCE = 1u;
const CHANNEL_TRIANGLE = 2u;
const CHANNEL_INSTANCE = 3u;
const CHANNEL_UV = 4u;
const CHANNEL_BARYCENTRIC = 5u;
const CHANNEL_VALUE = 6u;
const CHANNEL_RAYLENGTH = 7u;
const CHANNEL_POSITION = 8u;
const CHANNEL_NORMAL = 9u;
const CHANNEL_DATA = 10u;
const CHANNEL_LABEL = 11u;

const INFINITY_BITS = 0x7f800000u;
const NAN_BITS = 0x7fc00000u;

#variant RUN_LENGTH: u32
#variant CHANNEL: u32
#variant WORDS: u32
/// Whether other dispatches write the pixels of other pages or banks.
#variant MANY_GROUPS: bool

/// From camera space to world space. The eye is the sum of two floats.
struct Pose {
  rotation: mat3x3f,
  eyeHigh: vec3f,
  eyeLow: vec3f,
}

fn background() -> u32 {
  switch CHANNEL {
    case CHANNEL_TRIANGLE, CHANNEL_INSTANCE, CHANNEL_LABEL: { return NONE; }
    case CHANNEL_DISTANCE, CHANNEL_RAYLENGTH: { return INFINITY_BITS; }
    case CHANNEL_POSITION, CHANNEL_DATA: { return NAN_BITS; }
    default: { return 0; }
  }
}

/// A parallel projection has no centre, so its rays start on the camera's plane.
fn rayLength(point: vec3f) -> f32 {
  let center = frame.toCamera[2];
  let parallel = -point.z * length(center.xyz / center.z);
  return select(length(point - center.xyz / center.w), parallel, center.w == 0);
}

/// A vertex's label holds where its weight is the greatest.
fn labelAt(draw: Draw, key: u32, primitive: Primitive, weights: vec3f) -> u32 {
  let later = select(primitive.vertices.y, primitive.vertices.z, weights.z > weights.y);
  let vertex = select(primitive.vertices.x, later, max(weights.y, weights.z) > weights.x);
  let index = select(vertex, indexInPortion(draw, key), (draw.flags & PRIMITIVE_LABELS) != 0);
  return select(page[select(draw.labels + index, 0, draw.labels == 0)], NONE, draw.labels == 0);
}

fn writeData(first: u32, pixel: vec2u, key: u32, draw: Draw) {
  let hasData = key != 0 && draw.data != 0;
  var vertices: vec3u;
  var weights: vec2f;
  if hasData {
    let primitive = loadPrimitive(draw, key);
    vertices = primitive.vertices;
    weights = surfaceAt(draw, primitive, Sample(pixel, 0)).weights;
  }
  for (var i = 0u; i < WORDS; i++) {
    let words = select(vec3u(0), draw.data + WORDS * vertices + i, hasData);
    let values = bitcast<vec3f>(vec3u(page[words.x], page[words.y], page[words.z]));
    // By differences, so that a constant stays one to the bit.
    let value = values.x + dot(values.yz - values.x, weights);
    output[first + i] = select(NAN_BITS, bitcast<u32>(value), hasData);
  }
}

fn foreground(pixel: vec2u, stored: Pixel, draw: Draw) -> vec3u {
  if CHANNEL == CHANNEL_DEPTH {
    return vec3u(stored.depth);
  } else if CHANNEL == CHANNEL_DISTANCE {
    return vec3u(bitcast<u32>(distanceAt(pixel, bitcast<f32>(stored.depth))));
  } else if CHANNEL == CHANNEL_TRIANGLE {
    return vec3u(draw.firstInMesh + indexInPortion(draw, stored.key));
  } else if CHANNEL == CHANNEL_INSTANCE {
    return vec3u(draw.instance);
  }
  let homogeneous = cameraPoint(pixel, bitcast<f32>(stored.depth));
  let inCamera = homogeneous.xyz / homogeneous.w;
  if CHANNEL == CHANNEL_RAYLENGTH {
    return vec3u(bitcast<u32>(rayLength(inCamera)));
  } else if CHANNEL == CHANNEL_POSITION {
    return bitcast<vec3u>(pose.eyeHigh + pin3(pose.eyeLow + pose.rotation * inCamera));
  }
  let primitive = loadPrimitive(draw, stored.key);
  let point = surfaceAt(draw, primitive, Sample(pixel, 0));
  if CHANNEL == CHANNEL_NORMAL {
    let toCamera = normalMatrix(transforms[draw.instance]);
    return bitcast<vec3u>(normalAt(loadNormals(draw, primitive, toCamera), point));
  } else if CHANNEL == CHANNEL_LABEL {
    return vec3u(labelAt(draw, stored.key, primitive, barycentrics(point)));
  } else if CHANNEL == CHANNEL_UV {
    return bitcast<vec3u>(vec3f(texturePoint(loadUvs(draw.uvs, primitive), point).uv, 0));
  }
  return bitcast<vec3u>(barycentrics(point));
}

/// `place` is the pixel's within the band.
fn writePixel(place: vec2u) {
  let pixel = place + vec2u(0, firstRow);
  let stored = pixels[pixelIndex(pixel)];
  let draw = loadDraw(drawOf(stored.key));
  if MANY_GROUPS && stored.key != 0 && draw.shadeGroup != shadeGroup {
    return;
  }
  var words = vec3u(background());
  if stored.key != 0 {
    words = foreground(pixel, stored, draw);
  }
  if CHANNEL == CHANNEL_VALUE {
    let found = measured[pixelIndex(pixel)];
    words.x = select(NAN_BITS, bitcast<u32>(found.value), found.mark <= HATCHED);
  }
  let first = pixelIndex(place) * WORDS;
  if CHANNEL == CHANNEL_DATA {
    writeData(first, pixel, stored.key, draw);
    return;
  }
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
