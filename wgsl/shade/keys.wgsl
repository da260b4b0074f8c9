// The keys that a dispatch shades: those of one shade group, in the visibility buffer or in one
// entry of the layer buffer.
#include ../common/color.wgsl
#include ../common/surface.wgsl
#include ../composite/layers.wgsl
#include run-list.wgsl

#variant LAYERS: bool
/// Whether pixels of the visibility buffer go through the sums, and get their background there.
#variant SUMS: bool
/// Whether other dispatches shade other pages or banks.
#variant MANY_GROUPS: bool

/// The entry of the layer buffer.
var<private> entry: u32;

fn keyAt(sample: Sample) -> u32 {
#if LAYERS
  let header = headerIndex(sample);
  let state = atomicLoad(&layers[header]);
  let shaded = MANY_GROUPS && (state & (1u << (SHADED_SHIFT + entry))) != 0;
  let filled = (entry < sortedCount(state)) | (entry == SOLID_ENTRY);
  return select(0, atomicLoad(&layers[entryIndex(header, entry) + 1]), filled & !shaded);
#else
  return pixels[sampleIndex(sample)].key;
#end
}

/// With one sample, all four are its key.
fn keysAt(pixel: vec2u) -> vec4u {
  let first = keyAt(Sample(pixel, 0));
  if SAMPLES == 1 {
    return vec4u(first);
  }
  return vec4u(first, keyAt(Sample(pixel, 1)), keyAt(Sample(pixel, 2)), keyAt(Sample(pixel, 3)));
}

fn keyOfGroup(key: u32) -> u32 {
#if MANY_GROUPS
  return select(0, key, loadDraw(drawOf(key)).shadeGroup == shadeGroup);
#else
  return key;
#end
}

/// Makes the keys of other groups 0.
fn ofGroup(keys: vec4u) -> vec4u {
  if SAMPLES == 1 {
    return vec4u(keyOfGroup(keys.x));
  }
  return vec4u(keyOfGroup(keys.x), keyOfGroup(keys.y), keyOfGroup(keys.z), keyOfGroup(keys.w));
}

fn highestOf(keys: vec4u) -> u32 {
  return select(max(max(keys.x, keys.y), max(keys.z, keys.w)), keys.x, SAMPLES == 1);
}

/// Gives the highest of the group's keys, and 1 if the samples differ. It paints a pixel that
/// shows nothing, unless that is left to a later stage.
fn scanPixel(pixel: vec2u, background: u32) -> vec2u {
  let inFrame = pixel.x < frame.size.x;
  let found = keysAt(vec2u(min(pixel.x, frame.size.x - 1), pixel.y));
#if !LAYERS
#if !SUMS
  if inFrame & (highestOf(found) == 0) {
    colors[pixelIndex(pixel)] = background;
  }
#end
#end
  let keys = ofGroup(found);
  return vec2u(select(0, highestOf(keys), inFrame), u32(SAMPLES > 1 && any(keys != keys.xxxx)));
}

fn scanRun(start: vec2u) -> Run {
  let background = encodeColor(frame.clearColor);
  let end = min(start.y + RUN_LENGTH, frame.rows.y);
  var run = Run(packPair(vec2i(start)), 0, 0, 0);
  var above = vec4u(0);
  var y = start.y;
  var bit = 1u;
  loop {
    let a = scanPixel(vec2u(start.x, y), background);
    let b = scanPixel(vec2u(start.x + 1, y), background);
    let c = scanPixel(vec2u(start.x + 2, y), background);
    let d = scanPixel(vec2u(start.x + 3, y), background);
    let keys = vec4u(a.x, b.x, c.x, d.x);
    let highest = max(max(a.x, b.x), max(c.x, d.x));
    run.rows |= select(0, bit, highest != 0);
    // A row with several keys in a pixel stands alone.
    run.changes |= select(0, bit, any(keys != above)) | (3 * bit * (a.y | b.y | c.y | d.y));
    run.hint = max(run.hint, highest);
    above = keys;
    continuing {
      bit += bit;
      y++;
      break if y >= end;
    }
  }
  return run;
}
