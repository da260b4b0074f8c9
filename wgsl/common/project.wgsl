// From object space to a snapped vertex. Every pass that needs one gets the same bits from here,
// so triangles that share a vertex meet exactly, whichever path draws them. WGSL rounds a product
// correctly but not a quotient, so exact code multiplies by constant reciprocals.
#include frame.wgsl

const CLIP_PLANES = 6u;

/// In subpixels, shifted so that sample points lie on multiples of SUBPIXELS.
struct Snapped {
  position: vec2i,
  depth: f32,
}

fn toClip(toScreen: mat4x4f, object: vec3f) -> vec4f {
  let xy = pin4(pin4(toScreen[0] * object.x) + pin4(toScreen[1] * object.y));
  return pin4(xy + pin4(pin4(toScreen[2] * object.z) + toScreen[3]));
}

/// By the bits, because WGSL lets a compiler assume that floats are finite.
fn isFinite(clip: vec4f) -> bool {
  return all((bitcast<vec4u>(clip) & vec4u(0x7f800000)) < vec4u(0x7f000000));
}

/// Between the near and far planes, and within the guard band.
fn isInside(clip: vec4f) -> bool {
  let reach = max(abs(clip.x), abs(clip.y)) * (1 / GUARD_BAND);
  return (clip.z >= 0) & (max(clip.z, reach) <= clip.w) & (clip.w > 0);
}

fn snap(clip: vec4f) -> Snapped {
  let screen = pin3(clip.xyz * pin(1 / clip.w));
  // round() goes to nearest even. abs() removes -0, whose bits would win every depth test.
  let position = round(clamp(screen.xy, vec2f(-GUARD_BAND), vec2f(GUARD_BAND)));
  return Snapped(vec2i(position) - frame.sample, abs(saturate(screen.z)));
}
