// Composes each instance's matrix with the camera, and rounds to f32 once. The eye is taken from
// the translation first, with all the bits of both doubles, so a scene far from the origin is as
// exact as one at it. One invocation an instance.
#include ../common/scene.wgsl
#include wide.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> camera: CameraMatrices;
@group(0) @binding(2) var<storage> matrices: array<DoubleMatrix>;
@group(0) @binding(3) var<storage> visible: array<u32>;
@group(0) @binding(4) var<storage, read_write> transforms: array<InstanceTransform>;

struct CameraMatrices {
  /// From world space, moved so that the eye is at its origin, as the sum of these two.
  toScreenHigh: mat4x4f,
  toScreenLow: mat4x4f,
  /// The rotation of M_cam.
  toCamera: mat3x3f,
  /// The doubles (x, y, z, 0), by their low and their high words.
  eyeLow: vec4u,
  eyeHigh: vec4u,
  instanceCount: u32,
}

/// A column of the instance's matrix, followed by the translation by -eye.
fn fromEye(instance: u32, column: u32) -> Wide {
  let upper = matrices[instance].words[2 * column];
  let lower = matrices[instance].words[2 * column + 1];
  let own = splitDoubles(vec4u(upper.xz, lower.xz), vec4u(upper.yw, lower.yw));
  let eye = splitDoubles(camera.eyeLow, camera.eyeHigh);
  // The column's last entry is 0 or 1 unless the matrix is projective.
  let weight = own[0].w;
  var moved = wideSum(exactSum(own[0], -eye[0] * weight), exactSum(own[1], -eye[1] * weight));
  moved = wideSum(moved, exactSum(own[2], -eye[2] * weight));
  if (weight != 0 && weight != 1) || own[1].w != 0 {
    let whole = exactSum(own[0], own[1]);
    moved = wideSum(whole, wideProduct(exactSum(-eye[0], -eye[1]), component(whole, 3)));
  }
  return moved;
}

/// The power of two that brings a magnitude to between 1 and 2.
fn unitScale(magnitude: f32) -> f32 {
  let exponent = bitcast<u32>(magnitude) & 0x7f800000;
  return select(bitcast<f32>(0x7f000000 - exponent), 1, exponent == 0 || exponent >= 0x7f000000);
}

/// Columns 0 to 2 of the cofactors of three columns, and their dot products with a fourth.
struct Cofactors {
  columns: mat3x3f,
  dots: vec3f,
  determinant: f32,
}

var<private> columns: array<Wide, 4>;

fn cofactorsOfColumns() -> Cofactors {
  var result: Cofactors;
  for (var i = 0u; i < 3; i++) {
    let cofactor = wideCross(columns[(i + 1) % 3], columns[(i + 2) % 3]);
    result.columns[i] = cofactor.high.xyz;
    result.dots[i] = wideDot3(cofactor, columns[3]);
    result.determinant = wideDot3(cofactor, columns[i]);
  }
  return result;
}

@compute @workgroup_size(WORKGROUP)
fn transformInstances(@builtin(global_invocation_id) id: vec3u) {
  let instance = invocationOf(id);
  if instance >= camera.instanceCount {
    return;
  }
  var product: array<Wide, 4>;
  var linearSize = 0.0;
  var wSize = 0.0;
  var largest = vec4f(0);
  for (var i = 0u; i < 4; i++) {
    columns[i] = fromEye(instance, i);
    largest = max(largest, abs(columns[i].high));
  }
  // A multiple of a matrix is the same transform, and a smaller one keeps the product in range.
  let shrink = select(1, 0x1p-60f, any(largest > vec4f(0x1p60f)));
  for (var i = 0u; i < 4; i++) {
    columns[i] = wideScaled(columns[i], shrink);
    for (var k = 0u; k < 4; k++) {
      let toScreen = Wide(camera.toScreenHigh[k], camera.toScreenLow[k]);
      product[i] = wideSum(product[i], wideProduct(toScreen, component(columns[i], k)));
    }
    linearSize += dot(abs(columns[i].high.xyz), vec3f(f32(i < 3)));
    wSize += abs(product[i].high.w);
  }

  // First of the linear part, then of rows x, y and w. A loop, since a second call would be compiled
  // again, and this shader is the slowest to compile of all that a first frame needs.
  let scale = unitScale(wSize);
  var toScreen: mat4x4f;
  var cofactors: array<Cofactors, 2>;
  for (var i = 0u; i < 3; i++) {
    columns[i] = wideScaled(columns[i], unitScale(linearSize));
  }
  for (var turn = 0u; turn < 2; turn++) {
    cofactors[turn] = cofactorsOfColumns();
    for (var i = 0u; i < 4; i++) {
      let column = wideScaled(product[i], scale);
      toScreen[i] = column.high;
      columns[i] = Wide(column.high.xywz, column.low.xywz);
    }
  }

  // Cofactors take normals along, and unlike an inverse they exist for a flattening matrix.
  let linear = cofactors[0];
  let handedness = select(1.0, -1.0, linear.determinant < 0);
  let size =
    dot(abs(linear.columns[0]) + abs(linear.columns[1]) + abs(linear.columns[2]), vec3f(1));
  let normals = camera.toCamera * (linear.columns * (handedness * unitScale(size)));
  // The eye is the point that rows x, y and w all take to zero.
  let eye = handedness * vec4f(-cofactors[1].dots, cofactors[1].determinant);
  transforms[instance] =
    InstanceTransform(toScreen, eye, normals[0], handedness, normals[1], scale * shrink,
      normals[2], visible[instance]);
}
