import { cameraMatrix, type Matrix, projectionMatrix, viewportMatrix } from 'rastrum';
import { create } from '../ui/dom.ts';
import { formatTogether } from '../ui/numbers.ts';
import type { Part, Shot } from './host.ts';
import { bendsRays } from './lenses.ts';
import type { Kind } from './projections.ts';
import { factorize } from './volume.ts';

interface Entry {
  /** As in M_cam. */
  name: string;
  meaning: string;
  matrix?: Matrix;
}

/** Where P does something else than take a frustum to a box. */
const WARP_MEANINGS: Partial<Record<Kind, string>> = {
  orthographic: 'nothing to warp here',
  oblique: 'here a shear to the box',
  'reference-point': 'here the point’s frustum to the box',
  matrix: 'your matrix without its box',
};

function entriesOf({ camera, size, aspect }: Shot): Entry[] {
  const { eye, gaze, up, projection } = camera;
  const pose = { name: 'M_cam', meaning: 'world to camera', matrix: cameraMatrix(eye, gaze, up) };
  if (bendsRays(projection)) return [pose];
  const factors = factorize(projection, aspect);
  return [
    pose,
    {
      name: 'P',
      meaning: WARP_MEANINGS[projection.kind] ?? 'frustum to box',
      matrix: factors?.warp,
    },
    { name: 'M_orth', meaning: 'box to canonical cube', matrix: factors?.toCube },
    { name: 'M_per', meaning: 'both in one', matrix: projectionMatrix(projection, aspect) },
    {
      name: 'M_vp',
      meaning: `cube to ${size.width} × ${size.height} pixels`,
      matrix: viewportMatrix(size.width, size.height),
    },
  ];
}

function toTable({ name, meaning, matrix }: Entry): HTMLElement {
  const [letter, subscript = ''] = name.split('_');
  const symbol = create('b', {}, letter, create('sub', {}, subscript));
  const caption = create('caption', {}, symbol, ` ${meaning}`);
  const rows = matrix
    ? [0, 1, 2, 3].map((row) => formatTogether([0, 4, 8, 12].map((i) => matrix[i + row])))
    : [['Has no finite form while far is ∞.']];
  const toRow = (texts: string[]): HTMLElement =>
    create('tr', {}, ...texts.map((text) => create('td', {}, text.replaceAll('-', '−'))));
  return create('table', { ariaLabel: name }, caption, ...rows.map(toRow));
}

export function createMatrixTables(): Part {
  const element = create('div', { className: 'camera-matrices' });
  const note = create(
    'p',
    { className: 'note' },
    'This lens bends straight lines, so no matrix takes camera space to the picture.',
  );
  const show = (shot: Shot): void => {
    note.hidden = !bendsRays(shot.camera.projection);
    element.replaceChildren(...entriesOf(shot).map(toTable), note);
  };
  return { element, show };
}
