// Colours each pixel from its key. One invocation takes a run of pixels, and loads what belongs to
// a draw once for each stretch of it.
#include shared/composite.wgsl
#include shared/material.wgsl
#include shared/pixels.wgsl
#include shared/runs.wgsl

/// Whether to add a layer to the sums, in place of writing the final colour.
override COMPOSITE = false;
/// Whether to interpolate UVs on the screen, without λ⁻¹.
override AFFINE = false;

@compute @workgroup_size(WORKGROUP)
fn main(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) workgroups: vec3u) {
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
    let draw = draws[drawOf(key)];
    let toScreen = withoutDepth(views[draw.instance].toScreen);
    var normalToCamera: mat3x3f;
    if LIT {
      normalToCamera = normalMatrix(views[draw.instance]);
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
      let color = shadePoint(draw, normalToCamera, primitive, point, texturedAt, screen);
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
