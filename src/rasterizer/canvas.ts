import { failOption } from '../errors.ts';
import type { Attachment } from '../gpu/pipelines.ts';

export function canvasAttachment(): Attachment {
  return { format: navigator.gpu.getPreferredCanvasFormat(), sampleCount: 1 };
}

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
    format: canvasAttachment().format,
    alphaMode: 'premultiplied',
  });
  return context;
}

/** Gives the canvas the frame's size, and the texture that it will show. */
export function nextTexture(
  context: GPUCanvasContext,
  { width, height }: { width: number; height: number },
): GPUTexture {
  const { canvas } = context;
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  return context.getCurrentTexture();
}
