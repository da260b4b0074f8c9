import type { Opener } from '../opener.ts';
import { button, create, element } from '../ui/dom.ts';
import { checkbox, menu, type Option, slider } from '../ui/option-rows.ts';
import type { Viewer } from '../viewer.ts';
import { DEFAULT_LIGHT, LIGHTINGS, type LightSettings, TONE_MAPPINGS } from './settings.ts';

const NOTES = {
  eye: 'A light at the eye shows colours as they are stored. It suits scans.',
  physical: 'The materials reflect an environment, and the model’s own lights.',
};

function environmentRow(viewer: Viewer, opener: Opener): Option {
  const name = create('span', { id: 'environment-name' });
  const studio = button('Use the studio', () => opener.changeEnvironment());
  const row = create(
    'div',
    { className: 'option' },
    create('p', { className: 'named' }, 'Environment', name),
    create(
      'div',
      { className: 'buttons' },
      button('Choose an .hdr file…', () => element('open').click()),
      studio,
    ),
  );
  const refresh = (): void => {
    name.textContent = viewer.environment?.name ?? 'Studio';
    studio.hidden = !viewer.environment;
  };
  return { row, refresh };
}

export function mountLight(container: HTMLElement, viewer: Viewer, opener: Opener): () => void {
  const light = (): LightSettings => viewer.settings.light ?? DEFAULT_LIGHT;
  const change = (values: Partial<LightSettings>): void =>
    viewer.update({ light: { ...light(), ...values } });

  const lighting = menu(
    'Lighting',
    LIGHTINGS,
    () => viewer.lighting,
    (lighting) => viewer.update({ lighting }),
  );
  const note = create('p', { className: 'note' });
  lighting.row.append(note);
  const physical = [
    environmentRow(viewer, opener),
    slider(
      'Rotation',
      { min: -180, max: 180, step: 1 },
      () => [light().environmentRotation, `${light().environmentRotation}°`],
      (environmentRotation) => change({ environmentRotation }),
    ),
    slider(
      'Intensity',
      { min: 0, max: 4, step: 0.05 },
      () => [light().environmentIntensity, `× ${light().environmentIntensity}`],
      (environmentIntensity) => change({ environmentIntensity }),
    ),
    checkbox(
      'Backdrop',
      'Shows the environment behind the model.',
      () => light().backdrop,
      (backdrop) => change({ backdrop }),
    ),
    // In stops, since a model's own lights may be hundreds of times as bright as the studio.
    slider(
      'Exposure',
      { min: -10, max: 6, step: 0.25 },
      () => [Math.log2(light().exposure), `× ${light().exposure}`],
      (stops) => change({ exposure: Number((2 ** stops).toPrecision(3)) }),
    ),
    menu(
      'Tone mapping',
      TONE_MAPPINGS,
      () => light().toneMapping,
      (toneMapping) => change({ toneMapping }),
    ),
  ];
  const refresh = (): void => {
    for (const option of [lighting, ...physical]) option.refresh();
    for (const { row } of physical) row.hidden = viewer.lighting !== 'physical';
    note.textContent = NOTES[viewer.lighting];
  };
  container.append(...[lighting, ...physical].map(({ row }) => row));
  refresh();
  return viewer.changed.subscribe(refresh);
}
