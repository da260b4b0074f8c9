// Reports every step from the nearest primitive's vertices to one pixel. One invocation.
#include ../physical/reflect.wgsl
#include retrace.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> probe: ProbedPixel;
@group(0) @binding(2) var<uniform> shadeGroup: u32;
@group(0) @binding(3) var<storage> page: array<u32>;
@group(0) @binding(4) var<storage> tables: array<u32>;
@group(0) @binding(5) var<storage> owners: array<u32>;
@group(0) @binding(6) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(7) var<storage> pixels: array<Pixel>;
@group(0) @binding(8) var<storage, read_write> report: SurfaceReport;
@group(0) @binding(9) var<storage> matrices: array<DoubleMatrix>;
@group(0) @binding(10) var rays: texture_2d<u32>;
@group(0) @binding(11) var<uniform> lighting: Lighting;
@group(0) @binding(12) var sky: texture_2d<f32>;
@group(0) @binding(13) var skySampler: sampler;
@group(0) @binding(14) var lobes: texture_2d_array<f32>;
@group(0) @binding(15) var behind: texture_2d<f32>;
@group(0) @binding(16) var behindSampler: sampler;

/// Whether to report the material's values, and whether to light them physically.
#variant VALUES: bool
#variant PHYSICAL: bool

struct SurfaceReport {
  toWorld: DoubleMatrix,
  object: mat3x3f,
  /// Homogeneous screen space.
  clip: mat3x4f,
  /// x and y in subpixels, a column a vertex.
  snapped: mat3x4f,
  color: vec4f,
  baseColor: vec4f,
  mappedNormal: vec3f,
  metallic: f32,
  edgeValues: vec3f,
  depth: f32,
  barycentric: vec3f,
  distance: f32,
  screenBarycentric: vec3f,
  mipLevel: f32,
  uv: vec2f,
  affineUv: vec2f,
  roughness: f32,
  /// Of `clip`. See InstanceTransform.
  scale: f32,
  /// 0 on the background.
  key: u32,
  instance: u32,
  primitive: u32,
  topology: u32,
  small: u32,
  clipped: u32,
  onEdge: u32,
  textured: u32,
}

@compute @workgroup_size(1)
fn traceSurface() {
  let pixel = probe.pixel;
  let stored = pixels[pixelIndex(pixel)];
  if stored.key == 0 || loadDraw(drawOf(stored.key)).shadeGroup != shadeGroup {
    return;
  }
  let draw = loadDraw(drawOf(stored.key));
  let material = materialOf(draw);
  let retraced = retrace(drawOf(stored.key), stored.key, rasterTransform(draw.instance).toScreen);
  let meeting = meet(retraced, probe);
  let primitive = loadPrimitive(draw, stored.key);
  let transform = transforms[draw.instance];
  let projected = throughLens(pixel, projectPrimitive(withoutDepth(transform.toScreen), primitive));
  let point = locate(draw, projected, pixelCenter(pixel));
  let uvs = loadUvs(draw.uvs, primitive);

  report.toWorld = matrices[draw.instance];
  report.scale = transform.scale;
  report.object = retraced.object;
  report.clip = retraced.clip;
  for (var i = 0u; i < 3; i++) {
    report.snapped[i] = vec4f(vec2f(snap(retraced.clip[i]).position + HALF_PIXEL), 0, 0);
  }
  let ray = rayAt(pixel, pixelCenter(pixel));
  let attributes = loadAttributes(draw, primitive);
  let normals = loadNormals(draw, primitive, normalMatrix(transform));
#if VALUES
  let look = lookOf(draw, material, factorsOf(draw), normals, primitive, attributes, point, point,
    towardsEye(ray));
  report.baseColor = look.base;
  report.mappedNormal = look.normal;
  report.metallic = look.factors.metallic;
  report.roughness = look.factors.roughness;
#end
#if PHYSICAL
  report.color = shadePhysically(draw, material, look, primitive, point, towardsEye(ray), pixel);
#else
  report.color = shadePoint(draw, material, normals, attributes, point, point, ray);
#end
  report.edgeValues = meeting.edgeValues;
  report.depth = bitcast<f32>(stored.depth);
  report.barycentric = barycentrics(point);
  report.distance = distanceAt(pixel, report.depth);
  report.screenBarycentric = barycentrics(onScreen(projected, point));
  report.mipLevel = sampledLevel(material.texture, texturePoint(uvs, point));
  report.uv = texturePoint(uvs, point).uv;
  report.affineUv = texturePoint(uvs, onScreen(projected, point)).uv;
  report.key = stored.key;
  report.instance = draw.instance;
  report.primitive = draw.firstInMesh + indexInPortion(draw, stored.key);
  report.topology = topology();
  report.small = u32(retraced.small);
  report.clipped = u32(retraced.pieces.clipped);
  report.onEdge = u32(meeting.onEdge);
  report.textured = u32(material.texture.unit != NONE);
}
