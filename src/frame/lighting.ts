// The options of physical lighting, and the bindings that they come to.
import { mat4d } from 'wgpu-matrix';
import { Lighting } from '../../wgsl/physical/environment.wgsl';
import { fromRows } from '../camera/matrices.ts';
import type { ScreenMatrices } from '../camera/screen.ts';
import { encode, type Encoded, lowParts } from '../gpu/struct.ts';
import { cameraAxes } from '../scene/framing.ts';
import type { GpuEnvironment } from '../upload/environment.ts';
import type { GpuScene } from '../upload/gpu-scene.ts';
import { type Settings, TONE_MAPPINGS } from './options.ts';

export type LightBindings = GpuEnvironment['bindings'] & { lighting: Encoded<'Lighting'> };

export function bindLighting(
  { bindings, scale }: GpuEnvironment,
  { firstLight, lightCount }: GpuScene,
  settings: Settings,
  { worldToCamera, cameraToScreen }: ScreenMatrices,
): LightBindings {
  const { environmentYawRadians: yawRadians, environmentUp: up } = settings;
  const { u, v, w } = cameraAxes({ yawRadians, pitchRadians: 0, up });
  const fromWorld = fromRows([...u, 0], [...v, 0], [...w, 0], [0, 0, 0, 1]);
  const lighting = encode(Lighting, {
    toEnvironment: mat4d.multiply(fromWorld, mat4d.transpose(worldToCamera)).subarray(0, 12),
    toCamera: worldToCamera.subarray(0, 12),
    cameraToScreen,
    eyeHigh: settings.camera.eye,
    eyeLow: lowParts(settings.camera.eye),
    intensity: settings.environmentIntensity * scale,
    exposure: settings.exposure,
    toneMapping: TONE_MAPPINGS.indexOf(settings.toneMapping),
    firstLight,
    lightCount,
  });
  return { ...bindings, lighting };
}
