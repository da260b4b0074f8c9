// Marks the samples that show an edge: those where the surface in `pixels` does not hide the
// nearest edge, in `edges`. One invocation a pixel.
#include ../common/surface.wgsl
#include sums.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> shadeGroup: u32;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> owners: array<u32>;
@group(0) @binding(5) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(6) var<storage> pixels: array<Pixel>;
@group(0) @binding(7) var<storage> edges: array<Pixel>;
@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;
@group(0) @binding(9) var rays: texture_2d<u32>;

/// Covers the rounding of two depths, relative to their size.
const DEPTH_ROUNDING = 0.000004;

/// How much the surface's depth changes over one pixel, in its steepest direction.
fn depthSlope(draw: Draw, sample: Sample, surface: Pixel) -> f32 {
  let primitive = loadPrimitive(draw, surface.key);
  let point = surfaceAt(draw, primitive, sample);
  let toScreen = screenMatrixAt(sample.pixel, draw.instance);
  let edges = mat2x4f(toScreen * vec4f(primitive.edge1, 0), toScreen * vec4f(primitive.edge2, 0));
  let w = (toScreen * vec4f(primitive.origin, 1) + edges * point.weights).w;
  let perWeight = vec4f(0, 0, 1, -bitcast<f32>(surface.depth)) * edges;
  return length(vec2f(dot(perWeight, point.perX), dot(perWeight, point.perY))) / abs(w);
}

fn showsEdge(sample: Sample) -> bool {
  let edge = edges[sampleIndex(sample)];
  let surface = pixels[sampleIndex(sample)];
  if edge.key == 0 || surface.key == 0 {
    return edge.key != 0;
  }
  let draw = loadDraw(drawOf(surface.key));
  if draw.shadeGroup != shadeGroup {
    return false;
  }
  // A line has the depth of its axis, and its own surface rises past that to one side.
  let pixelsAway = f32(frame.lineRadius) / SUBPIXELS + 0.5;
  let hiddenBelow = bitcast<f32>(surface.depth) * (1 - DEPTH_ROUNDING)
    - depthSlope(draw, sample, surface) * pixelsAway;
  return bitcast<f32>(edge.depth) >= hiddenBelow;
}

@compute @workgroup_size(8, 8)
fn markWires(@builtin(global_invocation_id) id: vec3u) {
  let pixel = id.xy + vec2u(0, frame.rows.x);
  if any(pixel >= vec2u(frame.size.x, frame.rows.y)) {
    return;
  }
  var wires = 0u;
  var number = 0u;
  loop {
    wires |= u32(showsEdge(Sample(pixel, number))) << number;
    continuing {
      number++;
      break if number == SAMPLES;
    }
  }
  sums[heldIndex(pixel)].wires |= wires;
}
