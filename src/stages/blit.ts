// Copies a frame to the canvas and to the caller's textures, with the only render passes.
import shader from '../../wgsl/blit.wgsl';
import { compile } from '../gpu/pipelines.ts';
import { type Frame, PIXEL_CENTER } from '../rasterizer/frame.ts';
import { failOption, type Settings } from '../rasterizer/options.ts';
import { drawChannels } from './visibility.ts';

type Kind = 'color' | 'depth';

const FORMATS: Record<Kind, GPUTextureFormat[]> = {
  color: [
    'rgba8unorm',
    'bgra8unorm',
    'rgba8unorm-srgb',
    'bgra8unorm-srgb',
    'rgba16float',
    'rgba32float',
  ],
  depth: [
    'depth32float',
    'depth24plus',
    'depth16unorm',
    'depth24plus-stencil8',
    'depth32float-stencil8',
  ],
};

export function configureCanvas(
  device: GPUDevice,
  canvas: HTMLCanvasElement | OffscreenCanvas,
): GPUCanvasContext {
  const context = canvas.getContext?.('webgpu') as GPUCanvasContext | null | undefined;
  if (!context)
    failOption('canvas gives no WebGPU context; it must be a canvas with no other context');
  // An empty canvas cannot be configured.
  canvas.width ||= 1;
  canvas.height ||= 1;
  context.configure({
    device,
    format: navigator.gpu.getPreferredCanvasFormat(),
    alphaMode: 'premultiplied',
  });
  return context;
}

export function checkTextures({ into, width, height }: Settings): void {
  for (const kind of ['color', 'depth'] as const) {
    const texture = into[kind];
    if (!texture) continue;
    if (!FORMATS[kind].includes(texture.format)) {
      failOption(
        `into.${kind} has the format ${texture.format}; it must be one of ${FORMATS[kind].join(', ')}`,
      );
    }
    if (texture.width !== width || texture.height !== height || texture.dimension !== '2d') {
      failOption(
        `into.${kind} is a ${texture.dimension} texture of ${texture.width}×${texture.height}; it must be 2d and ${width}×${height}, like the frame`,
      );
    }
    if (!(texture.usage & GPUTextureUsage.RENDER_ATTACHMENT)) {
      failOption(`into.${kind} has the usage ${texture.usage}; it must include RENDER_ATTACHMENT`);
    }
  }
}

function pipelineFor(
  device: GPUDevice,
  kind: Kind,
  { format, sampleCount }: GPUTexture,
): GPURenderPipeline {
  const compiled = compile(device, shader);
  const { module } = compiled;
  return compiled.renderPipeline(`${format} ${sampleCount}`, () => ({
    layout: compiled.binder(kind).pipelineLayout,
    vertex: { module },
    multisample: { count: sampleCount },
    fragment:
      kind === 'color'
        ? {
            module,
            entryPoint: kind,
            targets: [{ format }],
            constants: { LINEAR: Number(!format.endsWith('unorm')) },
          }
        : { module, entryPoint: kind, targets: [] },
    depthStencil:
      kind === 'depth' ? { format, depthWriteEnabled: true, depthCompare: 'always' } : undefined,
  }));
}

function attachments(kind: Kind, texture: GPUTexture): GPURenderPassDescriptor {
  const view = texture.createView({ dimension: '2d', mipLevelCount: 1, arrayLayerCount: 1 });
  if (kind === 'color') return { colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }] };
  const stencil =
    texture.format.includes('stencil') &&
    ({ stencilLoadOp: 'load', stencilStoreOp: 'store' } as const);
  return {
    colorAttachments: [],
    depthStencilAttachment: {
      view,
      depthClearValue: 0,
      depthLoadOp: 'clear',
      depthStoreOp: 'store',
      ...stencil,
    },
  };
}

function blitTo(frame: Frame, kind: Kind, texture: GPUTexture): void {
  const { commands } = frame;
  frame.use(frame.scene.shadeJobs[0]);
  commands.stage('blit');
  const timestampWrites = commands.timestampWrites();
  const pass = commands.encoder.beginRenderPass({ ...attachments(kind, texture), timestampWrites });
  pass.setPipeline(pipelineFor(commands.device, kind, texture));
  compile(commands.device, shader).binder(kind).bind(pass, frame.resources, commands.offsets);
  pass.draw(3);
  pass.end();
}

export function blit(frame: Frame, context?: GPUCanvasContext): void {
  const { into, width, height } = frame.settings;
  if (context) {
    const { canvas } = context;
    if (canvas.width !== width) canvas.width = width;
    if (canvas.height !== height) canvas.height = height;
    blitTo(frame, 'color', context.getCurrentTexture());
  }
  if (into.color) blitTo(frame, 'color', into.color);
  if (into.depth) {
    frame.set({ sample: PIXEL_CENTER, counting: 0 });
    drawChannels(frame);
    blitTo(frame, 'depth', into.depth);
  }
}
