// Colours each pixel from its key. One invocation takes a run of pixels, and loads what belongs to
// a draw once for each stretch of it.
#include ../common/material.wgsl
#include ../composite/sums.wgsl
#include run-list.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage> page: array<u32>;
@group(0) @binding(2) var<storage> tables: array<u32>;
@group(0) @binding(3) var<storage> owners: array<u32>;
@group(0) @binding(4) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(5) var<storage> pixels: array<Pixel>;
@group(0) @binding(6) var<storage, read_write> runs: Runs;
@group(0) @binding(7) var<storage, read_write> colors: array<u32>;
@group(0) @binding(8) var<storage, read_write> sums: array<vec2u>;

/// Whether to add a layer to the sums, in place of writing the final colour.
#variant COMPOSITE: bool
/// Whether to interpolate UVs on the screen, without λ⁻¹.
#variant AFFINE: bool

@compute @workgroup_size(WORKGROUP)
fn shadeRuns(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
  let runIndex = id.y * workgroups.x * WORKGROUP + id.x;
  if runIndex >= runs.count {
    return;
  }
  let run = runs.list[runIndex];
  let start = vec2u(unpackPair(run.start));
  let width = frame.size.x;
  let firstIndex = pixelIndex(start);
  let firstSample = samplePoint(start);
  var rows = run.rows;
  var row = lowestBit(rows);
  var key = pixels[firstIndex + row * width].key;
  loop {
    let draw = loadDraw(drawOf(key));
    let material = loadMaterial(draw);
    let toScreen = withoutDepth(transforms[draw.instance].toScreen);
    var normalToCamera: mat3x3f;
    if LIT {
      normalToCamera = normalMatrix(transforms[draw.instance]);
    }
    loop {
      let primitive = loadPrimitive(draw, key);
      let screen = vec2f(firstSample.x, firstSample.y + f32(i32(row)) * SUBPIXELS);
      let projected = projectPrimitive(toScreen, primitive);
      let point = locate(draw, projected, screen);
      var texturedAt = point;
      if AFFINE {
        texturedAt = onScreen(projected, point);
      }
      let color = shadePoint(draw, material, normalToCamera, primitive, point, texturedAt, screen);
      let index = firstIndex + row * width;
      if COMPOSITE {
        addLayer(index, vec4f(color.rgb, select(1, color.a, (draw.flags & BLEND) != 0)));
      } else {
        colors[index] = encodeColor(vec4f(color.rgb, 1));
      }
      continuing {
        rows &= rows - 1;
        row = select(lowestBit(rows), 0, rows == 0);
        key = pixels[firstIndex + row * width].key;
        break if (rows == 0) | (indexInPart(draw, key) >= draw.slotCount * CLUSTER_SIZE);
      }
    }
    continuing {
      break if rows == 0;
    }
  }
}
