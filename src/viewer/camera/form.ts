// The controls that change the camera.
import type { Camera } from 'rastrum';
import { create } from '../ui/dom.ts';
import { createFieldRow, type FieldRow } from './field-row.ts';
import { type Field, KINDS, POSE_FIELDS, RADIANS_A_DEGREE } from './fields.ts';
import { type CameraHost, type Part, shotOf } from './host.ts';
import { convert, dollyZoom, fitAspect, focusOn, type Kind } from './projections.ts';

const DOLLY_DEGREES = { min: '5', max: '120' };

function labelled(label: string, ...controls: (HTMLElement | string)[]): HTMLElement {
  return create('label', { className: 'camera-row' }, create('span', {}, label), ...controls);
}

/** Automatic planes stay automatic, or moving the eye would cut the scene off. */
function change(host: CameraHost, camera: Camera, setsPlanes = false): void {
  const wasAutomatic = host.automaticPlanes;
  host.setCamera(camera);
  if (wasAutomatic && !setsPlanes && camera.projection.kind !== 'matrix') host.useAutomaticPlanes();
}

function createFileCameras(host: CameraHost): Part {
  const select = create('select', {});
  const element = labelled('File’s cameras', select);
  let listed: CameraHost['cameras'] | undefined;
  select.addEventListener('change', () => {
    const { camera } = host.cameras[Number(select.value)];
    host.setCamera({ ...camera, projection: fitAspect(camera.projection, shotOf(host)!.aspect) });
  });
  const poseOf = ({ eye, gaze, projection }: Camera): string =>
    [...eye, ...gaze, projection.kind].join();
  return {
    element,
    show({ camera }) {
      if (listed !== host.cameras) {
        listed = host.cameras;
        element.hidden = listed.length === 0;
        select.replaceChildren(
          create('option', { value: '', disabled: true }, 'Choose…'),
          ...listed.map(({ name }, i) => new Option(name || `Camera ${i + 1}`, String(i))),
        );
      }
      // Once the user moves on, the same camera can be chosen again.
      const chosen = select.value === '' ? undefined : listed.at(Number(select.value));
      if (!chosen || poseOf(chosen.camera) !== poseOf(camera)) select.value = '';
    },
  };
}

function createKindChoice(host: CameraHost): Part {
  const options = Object.entries(KINDS).map(([kind, { label }]) => new Option(label, kind));
  const select = create('select', { ariaLabel: 'Projection' }, ...options);
  const hint = create('p', { className: 'note' });
  select.addEventListener('change', () => {
    const { camera, aspect, exhibit, size } = shotOf(host)!;
    const focus = focusOn(camera, exhibit.subject);
    const projection = convert(camera.projection, select.value as Kind, aspect, focus, size.height);
    change(host, { ...camera, projection });
  });
  return {
    element: create('div', {}, labelled('Projection', select), hint),
    show({ camera: { projection } }) {
      select.value = projection.kind;
      hint.textContent = KINDS[projection.kind].hint;
    },
  };
}

function createDolly(host: CameraHost): Part {
  const slider = create('input', { type: 'range', ...DOLLY_DEGREES });
  const element = labelled('Dolly zoom', slider);
  element.title = 'Changes the angle and moves the eye, so that the subject keeps its size';
  // A whole drag starts from one camera, so that dragging back undoes it.
  let start: Camera | undefined;
  slider.addEventListener('input', () => {
    const { camera, exhibit } = shotOf(host)!;
    start ??= camera;
    const { distance } = focusOn(start, exhibit.subject);
    change(host, dollyZoom(start, slider.valueAsNumber * RADIANS_A_DEGREE, distance));
  });
  // A drag that ends where it began fires no change.
  for (const type of ['change', 'pointerup', 'blur']) {
    slider.addEventListener(type, () => (start = undefined));
  }
  return {
    element,
    show({ camera: { projection } }) {
      element.hidden = projection.kind !== 'perspective';
      if (projection.kind !== 'perspective') return;
      slider.valueAsNumber = projection.fovY / RADIANS_A_DEGREE;
      slider.ariaValueText = `${slider.value}°`;
    },
  };
}

/** Rows are kept while `fieldsOf` gives the same list, and with them the focus. */
function createRows(host: CameraHost, fieldsOf: (camera: Camera) => Field[]): Part {
  const element = create('div', {});
  let fields: Field[] | undefined;
  let rows: FieldRow[] = [];
  const show: Part['show'] = ({ camera }) => {
    if (fields !== fieldsOf(camera)) {
      fields = fieldsOf(camera);
      rows = fields.map((field) =>
        createFieldRow(field, (edited) => change(host, edited, field.setsPlanes)),
      );
      element.replaceChildren(...rows.map((row) => row.element));
    }
    for (const row of rows) row.show(camera);
  };
  return { element, show };
}

function createAutomaticPlanes(host: CameraHost): Part {
  const box = create('input', { type: 'checkbox' });
  const element = create(
    'label',
    { className: 'camera-check' },
    box,
    'Fit near and far to the scene',
  );
  box.addEventListener('change', () =>
    box.checked ? host.useAutomaticPlanes() : host.setCamera(host.camera!),
  );
  return {
    element,
    show({ camera }) {
      element.hidden = camera.projection.kind === 'matrix';
      box.checked = host.automaticPlanes;
    },
  };
}

export function createForm(host: CameraHost): Part[] {
  return [
    createFileCameras(host),
    createKindChoice(host),
    createDolly(host),
    createRows(host, ({ projection }) => KINDS[projection.kind].fields),
    createAutomaticPlanes(host),
    createRows(host, () => POSE_FIELDS),
  ];
}
