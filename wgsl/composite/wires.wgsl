// Paints the edges in `layer` that the surfaces in `pixels` do not hide. One invocation a pixel.
#include ../common/surface.wgsl
#include sums.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> shadeGroup: u32;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> owners: array<u32>;
@group(0) @binding(5) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(6) var<storage> pixels: array<Pixel>;
@group(0) @binding(7) var<storage> layer: array<Pixel>;
@group(0) @binding(8) var<storage, read_write> colors: array<u32>;
@group(0) @binding(9) var<storage, read_write> sums: array<vec2u>;

/// Covers the rounding of two depths, relative to their size.
const DEPTH_ROUNDING = 0.000004;

/// How much the surface's depth changes over one pixel, in its steepest direction.
fn depthSlope(draw: Draw, pixel: vec2u, surface: Pixel) -> f32 {
  let primitive = loadPrimitive(draw, surface.key);
  let point = surfaceAt(draw, primitive, pixel);
  let toScreen = transforms[draw.instance].toScreen;
  let edges = mat2x4f(toScreen * vec4f(primitive.edge1, 0), toScreen * vec4f(primitive.edge2, 0));
  let w = (toScreen * vec4f(primitive.origin, 1) + edges * point.weights).w;
  let perWeight = vec4f(0, 0, 1, -bitcast<f32>(surface.depth)) * edges;
  return length(vec2f(dot(perWeight, point.perX), dot(perWeight, point.perY))) / abs(w);
}

@compute @workgroup_size(8, 8)
fn paintWires(@builtin(global_invocation_id) id: vec3u) {
  let index = pixelIndex(id.xy);
  if any(id.xy >= frame.size) || layer[index].key == 0 {
    return;
  }
  let surface = pixels[index];
  var hiddenBelow = 0.0;
  if surface.key != 0 {
    let draw = loadDraw(drawOf(surface.key));
    if draw.shadeGroup != shadeGroup {
      return;
    }
    // A line has the depth of its axis, and its own surface rises past that to one side.
    let pixelsAway = f32(frame.lineRadius) / SUBPIXELS + 0.5;
    hiddenBelow = bitcast<f32>(surface.depth) * (1 - DEPTH_ROUNDING)
      - depthSlope(draw, id.xy, surface) * pixelsAway;
  } else if shadeGroup != 0 {
    return;
  }
  if bitcast<f32>(layer[index].depth) >= hiddenBelow {
    addLayer(index, frame.wireColor);
  }
}
