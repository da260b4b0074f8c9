// The fixed-function reference: an unlit, textured mesh.

@group(0) @binding(0) var<uniform> worldToClip: mat4x4f;
@group(0) @binding(1) var image: texture_2d<f32>;
@group(0) @binding(2) var trilinear: sampler;

struct Varyings {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
}

struct Targets {
  @location(0) color: vec4f,
  @location(1) uv: vec2f,
}

@vertex
fn vertex(@location(0) position: vec4f, @location(1) uv: vec2f) -> Varyings {
  return Varyings(worldToClip * position, uv);
}

@fragment
fn fragment(varyings: Varyings) -> Targets {
  return Targets(textureSample(image, trilinear, varyings.uv), varyings.uv);
}
