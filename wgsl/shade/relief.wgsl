// Darkens a pixel by how steeply its neighbours rise towards the eye, which gives shape to points
// that have no normals (Boucheny, "Eye-Dome Lighting", 2009). One invocation a pixel.
#include ../common/lens.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage> pixels: array<Pixel>;
@group(0) @binding(2) var<storage, read_write> colors: array<u32>;
@group(0) @binding(3) var rays: texture_2d<u32>;

/// Of the sRGB values, e^(-this) is left at the bottom of a pit.
const RELIEF_STRENGTH = 1.6;

fn pointAtDepth(pixel: vec2u, depth: f32) -> vec3f {
  let point = cameraPoint(pixel, depth);
  return point.xyz / point.w;
}

@compute @workgroup_size(8, 8)
fn shadeRelief(@builtin(global_invocation_id) id: vec3u) {
  let index = pixelIndex(id.xy);
  if any(id.xy >= frame.size) || pixels[index].key == 0 {
    return;
  }
  let here = pointAtDepth(id.xy, bitcast<f32>(pixels[index].depth));
  // A depth of 2 lies before the near plane, and so before any surface.
  let toEye = normalize(pointAtDepth(id.xy, 2) - here);
  // The inner ring lies just past the pixel's own point, and the outer one bridges a cloud's gaps.
  let inner = max(2 * frame.pointRadius / SUBPIXELS, 1);
  var step = vec2i(inner, 0);
  var sum = vec2f(0);
  for (var i = 0; i < 16; i++) {
    let turned = step + select(vec2i(0), vec2i(-step.y, step.x), (i & 4) != 0);
    let other = vec2u(vec2i(id.xy) + turned * select(1, 3, i >= 8));
    let found = pixels[pixelIndex(min(other, frame.size - 1))];
    if all(other < frame.size) && found.key != 0 {
      let rise = dot(normalize(pointAtDepth(other, bitcast<f32>(found.depth)) - here), toEye);
      sum += vec2f(max(rise, 0), 1);
    }
    step = vec2i(-step.y, step.x);
  }
  let color = unpack4x8unorm(colors[index]);
  let left = exp(-RELIEF_STRENGTH * sum.x / max(sum.y, 1));
  colors[index] = pack4x8unorm(vec4f(color.rgb * left, color.a));
}
