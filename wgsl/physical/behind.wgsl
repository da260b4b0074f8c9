// What glass looks through to: the solid surfaces, as a texture whose mip levels blur them. One
// invocation a texel.
#include ../composite/sums.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> lighting: Lighting;
@group(0) @binding(2) var<storage> sums: array<Sum>;
@group(0) @binding(3) var rays: texture_2d<u32>;
@group(0) @binding(4) var sky: texture_2d<f32>;
@group(0) @binding(5) var skySampler: sampler;
@group(0) @binding(6) var sharper: texture_2d<f32>;
@group(0) @binding(7) var behindSampler: sampler;
@group(0) @binding(8) var level: texture_storage_2d<rgba16float, write>;

@compute @workgroup_size(8, 8)
fn keepBehind(@builtin(global_invocation_id) id: vec3u) {
  let pixel = id.xy + vec2u(0, frame.rows.x);
  if all(pixel < vec2u(frame.size.x, frame.rows.y)) {
    // Glass shows the environment where the picture itself would be transparent.
    let clear = select(premultiplied(frame.clearColor), vec4f(0), BACKDROP);
    let seen = over(totalOf(sums[heldIndex(pixel)]), clear);
    textureStore(level, pixel, over(seen, backdropAt(pixel)));
  }
}

/// Four bilinear samples weigh the texels 1, 3, 3, 1 each way.
@compute @workgroup_size(8, 8)
fn blurBehind(@builtin(global_invocation_id) id: vec3u) {
  let size = max(textureDimensions(sharper) / 2, vec2u(1));
  var sum = vec4f(0);
  for (var i = 0u; i < 4; i++) {
    let place = (vec2f(id.xy) + 0.125 + 0.75 * vec2f(vec2u(i & 1, i >> 1))) / vec2f(size);
    sum += textureSampleLevel(sharper, behindSampler, place, 0);
  }
  if all(id.xy < size) {
    textureStore(level, id.xy, sum / 4);
  }
}
