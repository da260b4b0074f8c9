// Colours each pixel from its key. One invocation takes a column of pixels, and loads what belongs
// to a draw once for each stretch of it.
#include shared/color.wgsl
#include shared/material.wgsl
#include shared/pixels.wgsl

const SHADE_RUN = 8u;
const SHADE_GROUP_WIDTH = 64u;

/// Whether other dispatches shade other pages or banks.
override MANY_GROUPS = true;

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
      colors[index] = background;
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
      let point = locate(projectPrimitive(toScreen, primitive), screen);
      var uv: TexturePoint;
      if TEXTURES > 0 {
        uv = texturePoint(loadUvs(draw.uvs, primitive), point);
      }
      var color = baseColor(draw, primitive, point, uv).rgb;
      if LIT && (draw.flags & UNLIT) == 0 {
        color *= lighting(normalAt(draw, normalToCamera, primitive, point), screen);
      }
      colors[pixelIndex(pixel)] = encodeColor(vec4f(color, 1));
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
