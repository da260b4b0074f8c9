// The controls that change the camera.
import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Camera } from 'rastrum';
import { memo } from '../../memo.ts';
import { adopt, complete } from '../navigation/viewpoint.ts';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import { inputOf, note, options, valueOf } from '../ui/widgets.ts';
import { createFieldRow } from './field-row.ts';
import { type Field, KINDS, POSE_FIELDS, RADIANS_A_DEGREE } from './fields.ts';
import { convert, dollyZoom, fitAspect, type Focus, focusOn, type Kind } from './projections.ts';

const KIND_LABELS = Object.entries(KINDS).map(([kind, { label }]) => [kind, label] as const);

const aspect = (): number => state.size.value.width / state.size.value.height;
const focusOf = (camera: Camera): Focus => focusOn(camera, state.content.value!.exhibit.subject);

/** Whether near and far follow the scene as the camera moves. */
function hasAutomaticPlanes(): boolean {
  return complete(state.settings.value, state.surroundings.value!).lens.automaticPlanes;
}

/** By default automatic planes stay automatic, or moving the eye would cut the scene off. */
function setCamera(camera: Camera, fitsPlanes = hasAutomaticPlanes()): void {
  const automaticPlanes = fitsPlanes && camera.projection.kind !== 'matrix';
  state.move((from, around) => {
    const { pose, lens } = adopt(camera, from, around);
    return { pose, lens: { ...lens!, automaticPlanes } };
  });
}

const labelled = (label: string, control: Markup, title?: string): Markup =>
  html`<label class="camera-row" title=${title ?? nothing}><span>${label}</span>${control}</label>`;

function createFileCameras(): (camera: Camera) => Markup {
  const lastChoice = signal(-1);
  const poseOf = ({ eye, gaze, projection }: Camera): string =>
    [...eye, ...gaze, projection.kind].join();
  return (present) => {
    const cameras = state.content.value!.file?.cameras ?? [];
    if (cameras.length === 0) return nothing;
    const onChange = (event: Event): void => {
      const index = Number(valueOf(event));
      const { camera } = cameras[index];
      setCamera({ ...camera, projection: fitAspect(camera.projection, aspect()) }, false);
      lastChoice.value = index;
    };
    // Once the user moves on, the same camera can be chosen again.
    const last = cameras[lastChoice.value];
    const chosen = last && poseOf(last.camera) === poseOf(present) ? lastChoice.value : undefined;
    const entries = cameras.map(({ name }, i) => [i, name || `Camera ${i + 1}`] as const);
    const select = html`<select @change=${onChange}>${options(entries, chosen, 'Choose…')}</select>`;
    return labelled('File’s cameras', select);
  };
}

function kindChoice(camera: Camera): Markup {
  const { projection } = camera;
  const onChange = (event: Event): void => {
    const [kind, { height }] = [valueOf(event) as Kind, state.size.value];
    const converted = convert(projection, kind, aspect(), focusOf(camera), height);
    setCamera({ ...camera, projection: converted });
  };
  const select = html`<select aria-label="Projection" @change=${onChange}>
    ${options(KIND_LABELS, projection.kind)}
  </select>`;
  return [labelled('Projection', select), note(KINDS[projection.kind].hint)];
}

function createDolly(): (camera: Camera) => Markup {
  // A whole drag starts from one camera, so that dragging back undoes it.
  let start: Camera | undefined;
  const endDrag = (): void => (start = undefined);
  return (camera) => {
    if (camera.projection.kind !== 'perspective') return nothing;
    const onInput = (event: Event): void => {
      start ??= camera;
      const fovY = inputOf(event).valueAsNumber * RADIANS_A_DEGREE;
      setCamera(dollyZoom(start, fovY, focusOf(start).distance));
    };
    const degrees = Math.round(camera.projection.fovY / RADIANS_A_DEGREE);
    // A drag that ends where it began fires no change.
    const slider = html`<input type="range" min="5" max="120" aria-valuetext="${degrees}°"
      .valueAsNumber=${live(degrees)} @input=${onInput} @change=${endDrag} @pointerup=${endDrag}
      @blur=${endDrag} />`;
    const title = 'Changes the angle and moves the eye, so that the subject keeps its size';
    return labelled('Dolly zoom', slider, title);
  };
}

function planesChoice(camera: Camera): Markup {
  if (camera.projection.kind === 'matrix') return nothing;
  return html`<label class="camera-check">
    <input type="checkbox" .checked=${live(hasAutomaticPlanes())}
      @change=${(event: Event) => setCamera(camera, inputOf(event).checked)} />
    Fit near and far to the scene
  </label>`;
}

export function createForm(): (camera: Camera) => Markup {
  const [fileCameras, dolly] = [createFileCameras(), createDolly()];
  const rows = new Map<Field, (camera: Camera) => Markup>();
  const rowOf = (field: Field): ((camera: Camera) => Markup) =>
    memo(rows, field, () =>
      createFieldRow(field, (edited) =>
        setCamera(edited, hasAutomaticPlanes() && !field.setsPlanes),
      ),
    );
  return (camera) => [
    fileCameras(camera),
    kindChoice(camera),
    dolly(camera),
    KINDS[camera.projection.kind].fields.map((field) => rowOf(field)(camera)),
    planesChoice(camera),
    POSE_FIELDS.map((field) => rowOf(field)(camera)),
  ];
}
