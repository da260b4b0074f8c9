import blit from '../../wgsl/blit.wgsl';
import { RastrumError } from '../errors.ts';
import { compile } from '../gpu/pipelines.ts';
import type { Frame } from '../rasterizer/frame.ts';

/** Puts frames on a canvas, with the only render pass. */
export class CanvasBlit {
  private readonly context: GPUCanvasContext;
  private readonly pipeline: GPURenderPipeline;

  constructor(device: GPUDevice, canvas: HTMLCanvasElement | OffscreenCanvas) {
    const context = canvas.getContext?.('webgpu') as GPUCanvasContext | null | undefined;
    if (!context) {
      const message = 'canvas gives no WebGPU context; it must be a canvas with no other context';
      throw new RastrumError('invalid-option', message);
    }
    const format = navigator.gpu.getPreferredCanvasFormat();
    context.configure({ device, format, alphaMode: 'premultiplied' });
    this.context = context;
    const compiled = compile(device, blit);
    this.pipeline = device.createRenderPipeline({
      layout: compiled.binder().pipelineLayout,
      vertex: { module: compiled.module },
      fragment: { module: compiled.module, targets: [{ format }] },
    });
  }

  draw({ commands, target, resources }: Frame): void {
    const { canvas } = this.context;
    if (canvas.width !== target.width) canvas.width = target.width;
    if (canvas.height !== target.height) canvas.height = target.height;
    commands.stage('blit');
    const view = this.context.getCurrentTexture().createView();
    const pass = commands.encoder.beginRenderPass({
      colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }],
      timestampWrites: commands.timestampWrites(),
    });
    pass.setPipeline(this.pipeline);
    compile(commands.device, blit).binder().bind(pass, resources, commands.offsets);
    pass.draw(3);
    pass.end();
  }

  destroy(): void {
    this.context.unconfigure();
  }
}
