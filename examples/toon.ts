import type { Camera, Rasterizer } from 'rastrum';

const code = /* wgsl */ `
  override width: u32;
  @group(0) @binding(0) var<storage> normals: array<f32>;

  // One triangle that covers the frame.
  @vertex fn corner(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
    return vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, 0, 1);
  }

  @fragment fn toon(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    let i = 3 * (u32(pixel.y) * width + u32(pixel.x));
    let normal = vec3f(normals[i], normals[i + 1], normals[i + 2]);
    if all(normal == vec3f(0)) {
      return vec4f(1); // The background is white.
    }
    let tone = ceil(3 * saturate(abs(normal.z))) / 3;
    return vec4f(tone * vec3f(1, 0.6, 0.2), 1);
  }`;

/** Gives a function that draws a frame in three tones, into a texture of this size and format. */
export function toonShading(
  rasterizer: Rasterizer,
  { width, height, format }: { width: number; height: number; format: GPUTextureFormat },
): (camera: Camera, target: GPUTexture) => void {
  const { device } = rasterizer;
  const module = device.createShaderModule({ code });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, constants: { width }, targets: [{ format }] },
  });

  return (camera, target) => {
    rasterizer.render({ camera, width, height, color: false });
    const entries = [{ binding: 0, resource: { buffer: rasterizer.channelBuffer('normal') } }];
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: target.createView(), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(
      0,
      device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
    );
    pass.draw(3);
    pass.end();
    device.queue.submit([encoder.finish()]);
  };
}
