// Works out the number behind a view, and its range over the frame. One invocation a pixel.
#include ../common/textures.wgsl
#include retrace.wgsl
#include scale.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> shadeGroup: u32;
@group(0) @binding(2) var<storage> page: array<u32>;
@group(0) @binding(3) var<storage> tables: array<u32>;
@group(0) @binding(4) var<storage> owners: array<u32>;
@group(0) @binding(5) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(6) var<storage> pixels: array<Pixel>;
/// For overdraw, the raster stages have left each pixel's count of fragments in the first word.
@group(0) @binding(7) var<storage, read_write> measured: array<Measured>;
@group(0) @binding(8) var<storage, read_write> scale: Scale;
@group(0) @binding(9) var rays: texture_2d<u32>;

const MEASURE_SCREEN = 0u;
const MEASURE_DISTANCE = 1u;
const MEASURE_STEP = 2u;
const MEASURE_INTERPOLATION_ERROR = 3u;
const MEASURE_MIP = 4u;
const MEASURE_TEXEL_DENSITY = 5u;
const MEASURE_OVERDRAW = 6u;
const MEASURE_TRIANGLE_SIZE = 7u;

/// In texels. Smaller errors are rounding, and would stretch the scale.
const SMALLEST_ERROR = 0.01;

#variant MEASURE: u32

fn fragmentCount(index: u32) -> u32 {
  return bitcast<u32>(measured[index].value);
}

/// How far the surface must move to change the depth buffer's value by one step.
fn depthStep(pixel: vec2u, depth: f32) -> f32 {
  let perDepth = frame.toCamera[2] / select(1, frame.depthTerms.x, LENS);
  let distancePerDepth =
    (perDepth.z + distanceAt(pixel, depth) * perDepth.w) / cameraPoint(pixel, depth).w;
  let lastPlace = bitcast<f32>(bitcast<u32>(depth) & 0x7f800000) / 8388608;
  return abs(distancePerDepth) * select(1 / frame.depthSteps, lastPlace, frame.depthSteps == 0);
}

fn measureTexture(pixel: vec2u, key: u32, draw: Draw) -> f32 {
  let primitive = loadPrimitive(draw, key);
  let projected = throughLens(pixel,
    projectPrimitive(withoutDepth(transforms[draw.instance].toScreen), primitive));
  let point = locate(draw, projected, pixelCenter(pixel));
  let uvs = loadUvs(draw.uvs, primitive);
  let correct = texturePoint(uvs, point);
  let texture = unpackTexture(loadMaterial(draw).texture);
  let size = texture.size;
  if MEASURE == MEASURE_MIP {
    return sampledLevel(texture, correct);
  }
  if MEASURE == MEASURE_TEXEL_DENSITY {
    return abs(cross2(correct.perX * size, correct.perY * size));
  }
  return length((texturePoint(uvs, onScreen(projected, point)).uv - correct.uv) * size);
}

fn measureSize(pixel: vec2u, key: u32, drawIndex: u32) -> Measured {
  let retraced = retrace(drawIndex, key, screenMatrixAt(pixel, loadDraw(drawIndex).instance));
  var area = 0.0;
  for (var piece = 0u; piece < retraced.pieces.count; piece++) {
    area += setUp(retraced.pieces, piece).area;
  }
  return Measured(area, select(HATCHED, PLAIN, retraced.small));
}

fn measure(pixel: vec2u, stored: Pixel) -> Measured {
  let depth = bitcast<f32>(stored.depth);
  if MEASURE == MEASURE_SCREEN {
    return Measured(depth, PLAIN);
  } else if MEASURE == MEASURE_DISTANCE {
    return Measured(distanceAt(pixel, depth), PLAIN);
  } else if MEASURE == MEASURE_STEP {
    return Measured(depthStep(pixel, depth), PLAIN);
  } else if MEASURE == MEASURE_OVERDRAW {
    return Measured(f32(fragmentCount(pixelIndex(pixel))), PLAIN);
  } else if MEASURE == MEASURE_TRIANGLE_SIZE {
    return measureSize(pixel, stored.key, drawOf(stored.key));
  }
  let draw = loadDraw(drawOf(stored.key));
  return Measured(measureTexture(pixel, stored.key, draw),
    select(PLAIN, UNMEASURED, draw.uvs == 0));
}

@compute @workgroup_size(8, 8)
fn measurePixels(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.size) {
    return;
  }
  let index = pixelIndex(id.xy);
  let stored = pixels[index];
  // A cut-out's discarded fragments count as overdraw, also over the background.
  if stored.key == 0 && (MEASURE != MEASURE_OVERDRAW || fragmentCount(index) == 0) {
    measured[index] = Measured(0, ABSENT);
    return;
  }
  // The background is the first group's, so that no count is converted twice.
  if select(loadDraw(drawOf(stored.key)).shadeGroup, 0, stored.key == 0) != shadeGroup {
    return;
  }
  let result = measure(id.xy, stored);
  measured[index] = result;
  let tooSmall = result.value <= select(0, SMALLEST_ERROR, MEASURE == MEASURE_INTERPOLATION_ERROR);
  if result.mark != UNMEASURED && !(LOGARITHMIC && tooSmall) {
    let order = sortable(result.value);
    if ~order > atomicLoad(&scale.lowest) {
      atomicMax(&scale.lowest, ~order);
    }
    if order > atomicLoad(&scale.highest) {
      atomicMax(&scale.highest, order);
    }
  }
}
