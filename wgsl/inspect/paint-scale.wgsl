// Turns measured values into colours, and counts them for the histogram. One invocation a pixel.
#include ../common/color.wgsl
#include ramp.wgsl
#include scale.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> wanted: Range;
@group(0) @binding(2) var<storage> measured: array<Measured>;
@group(0) @binding(3) var<storage, read_write> scale: Scale;
@group(0) @binding(4) var<storage, read_write> colors: array<u32>;

/// The ends of the colour map. Equal ends ask for the frame's own range.
struct Range {
  ends: vec2f,
}

const UNMEASURED_GREY = 0.1;

fn shownRange() -> vec2f {
  let highest = atomicLoad(&scale.highest);
  if wanted.ends.x != wanted.ends.y || highest == 0 {
    return wanted.ends;
  }
  return vec2f(fromSortable(~atomicLoad(&scale.lowest)), fromSortable(highest));
}

/// From 0 to 1. A frame of one value sits in the middle, unless a logarithmic scale has no place
/// for it.
fn placeOnScale(value: f32, range: vec2f) -> f32 {
  var points = vec3f(range, value);
  if LOGARITHMIC {
    points = log2(max(points, vec3f(1e-37)));
  }
  let alone = select(0.5, 0, LOGARITHMIC && (range.y <= 0 || value < range.x));
  return select(saturate((points.z - points.x) / (points.y - points.x)), alone,
    points.x == points.y);
}

@compute @workgroup_size(8, 8)
fn paintScale(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.size) {
    return;
  }
  let index = pixelIndex(id.xy);
  let range = shownRange();
  if index == 0 {
    scale.shown = range;
  }
  let pixel = measured[index];
  var color = select(frame.clearColor, vec4f(vec3f(UNMEASURED_GREY), 1), pixel.mark == UNMEASURED);
  if pixel.mark <= HATCHED {
    let place = placeOnScale(pixel.value, range);
    atomicAdd(&scale.histogram[min(u32(place * f32(HISTOGRAM_BINS)), HISTOGRAM_BINS - 1)], 1);
    let onStripe = pixel.mark == HATCHED && (id.x + id.y) % 8 == 0;
    color = vec4f(ramp(place) * select(1, 0.45, onStripe), 1);
  }
  colors[index] = encodeColor(color);
}
