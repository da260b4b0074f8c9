// Cameras that bend straight edges. The CPU finds where each pixel's ray meets a face of a cube
// around the eye. The raster stages then draw planes on those faces, whose cells list the sample
// points in them. The later stages see each pixel through the pinhole that agrees with the lens
// there. The instances' transforms end at (x right, y down, near, w ahead) for all of them.
#include samples.wgsl
#include scene.wgsl

fn tablePlace(index: u32) -> vec2u {
  return vec2u(index & (TABLE_WIDTH - 1), index >> 12);
}

/// A sample, with its place on its plane as `Snapped` counts it.
struct Point {
  position: vec2i,
  sample: Sample,
}

fn pointAt(index: u32) -> Point {
  let words = textureLoad(points, tablePlace(index), 0);
  return Point(bitcast<vec2i>(words.xy), Sample(vec2u(unpackPair(words.z)), words.w));
}

/// Points are in the order of their cells, so those of some cells of a row lie side by side.
fn firstPointOf(cell: vec2i) -> u32 {
  let index = frame.plane.firstCell + u32(cell.y) * frame.rasterSize.x + u32(cell.x);
  return textureLoad(cells, tablePlace(index), 0).x;
}

/// The first point, and one past the last, in the cells of a row from column `first` up to `end`.
fn pointsIn(row: i32, first: i32, end: i32) -> vec2u {
  return vec2u(firstPointOf(vec2i(first, row)), firstPointOf(vec2i(end, row)));
}

/// An instance as the raster stages see it.
fn rasterTransform(instance: u32) -> InstanceTransform {
  var transform = transforms[instance];
#if LENS
  let m = transform.toScreen;
  transform.toScreen = mat4x4f(ontoPlane(m[0]), ontoPlane(m[1]), ontoPlane(m[2]), ontoPlane(m[3]));
  transform.eye *= frame.plane.scale * frame.plane.scale;
#end
  return transform;
}

fn ontoPlane(v: vec4f) -> vec4f {
  let m = frame.plane.matrix;
  return pin4(pin4(pin4(m[0] * v.x) + pin4(m[1] * v.y))
    + pin4(pin4(m[2] * v.z) + pin4(m[3] * v.w)));
}

/// u, v and the face.
fn rayOnFace(pixel: vec2u) -> vec3f {
  return bitcast<vec3f>(textureLoad(rays, tablePlace(2 * pixelIndex(pixel)), 0).xyz);
}

/// Takes (x, y, w) of the instances' transforms to screen space, as the lens does at one pixel.
fn pinholeAt(pixel: vec2u) -> mat3x3f {
  let ray = rayOnFace(pixel);
  let perUnit =
    bitcast<vec4f>(textureLoad(rays, tablePlace(2 * pixelIndex(pixel) + 1), 0)) * SUBPIXELS;
  let shift = pixelCenter(pixel) - perUnit.xy * ray.x - perUnit.zw * ray.y;
  let fromFace = mat3x3f(vec3f(perUnit.xy, 0), vec3f(perUnit.zw, 0), vec3f(shift, 1));
  return fromFace * frame.faces[u32(ray.z)];
}

/// Takes columns of (x, y, w) from the instances' transforms to screen space.
fn throughLens(pixel: vec2u, columns: mat3x3f) -> mat3x3f {
#if LENS
  return pinholeAt(pixel) * columns;
#else
  return columns;
#end
}

/// From an instance's object space to screen space, at one pixel.
fn screenMatrixAt(pixel: vec2u, instance: u32) -> mat4x4f {
  var m = transforms[instance].toScreen;
#if LENS
  for (var i = 0u; i < 4; i++) {
    let column = pinholeAt(pixel) * m[i].xyw;
    m[i] = vec4f(column.xy, dot(frame.depthTerms, vec2f(m[i].z, column.z)), column.z);
  }
#end
  return m;
}

/// (x, y, w) of the pixel's ray, in the space of the instances' transforms.
fn rayAt(pixel: vec2u, screen: vec2f) -> vec3f {
#if LENS
  let ray = rayOnFace(pixel);
  return vec3f(ray.xy, 1) * frame.faces[u32(ray.z)];
#else
  return vec3f(screen, 1);
#end
}

/// A unit vector in camera space, against a ray from rayAt().
fn towardsEye(ray: vec3f) -> vec3f {
  return -normalize(frame.toRay * ray);
}

/// A lens may leave the frame's corners dark.
fn hasRay(pixel: vec2u) -> bool {
#if LENS
  return any(textureLoad(rays, tablePlace(2 * pixelIndex(pixel) + 1), 0) != vec4u(0));
#else
  return true;
#end
}

/// What a pixel shows at a depth, in homogeneous camera space.
fn cameraPoint(pixel: vec2u, depth: f32) -> vec4f {
  let ray = rayAt(pixel, pixelCenter(pixel));
  let z = select(depth, (depth - frame.depthTerms.y) / frame.depthTerms.x, LENS);
  return frame.toCamera * vec4f(ray.xy, z, ray.z);
}

/// -z in camera space.
fn distanceAt(pixel: vec2u, depth: f32) -> f32 {
  let point = cameraPoint(pixel, depth);
  return -point.z / point.w;
}
