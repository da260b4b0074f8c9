// A square of water at height 0, drawn by an ordinary render pipeline.

@group(0) @binding(0) var<uniform> worldToClip: mat4x4f;

@vertex
fn corner(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  let side = vec2f(f32(index & 1), f32(index >> 1)) * 20 - 10;
  return worldToClip * vec4f(side.x, 0, side.y, 1);
}

@fragment
fn water() -> @location(0) vec4f {
  return vec4f(0, 0.4, 0.8, 1);
}
