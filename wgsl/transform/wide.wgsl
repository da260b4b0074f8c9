// Numbers of about 48 bits, four at a time, each the sum of two floats (Dekker, "A floating-point
// technique for extending the available precision", 1971). Every step is pinned, since a compiler
// that reassociates would find each error term to be zero.
#include ../common/frame.wgsl

struct Wide {
  high: vec4f,
  low: vec4f,
}

fn exactSum(a: vec4f, b: vec4f) -> Wide {
  let sum = pin4(a + b);
  let fromB = pin4(sum - a);
  return Wide(sum, pin4(pin4(a - pin4(sum - fromB)) + pin4(b - fromB)));
}

fn wideSum(a: Wide, b: Wide) -> Wide {
  let high = exactSum(a.high, b.high);
  let low = exactSum(a.low, b.low);
  let first = exactSum(high.high, pin4(high.low + low.high));
  return exactSum(first.high, pin4(first.low + low.low));
}

/// The first 12 bits of each, so that products of such halves are exact.
fn upperHalf(a: vec4f) -> vec4f {
  return bitcast<vec4f>(bitcast<vec4u>(a) & vec4u(0xfffff000));
}

fn wideProduct(a: Wide, b: Wide) -> Wide {
  let product = pin4(a.high * b.high);
  let a1 = upperHalf(a.high);
  let b1 = upperHalf(b.high);
  let a2 = pin4(a.high - a1);
  let b2 = pin4(b.high - b1);
  let error =
    pin4(pin4(pin4(pin4(a1 * b1) - product) + pin4(a1 * b2)) + pin4(a2 * b1)) + pin4(a2 * b2);
  return exactSum(product, pin4(pin4(error) + pin4(a.high * b.low + a.low * b.high)));
}

/// By a power of two, or its negative, which rounds nothing.
fn wideScaled(a: Wide, factor: f32) -> Wide {
  return Wide(pin4(a.high * factor), pin4(a.low * factor));
}

fn component(a: Wide, i: u32) -> Wide {
  return Wide(vec4f(a.high[i]), vec4f(a.low[i]));
}

/// Of the first three components.
fn wideCross(a: Wide, b: Wide) -> Wide {
  let plus = wideProduct(Wide(a.high.yzxw, a.low.yzxw), Wide(b.high.zxyw, b.low.zxyw));
  let minus = wideProduct(Wide(a.high.zxyw, a.low.zxyw), Wide(b.high.yzxw, b.low.yzxw));
  return wideSum(plus, wideScaled(minus, -1));
}

fn wideDot3(a: Wide, b: Wide) -> f32 {
  let terms = wideProduct(a, b);
  var sum = component(terms, 0);
  for (var i = 1u; i < 3; i++) {
    sum = wideSum(sum, component(terms, i));
  }
  return sum.high.x;
}

/// Four doubles, from their low and high words, as three floats each that add up to them exactly.
fn splitDoubles(low: vec4u, high: vec4u) -> mat3x4f {
  let exponent = vec4i((high >> vec4u(20)) & vec4u(0x7ff)) - (1023 - 127);
  let sign = high & vec4u(0x80000000);
  let unit = bitcast<vec4f>(sign | (vec4u(clamp(exponent, vec4i(0), vec4i(254))) << vec4u(23)));
  let first = 0x800000 + (((high & vec4u(0xfffff)) << vec4u(3)) | (low >> vec4u(29)));
  let second = (low >> vec4u(5)) & vec4u(0xffffff);
  return mat3x4f(
    pin4(pin4(vec4f(first) * 0x1p-23) * unit),
    pin4(pin4(vec4f(second) * 0x1p-47) * unit),
    pin4(pin4(vec4f(low & vec4u(31)) * 0x1p-52) * unit),
  );
}
