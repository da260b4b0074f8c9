// Shows a quantity in place of the shading. One invocation a pixel.
#include shared/color.wgsl
#include shared/pixels.wgsl
#include shared/ramp.wgsl
#include shared/range.wgsl
#include shared/surface.wgsl

const VIEW_SHADED = 0u;
const VIEW_DEPTH = 1u;
const VIEW_UV = 2u;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.size) {
    return;
  }
  let index = pixelIndex(id.xy);
  let stored = pixels[index];
  if stored.key == 0 {
    colors[index] = encodeColor(frame.clearColor);
    return;
  }
  let draw = draws[drawOf(stored.key)];
  if draw.shadeGroup != job.group {
    return;
  }
  if frame.view == VIEW_DEPTH {
    colors[index] = encodeColor(vec4f(ramp(fractionOfRange(bitcast<f32>(stored.depth))), 1));
  } else {
    let primitive = loadPrimitive(draw, stored.key);
    let uv = texturePoint(loadUvs(draw.uvs, primitive), surfaceAt(draw, primitive, id.xy)).uv;
    colors[index] = pack4x8unorm(vec4f(fract(uv), 0, 1));
  }
}
