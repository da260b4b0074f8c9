// Builds one mip level from the one above, as the mean in linear light of the area that each texel
// covers. With an odd size that is up to three texels each way.
#include ../common/color.wgsl

@group(0) @binding(0) var larger: texture_2d_array<f32>;
/// Takes a colour's sRGB values: a storage texture cannot have an sRGB format.
@group(0) @binding(1) var smaller: texture_storage_2d<rgba8unorm, write>;

/// Whether the image holds plain numbers, and not sRGB colours.
#variant LINEAR: bool

@compute @workgroup_size(8, 8)
fn reduceTexels(@builtin(global_invocation_id) id: vec3u) {
  let sourceSize = textureDimensions(larger);
  let size = max(sourceSize / 2, vec2u(1));
  if any(id.xy >= size) {
    return;
  }
  // In units of 1/size of a source texel, where every border is a whole number.
  let start = id.xy * sourceSize;
  let end = start + sourceSize;
  let first = start / size;
  var texel = first;
  var sum = vec4f(0);
  loop {
    let overlap = vec2f(min(end, (texel + 1) * size) - max(start, texel * size));
    sum += textureLoad(larger, texel, 0, 0) * (overlap.x * overlap.y);
    texel = select(texel + vec2u(1, 0), vec2u(first.x, texel.y + 1),
      (texel.x + 1) * size.x >= end.x);
    continuing {
      break if texel.y * size.y >= end.y;
    }
  }
  let mean = sum / f32(sourceSize.x * sourceSize.y);
  textureStore(smaller, id.xy, select(unpack4x8unorm(encodeColor(mean)), mean, LINEAR));
}
