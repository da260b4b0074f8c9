// A pixel whose colour has several sources. Colours are added in linear light, premultiplied.
#include ../common/color.wgsl
#include ../common/samples.wgsl

struct Sum {
  /// Of the solid surfaces shaded so far: rgba, 16 bits each.
  rg: u32,
  ba: u32,
  /// A bit for each sample that lies under a wire.
  wires: u32,
}

fn packColor(color: vec4f) -> vec2u {
  return vec2u(pack2x16unorm(color.xy), pack2x16unorm(color.zw));
}

fn unpackColor(words: vec2u) -> vec4f {
  return vec4f(unpack2x16unorm(words.x), unpack2x16unorm(words.y));
}

fn premultiplied(color: vec4f) -> vec4f {
  return vec4f(saturate(color.rgb), 1) * saturate(color.a);
}

/// How much of each sample its wire hides.
fn wireCover(wires: u32) -> vec4f {
  return select(vec4f(0), vec4f(saturate(frame.wireColor.a)),
    (vec4u(wires) & vec4u(1, 2, 4, 8)) != vec4u(0));
}

fn wireSum(wires: u32) -> vec4f {
  return premultiplied(frame.wireColor) * (f32(countOneBits(wires)) / f32(SAMPLES));
}

/// Puts the background behind the sum, and encodes it.
fn finishPixel(sum: vec4f) -> u32 {
  let total = sum + premultiplied(frame.clearColor) * saturate(1 - sum.a);
  return encodeColor(vec4f(select(total.rgb / total.a, frame.clearColor.rgb, total.a == 0),
    total.a));
}
