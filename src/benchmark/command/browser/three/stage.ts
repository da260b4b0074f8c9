// What both of three.js's contenders draw with: a renderer, its target and a camera.
import type { Camera } from 'rastrum';
import * as three from 'three/webgpu';
import { readTexture } from '../../../../reference/resources.ts';
import type { Contender, Workload } from '../../../types.ts';

export interface Stage {
  renderer: three.WebGPURenderer;
  camera: three.PerspectiveCamera;
  contender: Contender;
}

function aim(camera: three.PerspectiveCamera, { eye, gaze, up, projection }: Camera): void {
  if (projection.kind !== 'perspective') {
    throw new Error(`three.js is not set up for a projection of kind ${projection.kind}`);
  }
  camera.fov = three.MathUtils.radToDeg(projection.fovY);
  camera.near = projection.near;
  camera.far = projection.far;
  camera.updateProjectionMatrix();
  camera.position.fromArray(eye);
  camera.up.fromArray(up);
  camera.lookAt(eye[0] + gaze[0], eye[1] + gaze[1], eye[2] + gaze[2]);
}

export async function createStage(
  device: GPUDevice,
  { width, height, cameraAt }: Workload,
  root: three.Scene,
): Promise<Stage> {
  const camera = new three.PerspectiveCamera(undefined, width / height);
  const renderer = new three.WebGPURenderer({ device });
  // Drawing to a canvas would cost three.js a half-float buffer and one more pass.
  const target = new three.RenderTarget(width, height, { colorSpace: three.SRGBColorSpace });
  await renderer.init();
  renderer.setClearColor(0, 0);
  renderer.setRenderTarget(target);
  aim(camera, cameraAt(0));
  const contender: Contender = {
    draw(ours): void {
      aim(camera, ours);
      renderer.render(root, camera);
    },
    readPicture(): Promise<Uint8ClampedArray<ArrayBuffer>> {
      // Its own read-back comes in padded rows.
      const backend = renderer.backend as unknown as { get(key: object): { texture: GPUTexture } };
      return readTexture(device, backend.get(target.texture).texture);
    },
    destroy(): void {
      target.dispose();
      void renderer.dispose();
    },
  };
  return { renderer, camera, contender };
}
