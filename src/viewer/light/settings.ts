// How the scene is lit. The names of the settings appear in links.
import type { Environment, Lighting, LightingOptions, ToneMapping, Vec3 } from 'rastrum';

export interface LightSettings {
  toneMapping: ToneMapping;
  exposure: number;
  /** In degrees, counter-clockwise from above. */
  environmentRotation: number;
  environmentIntensity: number;
  backdrop: boolean;
}

/** An environment from a file. Where there is none, the studio lights the scene. */
export interface OpenEnvironment {
  name: string;
  /** Absent for a dropped file, to which no link leads. */
  url?: string;
  image: Environment;
}

// Links leave these values out, so changing one would change what old links show.
export const DEFAULT_LIGHT: LightSettings = {
  toneMapping: 'neutral',
  exposure: 1,
  environmentRotation: 0,
  environmentIntensity: 1,
  backdrop: false,
};

export const LIGHTINGS: Record<Lighting, string> = { eye: 'From the eye', physical: 'Physical' };
export const TONE_MAPPINGS: Record<ToneMapping, string> = {
  neutral: 'PBR Neutral',
  aces: 'ACES',
  none: 'None',
};

export function physicalOptions(light: LightSettings, environmentUp: Vec3): LightingOptions {
  const { environmentRotation, ...rest } = light;
  const environmentYawRadians = (environmentRotation * Math.PI) / 180;
  return { lighting: 'physical', ...rest, environmentYawRadians, environmentUp };
}
