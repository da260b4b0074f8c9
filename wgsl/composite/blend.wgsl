// From the collected fragments of the layer buffer to colours. In order: findLayers, afterLayers,
// the retry of collect.wgsl, sortLayers, the shade stage, and blendLayers. findLayers has an
// invocation a run, and the later ones have one a column.
#include ../common/batch.wgsl
#include layers.wgsl
#include sums.wgsl
#include ../raster/large/bins.wgsl
#include ../shade/run-list.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage> solid: array<Pixel>;
@group(0) @binding(2) var<storage> sums: array<Sum>;
@group(0) @binding(3) var<storage, read_write> layers: array<u32>;
@group(0) @binding(4) var<storage, read_write> runs: Runs;
@group(0) @binding(5) var<storage, read_write> batch: Batch;
@group(0) @binding(6) var<storage, read_write> colors: array<u32>;
@group(0) @binding(7) var<storage> clusterDispatch: vec3u;
@group(0) @binding(8) var<storage> largeDispatches: LargeDispatches;
@group(0) @binding(9) var<storage, read_write> layerDispatches: LayerDispatches;
@group(0) @binding(10) var<uniform> lighting: Lighting;
@group(0) @binding(11) var sky: texture_2d<f32>;
@group(0) @binding(12) var skySampler: sampler;
@group(0) @binding(13) var rays: texture_2d<u32>;

#variant WIRES: bool

struct LayerDispatches {
  /// The raster stages' sizes for a retry that needs no new culling, or nothing.
  clusters: vec3u,
  tiles: vec3u,
  slivers: vec3u,
  spill: vec3u,
  runs: vec3u,
  entries: vec3u,
}

/// Lists the runs that have layers, and empties the samples that have too many.
@compute @workgroup_size(WORKGROUP)
fn findLayers(@builtin(global_invocation_id) id: vec3u) {
  let start = runStart(id) + preload(arrayLength(&layers));
  if start.x >= frame.columns.y {
    return;
  }
  let steps = min(RUN_LENGTH, frame.rows.y - start.y) * RUN_WIDTH * SAMPLES;
  let samplesInRow = (frame.columns.y - start.x) * SAMPLES;
  var rows = 0u;
  var most = 0u;
  var step = 0u;
  loop {
    let row = step / (RUN_WIDTH * SAMPLES);
    let inRow = step & (RUN_WIDTH * SAMPLES - 1);
    let header = headerIndex(Sample(start + vec2u(0, row), 0)) + min(inRow, samplesInRow - 1);
    let found = select(0, layers[header], inRow < samplesInRow);
    rows |= u32(found != 0) << row;
    most = max(most, found);
    if found > MAX_LAYERS {
      layers[header] = RETRYING;
      for (var entry = 0u; entry < MAX_LAYERS; entry++) {
        layers[entryIndex(header, entry)] = 0;
        layers[entryIndex(header, entry) + 1] = 0;
      }
    }
    continuing {
      step++;
      break if step == steps;
    }
  }
  if most > MAX_LAYERS {
    atomicStore(&batch.retrying, 1);
  }
  listRun(Run(packPair(vec2i(start)), rows, 0, min(most, MAX_LAYERS)));
}

@compute @workgroup_size(1)
fn afterLayers() {
  let retrying = atomicLoad(&batch.retrying);
  let listed = closeRuns();
  layerDispatches = LayerDispatches(
    clusterDispatch * retrying,
    largeDispatches.tiles * retrying,
    largeDispatches.slivers * retrying,
    largeDispatches.spill * retrying,
    listed,
    vec3u(listed.xy, LAYER_ENTRIES),
  );
}

fn loadEntry(header: u32, entry: u32) -> vec2u {
  return vec2u(layers[entryIndex(header, entry)], layers[entryIndex(header, entry) + 1]);
}

fn storeEntry(header: u32, entry: u32, words: vec2u) {
  layers[entryIndex(header, entry)] = words.x;
  layers[entryIndex(header, entry) + 1] = words.y;
}

/// Nearest first, by insertion, with the solid surface after them.
fn sortSample(sample: Sample) {
  let header = headerIndex(sample);
  let found = min(layers[header] & ~RETRYING, MAX_LAYERS + 1);
  layers[header] = found;
  storeEntry(header, SOLID_ENTRY, vec2u(0, solid[sampleIndex(sample)].key));
  // One loop, not two nested ones, so that neighbouring invocations stay in step.
  var next = 1u;
  var place = 1u;
  var moving = loadEntry(header, 1);
  if found > 1 {
    loop {
      let before = loadEntry(header, max(place, 1) - 1);
      let passes = (place > 0) & beats(moving, before);
      storeEntry(header, place, select(moving, before, passes));
      next += u32(!passes);
      place = select(next, place - 1, passes);
      moving = select(loadEntry(header, next), moving, passes);
      continuing {
        break if next >= min(found, MAX_LAYERS);
      }
    }
  }
}

@compute @workgroup_size(WORKGROUP)
fn sortLayers(@builtin(global_invocation_id) id: vec3u) {
  if hasColumn(id) {
    let top = columnOf(id) + preload(arrayLength(&layers));
    var rows = runOf(id).rows;
    var number = 0u;
    loop {
      sortSample(Sample(top + vec2u(0, lowestBit(rows)), number));
      continuing {
        number = (number + 1) & (SAMPLES - 1);
        rows &= rows - u32(number == 0);
        break if rows == 0;
      }
    }
  }
}

/// Front to back, premultiplied.
fn blendSample(sample: Sample, hiddenByWire: f32, workgroup: u32) -> vec4f {
  let header = headerIndex(sample);
  let found = sortedCount(layers[header]);
  var rgb = vec3f(0);
  var through = 1 - hiddenByWire;
  var reachesSolid: bool;
  var entry = select(0, SOLID_ENTRY, found == 0);
  loop {
    reachesSolid = through > 0;
    let color = unpackColor(loadEntry(header, entry));
    rgb += color.rgb * (color.a * through);
    through *= 1 - color.a;
    continuing {
      entry = select(entry + 1, SOLID_ENTRY, entry + 1 == found && found <= MAX_LAYERS);
      break if entry > SOLID_ENTRY;
    }
  }
  if reachesSolid & (found > MAX_LAYERS) {
    atomicAdd(&batch.counters[workgroup & (COUNTER_COPIES - 1)][COUNT_TOO_DEEP], 1);
  }
  return vec4f(rgb, 1 - hiddenByWire - through);
}

@compute @workgroup_size(WORKGROUP)
fn blendLayers(@builtin(global_invocation_id) id: vec3u, @builtin(workgroup_id) workgroup: vec3u) {
  if !hasColumn(id) {
    return;
  }
  let top = columnOf(id) + preload(arrayLength(&layers));
  var rows = runOf(id).rows;
  loop {
    let pixel = top + vec2u(0, lowestBit(rows));
    var wires = 0u;
#if WIRES
    wires = sums[heldIndex(pixel)].wires;
#end
    var sum = wireSum(wires);
    var number = 0u;
    loop {
      sum += blendSample(Sample(pixel, number), wireCover(wires >> number).x, workgroup.x)
        / f32(SAMPLES);
      continuing {
        number++;
        break if number == SAMPLES;
      }
    }
    colors[pixelIndex(pixel)] = finishPixel(pixel, sum);
    continuing {
      rows &= rows - 1;
      break if rows == 0;
    }
  }
}
