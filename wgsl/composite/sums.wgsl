// A pixel whose colour has several sources. Colours are added in linear light, premultiplied.
#include ../common/color.wgsl
#include ../common/lens.wgsl
#include ../physical/environment.wgsl
#include ../physical/tone.wgsl

/// Physical light has no upper bound. It is held in half floats, and tone-mapped last.
#variant PHYSICAL: bool
#variant BACKDROP: bool
const BRIGHTEST = 1 + 59999 * f32(PHYSICAL);

struct Sum {
  /// Of the solid surfaces shaded so far: rgba, 16 bits each.
  rg: u32,
  ba: u32,
  /// A bit for each sample that lies under a wire.
  wires: u32,
}

fn bounded(rgb: vec3f) -> vec3f {
  return clamp(rgb, vec3f(0), vec3f(BRIGHTEST));
}

fn packColor(color: vec4f) -> vec2u {
  if PHYSICAL {
    let rgb = bounded(color.rgb);
    return vec2u(pack2x16float(rgb.rg), pack2x16float(vec2f(rgb.b, color.a)));
  }
  return vec2u(pack2x16unorm(color.xy), pack2x16unorm(color.zw));
}

fn unpackColor(words: vec2u) -> vec4f {
  if PHYSICAL {
    return vec4f(unpack2x16float(words.x), unpack2x16float(words.y));
  }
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

fn totalOf(sum: Sum) -> vec4f {
  return unpackColor(vec2u(sum.rg, sum.ba)) + wireSum(sum.wires);
}

fn over(front: vec4f, back: vec4f) -> vec4f {
  return front + back * saturate(1 - front.a);
}

fn backdropAt(pixel: vec2u) -> vec4f {
  let light = sharpLight(-towardsEye(rayAt(pixel, pixelCenter(pixel)))) * lighting.exposure;
  return select(vec4f(0), vec4f(bounded(light), 1), hasRay(pixel));
}

/// Puts the background behind the sum, and encodes it. The clear colour is not tone-mapped.
fn finishPixel(pixel: vec2u, sum: vec4f) -> u32 {
  var seen = sum;
#if PHYSICAL
#if BACKDROP
  seen = over(seen, backdropAt(pixel));
#end
  seen = vec4f(toneMapped(seen.rgb / max(seen.a, 1e-9), lighting.toneMapping), 1) * seen.a;
#end
  let total = over(seen, premultiplied(frame.clearColor));
  return encodeColor(vec4f(select(total.rgb / total.a, frame.clearColor.rgb, total.a == 0),
    total.a));
}
