// Adds layers front to back, and samples one after another, in linear light. Until the frame is
// resolved, `colors` holds how opaque the layers of the current sample are so far.
#include ../common/color.wgsl
#include ../common/frame.wgsl

fn sumAt(index: u32) -> vec4f {
  return vec4f(unpack2x16unorm(sums[index].x), unpack2x16unorm(sums[index].y));
}

fn opacityAt(index: u32) -> f32 {
  return bitcast<f32>(colors[index]);
}

/// `color` has straight alpha.
fn addLayer(index: u32, color: vec4f) {
  let opacity = opacityAt(index);
  let share = (1 - opacity) * saturate(color.a);
  let sum = sumAt(index) + vec4f(saturate(color.rgb), 1) * (share * frame.sampleWeight);
  sums[index] = vec2u(pack2x16unorm(sum.xy), pack2x16unorm(sum.zw));
  colors[index] = bitcast<u32>(select(opacity + share, 1, color.a >= 1));
}
