// Fills one layer of `lobes`. Every cell of the sky counts, and not a sample of them, since samples
// turn a sun into speckles. Near cells come from a fine grid and far ones from coarser grids. One
// invocation a texel.
#include ../physical/environment.wgsl

@group(0) @binding(0) var<uniform> layer: u32;
/// rgb on GRIDS grids, of which the first is as large as a lobe can be and each next half as wide.
@group(0) @binding(1) var<storage> grids: array<f32>;
@group(0) @binding(2) var filtered: texture_storage_2d<rgba16float, write>;

const GRIDS = 4;
/// How far a grid reaches from the texel, in its own cells.
const REACH_CELLS = 4.0;
const BRDF_SAMPLES = 512u;

/// The share that goes to a grid of this reach, or to finer ones, at a cosine from the texel.
fn shareWithin(reach: f32, cosine: f32) -> f32 {
  return saturate((1 - (2 - 2 * cosine) / (reach * reach)) / 0.75);
}

/// As seen along the normal.
fn blurSky(place: vec2f, roughness: f32, finest: i32) -> vec3f {
  // The broad lobes have one grid, which is as coarse as they can bear.
  let coarsest = select(GRIDS - 1, finest, finest == COARSEST_LEVEL);
  let angles = vec2f(2 * place.x, place.y) * PI;
  var sum = vec4f(0);
  var first = 0;
  var covered = 1e-9;
  for (var grid = 0; grid <= coarsest; grid++) {
    let width = LOBE_WIDTH >> u32(grid);
    let cell = 2 * PI / f32(width);
    let reach = select(REACH_CELLS * cell, PI / 2, grid == coarsest);
    // Towards a pole, the same reach takes more columns.
    let sine = sin(reach) / sin(angles.y);
    let columns = select(width, 2 * i32(ceil(asin(min(sine, 1)) / cell)) + 1, sine < 1);
    let left = i32(angles.x / cell) - columns / 2;
    let end = select(0, min(i32((angles.y + reach) / cell) + 1, width / 2), grid >= finest);
    let turn = mat2x2f(cos(cell), sin(cell), -sin(cell), cos(cell));
    for (var y = max(i32((angles.y - reach) / cell), 0); y < end; y++) {
      let fromTop = (f32(y) + 0.5) * cell;
      let terms = vec2f(sin(fromTop) * sin(angles.y), cos(fromTop) * cos(angles.y));
      let area = sin(fromTop) * cell * cell;
      let start = (f32(left) + 0.5) * cell - angles.x;
      var apart = vec2f(cos(start), sin(start));
      for (var x = left; x < left + columns; x++) {
        let cosine = clamp(terms.x * apart.x + terms.y, 0, 0.9999999);
        let share =
          select(shareWithin(reach, cosine), 1, grid == coarsest) - shareWithin(covered, cosine);
        let weight = distribution(roughness * roughness, sqrt(0.5 + 0.5 * cosine)) * cosine;
        let i = first + 3 * (y * width + (x & (width - 1)));
        sum += vec4f(grids[i], grids[i + 1], grids[i + 2], 1) * (weight * share * area);
        apart = turn * apart;
      }
    }
    covered = select(covered, reach, grid >= finest);
    first += 3 * width * width / 2;
  }
  return sum.rgb / sum.a;
}

/// Half vector number i of a set that is spread as GGX around +z.
fn halfVector(alpha: f32, i: u32) -> vec3f {
  let share = (f32(i) + 0.5) / f32(BRDF_SAMPLES);
  let squared = (1 - share) / (1 + (alpha * alpha - 1) * share);
  // Steps of the golden angle never line up.
  let turn = 2 * PI * (fract(f32(i) * 0.618034) - 0.5);
  return vec3f(vec2f(cos(turn), sin(turn)) * sqrt(saturate(1 - squared)), sqrt(squared));
}

fn integrateBrdf(toEye: f32, roughness: f32) -> vec3f {
  let alpha = roughness * roughness;
  let eye = vec3f(sqrt(1 - toEye * toEye), 0, toEye);
  var sum = vec2f(0);
  for (var i = 0u; i < BRDF_SAMPLES; i++) {
    let half = halfVector(alpha, i);
    let toHalf = dot(eye, half);
    let toLight = saturate(2 * toHalf * half.z - toEye);
    let weight = 4 * visibility(alpha, toLight, toEye) * toLight * toHalf / half.z;
    sum += vec2f(1 - grazing(toHalf), grazing(toHalf)) * weight;
  }
  return vec3f(sum / f32(BRDF_SAMPLES), 0);
}

@compute @workgroup_size(8, 8)
fn prefilter(@builtin(global_invocation_id) id: vec3u) {
  let place = (vec2f(id.xy) + 0.5) / vec2f(textureDimensions(filtered));
  var value: vec3f;
  if layer < LOBES {
    value = blurSky(place, f32(layer + 1) / LOBES, levelOfLobe(i32(layer)));
  } else {
    value = integrateBrdf(place.x, place.y);
  }
  textureStore(filtered, id.xy, vec4f(value, 1));
}
