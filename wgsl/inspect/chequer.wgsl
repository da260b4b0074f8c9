// A test pattern on UV space: 8×8 numbered squares, 0 at the top left and 63 at the bottom right.
#include ../common/surface.wgsl

const SQUARES = 8.0;

/// Whether a point of a 3×5 grid lies on a digit. A row is an octal digit, and the top comes first.
fn isOnDigit(digit: u32, place: vec2f) -> bool {
  var shapes = array(0x7b6fu, 0x2c97u, 0x73e7u, 0x73cfu, 0x5bc9u, 0x79cfu, 0x79efu, 0x7249u,
    0x7befu, 0x7bcfu);
  let dots = vec2u(max(place, vec2f(0)));
  let inside = all(place >= vec2f(0)) && all(dots < vec2u(3, 5));
  return inside && ((shapes[digit] >> ((14 - 3 * dots.y - dots.x) & 15)) & 1) == 1;
}

/// Linear rgb. It fades to its mean where a square is too small to sample.
fn chequer(point: TexturePoint) -> vec3f {
  let place = fract(point.uv) * SQUARES;
  let square = min(vec2u(place), vec2u(u32(SQUARES) - 1));
  let number = square.y * u32(SQUARES) + square.x;
  let dots = fract(place) * 11 - vec2f(2, 3);
  let onNumber = isOnDigit(number / 10, dots) || isOnDigit(number % 10, dots - vec2f(4, 0));
  let squaresPerPixel = max(length(point.perX), length(point.perY)) * SQUARES;
  let ink = f32(onNumber) * (1 - smoothstep(0.06, 0.15, squaresPerPixel));
  let light = abs(f32((square.x + square.y) % 2 == 0) - ink);
  let tint = vec3f(0.35 + 0.65 * (vec2f(square) + 0.5) / SQUARES, 0.6);
  let color = tint * mix(0.12, 1, light);
  return mix(color, vec3f(0.38, 0.38, 0.34), smoothstep(0.3, 1, squaresPerPixel));
}
