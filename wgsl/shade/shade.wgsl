// Colours samples from their keys, once for each distinct primitive in a pixel (Hable, "Decoupled
// Visibility Multisampling"). One invocation takes a run of pixels, of the visibility buffer or of
// one layer. It loads a draw, and a primitive, once for each stretch of the run that shows it.
#include ../common/material.wgsl
#include ../composite/layers.wgsl
#include ../composite/sums.wgsl
#include run-list.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> shadeGroup: u32;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> owners: array<u32>;
@group(0) @binding(5) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(6) var<storage> pixels: array<Pixel>;
@group(0) @binding(7) var<storage, read_write> runs: Runs;
@group(0) @binding(8) var<storage, read_write> colors: array<u32>;
@group(0) @binding(9) var<storage, read_write> sums: array<Sum>;
@group(0) @binding(10) var<storage, read_write> layers: array<atomic<u32>>;

/// Whether to shade an entry of the layer buffer, in place.
#variant LAYERS: bool
/// If not, whether to add to the sums, in place of writing the final colour.
#variant SUMS: bool
/// Whether other dispatches shade other pages or banks.
#variant MANY_GROUPS: bool
/// Whether to interpolate UVs on the screen, without λ⁻¹.
#variant AFFINE: bool

/// The layer buffer's entry that this invocation shades.
var<private> entry: u32;

/// 0 if the sample is not for this dispatch.
fn keyAt(sample: Sample) -> u32 {
#if LAYERS
  let header = headerIndex(sample);
  let state = atomicLoad(&layers[header]);
  let shaded = MANY_GROUPS && ((state >> (SHADED_SHIFT + entry)) & 1) != 0;
  var key = 0u;
  if (entry < sortedCount(state) || entry == SOLID_ENTRY) && !shaded {
    key = atomicLoad(&layers[entryIndex(header, entry) + 1]);
  }
#else
  let key = pixels[sampleIndex(sample)].key;
#end
  // A run of single samples lists only those of its group.
  if MANY_GROUPS && (LAYERS || SAMPLES > 1) && loadDraw(drawOf(key)).shadeGroup != shadeGroup {
    return 0;
  }
  return key;
}

/// What is left of a run.
struct Cursor {
  /// A bit for this pixel and for each after it.
  rows: u32,
  pixel: vec2u,
  /// Of the pixel's samples. Those that have been shaded are 0.
  keys: vec4u,
  /// The primitive to shade next. It stays as it was at a pixel that has none.
  key: u32,
}

fn enterPixel(start: vec2u, rows: u32, key: u32) -> Cursor {
  let pixel = vec2u(start.x, start.y + select(lowestBit(rows), 0, rows == 0));
  var keys = vec4u(keyAt(Sample(pixel, 0)), 0, 0, 0);
  if SAMPLES > 1 {
    keys = vec4u(keys.x, keyAt(Sample(pixel, 1)), keyAt(Sample(pixel, 2)), keyAt(Sample(pixel, 3)));
  }
  return Cursor(rows, pixel, keys, key);
}

/// Prefers the primitive that is loaded.
fn chooseKey(cursor: Cursor) -> u32 {
  let keys = cursor.keys;
  if SAMPLES == 1 {
    return select(keys.x, cursor.key, LAYERS && keys.x == 0);
  }
  let highest = max(max(keys.x, keys.y), max(keys.z, keys.w));
  return select(highest, cursor.key, highest == 0 || (cursor.key != 0 && any(keys == vec4u(cursor.key))));
}

fn storeLayer(sample: Sample, color: vec2u, covered: bool) {
  if covered {
    let header = headerIndex(sample);
    atomicStore(&layers[entryIndex(header, entry)], color.x);
    atomicStore(&layers[entryIndex(header, entry) + 1], color.y);
    if MANY_GROUPS {
      atomicOr(&layers[header], 1u << (SHADED_SHIFT + entry));
    }
  }
}

/// The colours of the pixel's primitives so far.
var<private> pixelSum: vec4f;

