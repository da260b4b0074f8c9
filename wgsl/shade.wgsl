// Colours each pixel from its key. One invocation takes a column of pixels, and loads what belongs
// to a draw once for each stretch of it.
#include shared/composite.wgsl
#include shared/material.wgsl
#include shared/pixels.wgsl

/// Whether other dispatches shade other pages or banks.
override MANY_GROUPS = true;
/// Whether to add a layer to the sums, in place of writing the final colour.
override COMPOSITE = false;
/// Whether to interpolate UVs on the screen, without λ⁻¹.
override AFFINE = false;

/// Paints the background, and returns a bit for each pixel that this dispatch shades.
fn findWork(first: vec2u) -> u32 {
  let background = encodeColor(frame.clearColor);
  let rows = min(SHADE_RUN, frame.size.y - first.y);
  var index = pixelIndex(first);
  var work = 0u;
  var row = 0u;
  loop {
    let key = pixels[index].key;
    if key == 0 {
      if !COMPOSITE {
        colors[index] = background;
      }
    } else if !MANY_GROUPS || draws[drawOf(key)].shadeGroup == job.group {
      work |= 1u << row;
    }
    continuing {
      row++;
      index += frame.size.x;
      break if row >= rows;
    }
  }
  return work;
}

@compute @workgroup_size(SHADE_GROUP_WIDTH)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let first = vec2u(id.x, id.y * SHADE_RUN);
  if first.x >= frame.size.x {
    return;
  }
  var work = findWork(first);
  if work == 0 {
    return;
  }
  var pixel = first + vec2u(0, firstTrailingBit(work));
  var key = pixels[pixelIndex(pixel)].key;
  loop {
    let draw = draws[drawOf(key)];
    let toScreen = withoutDepth(views[draw.instance].toScreen);
    var normalToCamera: mat3x3f;
    if LIT {
      normalToCamera = normalMatrix(views[draw.instance]);
    }
    loop {
      let primitive = loadPrimitive(draw, key);
      let screen = samplePoint(pixel);
      let projected = projectPrimitive(toScreen, primitive);
      let point = locate(draw, projected, screen);
      var texturedAt = point;
      if AFFINE {
        texturedAt = onScreen(projected, point);
      }
      let color = shadePoint(draw, normalToCamera, primitive, point, texturedAt, screen);
      if COMPOSITE {
        addLayer(pixelIndex(pixel), vec4f(color.rgb, select(1, color.a, (draw.flags & BLEND) != 0)));
      } else {
        colors[pixelIndex(pixel)] = encodeColor(vec4f(color.rgb, 1));
      }
      continuing {
        work &= work - 1;
        if work != 0 {
          pixel.y = first.y + firstTrailingBit(work);
          key = pixels[pixelIndex(pixel)].key;
        }
        break if (work == 0) | (indexInPart(draw, key) >= draw.slotCount * CLUSTER_SIZE);
      }
    }
    continuing {
      break if work == 0;
    }
  }
}
