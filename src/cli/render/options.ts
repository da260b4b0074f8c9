// From the flags of `rastrum render` to a job, with the rules that span several flags.
import type { Channel, LightingOptions, RenderOptions, View } from '../../index.ts';
import type { CommandLine, Values } from '../../node/command-line.ts';
import { MATERIAL_VIEWS } from '../../scene/fields.ts';
import { type FLAGS, PHYSICAL_FLAGS } from './flags.ts';
import type { Framing } from './framing.ts';

type Line = CommandLine<typeof FLAGS>;
type FlagValues = Values<typeof FLAGS>;
/** The flags that a job takes as they are. */
type Plain = 'cameras' | 'scale' | 'data' | 'labels' | 'adapter' | 'shard' | 'overwrite' | 'strict';

export interface Options extends Pick<FlagValues, Plain> {
  model: string;
  out: string;
  /** `out` is one picture, not a folder. */
  isPicture: boolean;
  undoAppliedTransform: boolean;
  framing: Framing;
  channels: Channel[];
  /** The model's unit, if 16-bit depth is wanted. */
  unitMillimetres?: number;
  look: Pick<RenderOptions, 'view' | 'samples' | 'relief' | 'clearColor'> & LightingOptions;
  /** Whether any channel depends on the look. */
  isPainted: boolean;
  /** Present if the look needs one. Without a path it is the studio. */
  environment?: { path?: string };
}

/** `lighting` stays undefined if the flags leave it open. */
function lightingOf(line: Line, values: FlagValues): LightingOptions {
  const implying = line.given(...(Object.keys(PHYSICAL_FLAGS) as (keyof typeof PHYSICAL_FLAGS)[]));
  const { lighting = implying && 'physical', cameras } = values;
  if (lighting === 'eye' && implying) line.misuse(`--${implying} does not go with --lighting eye`);
  if (lighting !== 'physical' && cameras !== undefined && line.given('up')) {
    line.misuse('--up does not go with --cameras, unless the lighting is physical');
  }
  if (lighting !== 'physical') return { lighting };
  return {
    lighting,
    toneMapping: values['tone-mapping'],
    exposure: values.exposure,
    backdrop: values.backdrop,
    environmentIntensity: values['environment-intensity'],
    environmentYawRadians: (values['environment-rotation'] * Math.PI) / 180,
    environmentUp: values.up,
  };
}

export function optionsOf(line: Line): Options {
  const model = line.operand ?? line.misuse('name the model to render');
  const values = line.values();
  const { size, up, from, turntable, data, labels, samples, relief } = values;
  const out = values.out || line.misuse('--out is missing; name a .png file or a folder');
  const isPicture = /\.png$/i.test(out);
  const channels = new Set(values.channels);
  if (data !== undefined) channels.add('data');
  if (labels !== undefined) channels.add('label');
  const several =
    line.given('turntable', 'shard', 'depth-png', 'data', 'labels') ??
    ([...channels].join() === 'color' ? undefined : 'channels');
  if (isPicture && several) line.misuse(`--${several} needs a folder as --out, not a picture`);

  // The rasterizer checks it, and lists its views.
  const view = values.view as View | undefined;
  const look = {
    view,
    samples,
    relief,
    clearColor: values.background,
    ...lightingOf(line, values),
  };
  const isPainted = channels.has('color') || channels.has('value');
  const showsMaterials = MATERIAL_VIEWS.includes(view!);
  // The rasterizer would ask for an environment, which these channels have no use for.
  if (!isPainted) look.lighting = undefined;
  if (!isPainted && showsMaterials) look.view = undefined;
  const needsEnvironment = isPainted && (showsMaterials || look.lighting === 'physical');
  return {
    ...values,
    model,
    out,
    isPicture,
    undoAppliedTransform: values['undo-applied-transform'],
    framing: { width: size[0], height: size[1], up, ...from, turntable },
    channels: [...channels],
    unitMillimetres: values['depth-png'] ? values.unit : undefined,
    look,
    isPainted,
    environment: needsEnvironment ? { path: values.environment } : undefined,
  };
}
