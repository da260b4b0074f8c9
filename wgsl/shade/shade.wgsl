// Colours samples from their keys, once for each distinct primitive in a pixel (Hable, "Decoupled
// Visibility Multisampling"). One invocation takes a column of a run, and loads a primitive once
// for each stretch of rows. The four columns end their stretches together, and so stay in step.
#include ../composite/sums.wgsl
#include ../physical/reflect.wgsl
#include keys.wgsl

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
@group(0) @binding(11) var rays: texture_2d<u32>;
@group(0) @binding(12) var<uniform> lighting: Lighting;
@group(0) @binding(13) var sky: texture_2d<f32>;
@group(0) @binding(14) var skySampler: sampler;
@group(0) @binding(15) var lobes: texture_2d_array<f32>;
@group(0) @binding(16) var behind: texture_2d<f32>;
@group(0) @binding(17) var behindSampler: sampler;

/// Whether to interpolate UVs on the screen, without λ⁻¹.
#variant AFFINE: bool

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
  let shares = select(vec4f(0), vec4f(0.25), covered);
#if SUMS
  let sum = &sums[heldIndex(pixel)];
  // A lone sample stands for all four.
  let wires = select(sum.wires, 15 * sum.wires, SAMPLES == 1);
  let added = vec4f(bounded(color.rgb), 1) * dot(shares, 1 - wireCover(wires));
  let words = packColor(unpackColor(vec2u(sum.rg, sum.ba)) + added);
  sum.rg = words.x;
  sum.ba = words.y;
#else
  if SAMPLES == 1 && !PHYSICAL {
    colors[pixelIndex(pixel)] = encodeColor(vec4f(color.rgb, 1));
  } else {
    pixelSum += vec4f(bounded(color.rgb), 1) * dot(shares, vec4f(1));
    if last {
      colors[pixelIndex(pixel)] = finishPixel(pixel, pixelSum);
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

/// What is left of a column.
struct Cursor {
  /// A bit for each row of the present stretch, and for each row after it.
  stretch: u32,
  later: u32,
  /// Of the stretch's samples. Those that have been shaded are 0.
  keys: vec4u,
}

/// The stretch is empty at the end.
fn nextStretch(top: vec2u, rows: u32, changes: u32) -> Cursor {
  let first = rows & (0 - rows);
  let below = changes & (0 - 2 * first);
  let stretch = rows & ((below & (0 - below)) - 1);
  let keys = ofGroup(keysAt(vec2u(top.x, top.y + select(lowestBit(rows), 0, rows == 0))));
  return Cursor(stretch, rows ^ stretch, keys);
}

fn isOfOtherDraw(draw: Draw, key: u32) -> bool {
  return indexInPortion(draw, key) >= draw.slotCount * CLUSTER_SIZE;
}

@compute @workgroup_size(WORKGROUP)
fn shadeRuns(@builtin(global_invocation_id) id: vec3u) {
  if !hasColumn(id) {
    return;
  }
  let top = columnOf(id) + preload(arrayLength(&page) | bufferLengths());
  var run = runOf(id);
#if LAYERS
  entry = id.z;
  if entry != SOLID_ENTRY && entry >= run.hint {
    return;
  }
  // The neighbours are being shaded meanwhile, so what this sees of them only guides the stretches.
  let listed = run.rows;
  run = scanRun(vec2u(unpackPair(run.start)));
  run.rows &= listed;
  run.changes |= ~listed;
  if run.rows == 0 {
    return;
  }
#end
  var cursor = nextStretch(top, run.rows, run.changes);
  loop {
    // A column that starts on the background will most likely meet its neighbours' draw.
    let draw =
      loadDraw(drawOf(select(highestOf(cursor.keys), run.hint, highestOf(cursor.keys) == 0)));
    let material = materialOf(draw);
#if PHYSICAL
    let factors = factorsOf(draw);
#end
    let toScreen = withoutDepth(transforms[draw.instance].toScreen);
    var normalToCamera: mat3x3f;
    if LIT {
      normalToCamera = normalMatrix(transforms[draw.instance]);
    }
    loop {
      loop {
        let key = highestOf(cursor.keys);
        let primitive = loadPrimitive(draw, key);
        let projected = projectPrimitive(toScreen, primitive);
        let attributes = loadAttributes(draw, primitive);
        // Physical lighting has no registers to spare for keeping this.
        if PHYSICAL {
          normalToCamera = normalMatrix(transforms[draw.instance]);
        }
        let normals = loadNormals(draw, primitive, normalToCamera);
        let covered = cursor.keys == vec4u(key);
        cursor.keys = select(select(cursor.keys, vec4u(0), covered), vec4u(0), SAMPLES == 1);
        var rows = cursor.stretch;
        var pixel = vec2u(top.x, top.y + lowestBit(rows));
        var screen = pixelCenter(pixel);
        if SAMPLES > 1 {
          screen += centroidOffset(covered);
        }
        loop {
          let seen = throughLens(pixel, projected);
          let point = locate(draw, seen, screen);
          var texturedAt = point;
          if AFFINE {
            texturedAt = onScreen(seen, point);
          }
          if (key != 0) & (rows != 0) {
            let ray = rayAt(pixel, screen);
#if PHYSICAL
            let toEye = towardsEye(ray);
            let look = lookOf(draw, material, factors, normals, primitive, attributes, point,
              texturedAt, toEye);
            let color = shadePhysically(draw, material, look, primitive, point, toEye, pixel);
#else
            let color = shadePoint(draw, material, normals, attributes, point, texturedAt, ray);
#end
            emit(pixel, color, covered, highestOf(cursor.keys) == 0);
          }
          continuing {
            rows &= rows - 1;
            pixel.y++;
            screen.y += SUBPIXELS;
            break if rows == 0;
          }
        }
        continuing {
          break if (highestOf(cursor.keys) == 0) | isOfOtherDraw(draw, highestOf(cursor.keys));
        }
      }
      if highestOf(cursor.keys) == 0 {
        cursor = nextStretch(top, cursor.later, run.changes);
      }
      continuing {
        break if (cursor.stretch == 0) | isOfOtherDraw(draw, highestOf(cursor.keys));
      }
    }
    continuing {
      break if cursor.stretch == 0;
    }
  }
}
