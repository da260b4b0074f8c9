// Rastrum draws a scene into your textures; your own render pipeline then adds water to it.
import { type Camera, cameraMatrix, clipMatrix, type Rasterizer } from 'rastrum';
import { mat4d } from 'wgpu-matrix';
import code from './water.wgsl?raw';

/** Gives a function that draws one frame into `color`. */
export function withWater(rasterizer: Rasterizer, color: GPUTexture): (camera: Camera) => void {
  const { device } = rasterizer;
  const { width, height, format } = color;
  const depth = device.createTexture({
    size: [width, height],
    format: 'depth32float',
    usage: GPUTextureUsage.RENDER_ATTACHMENT,
  });
  const module = device.createShaderModule({ code });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module },
    fragment: { module, targets: [{ format }] },
    primitive: { topology: 'triangle-strip' },
    // Rastrum's depth is reversed: nearer is greater.
    depthStencil: { format: depth.format, depthWriteEnabled: true, depthCompare: 'greater' },
  });
  const buffer = device.createBuffer({
    size: 64,
    usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
  });
  const entries = [{ binding: 0, resource: { buffer } }];
  const bindings = device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries });

  return (camera) => {
    rasterizer.render({ camera, width, height, into: { color, depth } });

    // These two matrices give the same depths as Rastrum's.
    const worldToClip = mat4d.multiply(
      clipMatrix(camera.projection, width / height),
      cameraMatrix(camera.eye, camera.gaze, camera.up),
    );
    device.queue.writeBuffer(buffer, 0, Float32Array.from(worldToClip));
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: color.createView(), loadOp: 'load', storeOp: 'store' }],
      depthStencilAttachment: {
        view: depth.createView(),
        depthLoadOp: 'load',
        depthStoreOp: 'store',
      },
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, bindings);
    pass.draw(4);
    pass.end();
    device.queue.submit([encoder.finish()]);
  };
}
