// Draws with the browser's own render pipeline, sharing no code with the product.
import type { Mesh, Pixels, RenderOptions } from 'rastrum';
import { createBuffersAndAttributesFromArrays } from 'webgpu-utils';
import { mat4, vec3 } from 'wgpu-matrix';
import { device } from './device.ts';
import { mipChain } from './reference-sampler.ts';
import code from './render-pipeline.wgsl?raw';

const TARGETS = {
  color: { format: 'rgba8unorm-srgb', bytesPerPixel: 4, type: Uint8ClampedArray },
  uv: { format: 'rg32float', bytesPerPixel: 8, type: Float32Array },
  depth: { format: 'depth32float', bytesPerPixel: 4, type: Float32Array },
} as const;

function uploadImage(image: Pixels) {
  const levels = mipChain(image);
  const texture = device.createTexture({
    size: [image.width, image.height],
    mipLevelCount: levels.length,
    format: 'rgba8unorm-srgb',
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  levels.forEach(({ width, height, data }, mipLevel) => {
    device.queue.writeTexture({ texture, mipLevel }, data, { bytesPerRow: 4 * width }, [
      width,
      height,
    ]);
  });
  return texture;
}

function uploadCamera({ camera: { eye, gaze, up, projection }, width, height }: RenderOptions) {
  const { fovY, left, right, bottom, top, near, far } = projection as Record<string, number>;
  const worldToClip = mat4.multiply(
    projection.kind === 'perspective'
      ? mat4.perspectiveReverseZ(fovY, width / height, near, far)
      : mat4.ortho(left, right, bottom, top, far, near),
    mat4.lookAt([...eye], vec3.add([...eye], [...gaze]), [...up]),
  );
  const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: worldToClip.byteLength, usage });
  device.queue.writeBuffer(buffer, 0, worldToClip);
  return buffer;
}

export async function download(texture: GPUTexture, { bytesPerPixel, type }) {
  const { width, height } = texture;
  const bytesPerRow = bytesPerPixel * width;
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const buffer = device.createBuffer({ size: bytesPerRow * height, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  return new type(buffer.getMappedRange().slice(0));
}

/** One-sided, unlit, repeating and trilinear. The frame's width must be a multiple of 64. */
export async function drawWithRenderPipeline(mesh: Mesh, image: Pixels, frame: RenderOptions) {
  const geometry = createBuffersAndAttributesFromArrays(device, {
    position: { data: mesh.positions, numComponents: 3 },
    uv: { data: mesh.uvs, numComponents: 2 },
    indices: mesh.indices,
  });
  const module = device.createShaderModule({ code });
  const pipeline = device.createRenderPipeline({
    layout: 'auto',
    vertex: { module, buffers: geometry.bufferLayouts },
    fragment: { module, targets: [TARGETS.color, TARGETS.uv] },
    primitive: { cullMode: 'back' },
    depthStencil: {
      format: TARGETS.depth.format,
      depthWriteEnabled: true,
      depthCompare: 'greater',
    },
  });
  const resources = [
    { buffer: uploadCamera(frame) },
    uploadImage(image).createView(),
    device.createSampler({
      addressModeU: 'repeat',
      addressModeV: 'repeat',
      magFilter: 'linear',
      minFilter: 'linear',
      mipmapFilter: 'linear',
    }),
  ];
  const entries = resources.map((resource, binding) => ({ binding, resource }));
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const [color, uv, depth] = Object.values(TARGETS).map(({ format }) =>
    device.createTexture({ size: [frame.width, frame.height], format, usage }),
  );

  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [color, uv].map((texture) => ({
      view: texture.createView(),
      loadOp: 'clear',
      storeOp: 'store',
    })),
    depthStencilAttachment: {
      view: depth.createView(),
      depthClearValue: 0,
      depthLoadOp: 'clear',
      depthStoreOp: 'store',
    },
  });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  pass.setVertexBuffer(0, geometry.buffers[0]);
  pass.setIndexBuffer(geometry.indexBuffer, geometry.indexFormat);
  pass.drawIndexed(geometry.numElements);
  pass.end();
  device.queue.submit([encoder.finish()]);
  return {
    color: await download(color, TARGETS.color),
    uv: await download(uv, TARGETS.uv),
    depth: await download(depth, TARGETS.depth),
  };
}
