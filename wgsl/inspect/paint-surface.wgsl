// The views that give each pixel a colour directly, with no scale. One invocation a pixel.
#include ../common/color.wgsl
#include ../common/material.wgsl
#include chequer.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> shadeGroup: u32;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> owners: array<u32>;
@group(0) @binding(5) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(6) var<storage> pixels: array<Pixel>;
@group(0) @binding(7) var<storage, read_write> colors: array<u32>;
@group(0) @binding(8) var rays: texture_2d<u32>;

const PAINT_NORMAL = 0u;
const PAINT_BARYCENTRIC = 1u;
const PAINT_COLOR = 2u;
const PAINT_CHEQUER = 3u;
const PAINT_TRIANGLE = 4u;
const PAINT_CLUSTER = 5u;
const PAINT_INSTANCE = 6u;

#variant PAINT: u32

/// Never dark, so that it stands out from the background.
fn colorOfNumber(number: u32) -> vec3f {
  var hash = (number + 1) * 0x9e3779b1;
  hash = (hash ^ (hash >> 15)) * 0x85ebca6b;
  return 0.3 + 0.7 * unpack4x8unorm(hash ^ (hash >> 13)).rgb;
}

/// The bytes of the picture, from 0 to 1: a quantity is shown as it is, without the sRGB curve.
fn paint(pixel: vec2u, key: u32, draw: Draw) -> vec3f {
  if PAINT == PAINT_TRIANGLE {
    return colorOfNumber(key);
  } else if PAINT == PAINT_CLUSTER {
    let firstVertex = page[draw.corners + 2 * indexInPortion(draw, key)];
    return colorOfNumber(draw.firstSlot * CLUSTER_SIZE + firstVertex);
  } else if PAINT == PAINT_INSTANCE {
    return colorOfNumber(draw.instance);
  }
  let primitive = loadPrimitive(draw, key);
  let point = surfaceAt(draw, primitive, Sample(pixel, 0));
  if PAINT == PAINT_NORMAL {
    let toCamera = normalMatrix(transforms[draw.instance]);
    return 0.5 + 0.5 * normalAt(loadNormals(draw, primitive, toCamera), point);
  } else if PAINT == PAINT_BARYCENTRIC {
    return barycentrics(point);
  }
  let uv = texturePoint(loadUvs(draw.uvs, primitive), point);
  if PAINT == PAINT_COLOR {
    return vec3f(fract(uv.uv), 0);
  }
  return unpack4x8unorm(encodeColor(vec4f(chequer(uv), 1))).rgb;
}

@compute @workgroup_size(8, 8)
fn paintSurface(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.size) {
    return;
  }
  let index = pixelIndex(id.xy);
  let key = pixels[index].key;
  if key == 0 {
    colors[index] = encodeColor(frame.clearColor);
  } else if loadDraw(drawOf(key)).shadeGroup == shadeGroup {
    colors[index] = pack4x8unorm(vec4f(paint(id.xy, key, loadDraw(drawOf(key))), 1));
  }
}