/// Gives a colour to the covered samples. `last` says that the pixel has no more.
fn emit(pixel: vec2u, color: vec4f, covered: vec4<bool>, last: bool) {
#if LAYERS
  let words = packColor(vec4f(color.rgb, select(color.a, 1, entry == SOLID_ENTRY)));
  storeLayer(Sample(pixel, 0), words, covered.x);
  if SAMPLES > 1 {
    storeLayer(Sample(pixel, 1), words, covered.y);
    storeLayer(Sample(pixel, 2), words, covered.z);
    storeLayer(Sample(pixel, 3), words, covered.w);
  }
#else
  var shares = select(vec4f(0), vec4f(1 / f32(SAMPLES)), covered);
#if SUMS
  let sum = &sums[heldIndex(pixel)];
  let added = vec4f(saturate(color.rgb), 1) * dot(shares, 1 - wireCover(sum.wires));
  let words = packColor(unpackColor(vec2u(sum.rg, sum.ba)) + added);
  sum.rg = words.x;
  sum.ba = words.y;
#else
  if SAMPLES == 1 {
    colors[pixelIndex(pixel)] = encodeColor(vec4f(color.rgb, 1));
  } else {
    pixelSum += vec4f(saturate(color.rgb), 1) * dot(shares, vec4f(1));
    if last {
      colors[pixelIndex(pixel)] = finishPixel(pixelSum);
      pixelSum = vec4f(0);
    }
  }
#end
#end
}

fn bufferLengths() -> u32 {
#if LAYERS
  return arrayLength(&layers);
#else
#if SUMS
  return arrayLength(&pixels) | arrayLength(&sums);
#else
  return arrayLength(&pixels) | arrayLength(&colors);
#end
#end
}

@compute @workgroup_size(WORKGROUP)
fn shadeRuns(@builtin(global_invocation_id) id: vec3u) {
  if invocationOf(id) >= runs.count {
    return;
  }
  let run = runs.list[invocationOf(id)];
  entry = id.z;
  if LAYERS && entry != SOLID_ENTRY && entry >= run.rowsAndLayers >> 16 {
    return;
  }
  let start = vec2u(unpackPair(run.start)) + preload(arrayLength(&page) | bufferLengths());
  var cursor = enterPixel(start, run.rowsAndLayers & 0xffff, 0);
  cursor.key = chooseKey(cursor);
  loop {
    let draw = loadDraw(drawOf(cursor.key));
    let material = materialOf(draw);
    let toScreen = withoutDepth(transforms[draw.instance].toScreen);
    var normalToCamera: mat3x3f;
    if LIT {
      normalToCamera = normalMatrix(transforms[draw.instance]);
    }
    loop {
      let key = cursor.key;
      let primitive = loadPrimitive(draw, key);
      let projected = projectPrimitive(toScreen, primitive);
      let attributes = loadAttributes(draw, primitive);
      loop {
        var covered = (cursor.keys == vec4u(key)) & vec4(key != 0);
        var screen = pixelCenter(cursor.pixel);
        if SAMPLES > 1 {
          screen += centroidOffset(covered);
        }
        let point = locate(draw, projected, screen);
        var texturedAt = point;
        if AFFINE {
          texturedAt = onScreen(projected, point);
        }
        var color: vec4f;
        if !LAYERS || key != 0 {
          color = shadePoint(draw, material, normalToCamera, attributes, point, texturedAt, screen);
        }
        cursor.keys = select(cursor.keys, vec4u(0), covered);
        let last = SAMPLES == 1 || all(cursor.keys == vec4u(0));
        emit(cursor.pixel, color, covered, last);
        if last {
          cursor = enterPixel(start, cursor.rows & (cursor.rows - 1), key);
        }
        cursor.key = chooseKey(cursor);
        continuing {
          break if (cursor.rows == 0) | (cursor.key != key);
        }
      }
      continuing {
        break if (cursor.rows == 0) | (key == 0) | (indexInPart(draw, cursor.key) >= draw.slotCount * CLUSTER_SIZE);
      }
    }
    continuing {
      break if cursor.rows == 0;
    }
  }
}
