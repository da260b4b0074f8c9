// Conservative tests of a cluster's box in homogeneous screen space.
#include ../common/scene.wgsl

/// Bounds the error of a sum of f32 products, over the sum of their magnitudes: 2^-19.
const ROUNDING = 0.0000019073486;

/// A cluster's box in clip space.
struct ClipBox {
  center: vec4f,
  axes: mat3x4f,
  /// Of each coordinate of any point in the box.
  error: vec4f,
}

fn clipBox(m: mat4x4f, cluster: Cluster) -> ClipBox {
  let half = cluster.halfSize;
  let reach = vec4f(abs(cluster.center) + half, 1);
  let magnitude = mat4x4f(abs(m[0]), abs(m[1]), abs(m[2]), abs(m[3])) * reach;
  let axes = mat3x4f(m[0] * half.x, m[1] * half.y, m[2] * half.z);
  return ClipBox(m * vec4f(cluster.center, 1), axes, magnitude * ROUNDING);
}

/// Whether plane · p < 0 for every point p of the box.
fn isBehind(box: ClipBox, plane: vec4f) -> bool {
  let radius = dot(abs(plane * box.axes), vec3f(1));
  return dot(plane, box.center) + radius + dot(abs(plane), box.error) < 0;
}

/// Whether the box lies wholly to one side of a rectangle of the screen.
fn isBeside(box: ClipBox, low: vec2f, high: vec2f) -> bool {
  return isBehind(box, vec4f(1, 0, 0, -low.x)) | isBehind(box, vec4f(-1, 0, 0, high.x))
    | isBehind(box, vec4f(0, 1, 0, -low.y)) | isBehind(box, vec4f(0, -1, 0, high.y));
}
