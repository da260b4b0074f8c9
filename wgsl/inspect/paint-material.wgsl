// The views of a physical material's values. One invocation a pixel.
#include ../common/color.wgsl
#include ../physical/maps.wgsl

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<uniform> shadeGroup: u32;
/// Not a variant, since four pipelines of this size would be slow to compile.
@group(0) @binding(2) var<uniform> shown: u32;
@group(0) @binding(3) var<storage> page: array<u32>;
@group(0) @binding(4) var<storage> tables: array<u32>;
@group(0) @binding(5) var<storage> owners: array<u32>;
@group(0) @binding(6) var<storage> transforms: array<InstanceTransform>;
@group(0) @binding(7) var<storage> pixels: array<Pixel>;
@group(0) @binding(8) var<storage, read_write> colors: array<u32>;
@group(0) @binding(9) var rays: texture_2d<u32>;

@compute @workgroup_size(8, 8)
fn paintMaterial(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= frame.size) {
    return;
  }
  let index = pixelIndex(id.xy);
  let key = pixels[index].key;
  let draw = loadDraw(drawOf(key));
  if key == 0 {
    colors[index] = encodeColor(frame.clearColor);
  } else if draw.shadeGroup == shadeGroup {
    let primitive = loadPrimitive(draw, key);
    let point = surfaceAt(draw, primitive, Sample(id.xy, 0));
    let normals = loadNormals(draw, primitive, normalMatrix(transforms[draw.instance]));
    let look = lookOf(draw, materialOf(draw), factorsOf(draw), normals, primitive,
      loadAttributes(draw, primitive), point, point, towardsEye(rayAt(id.xy, pixelCenter(id.xy))));
    // In the order of MATERIAL_VIEWS, in src/scene/fields.ts.
    let choices = mat4x3f(unpack4x8unorm(encodeColor(look.base)).rgb, vec3f(look.factors.metallic),
      vec3f(look.factors.roughness), 0.5 + 0.5 * look.normal);
    colors[index] = pack4x8unorm(vec4f(choices[shown], 1));
  }
}
