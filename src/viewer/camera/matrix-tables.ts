import { html, nothing } from 'lit-html';
import { type Camera, cameraMatrix, type Matrix, projectionMatrix, viewportMatrix } from 'rastrum';
import type { Size } from '../canvas.ts';
import type { Markup } from '../ui/dom.ts';
import { formatTogether } from '../ui/numbers.ts';
import { dataRow, note } from '../ui/widgets.ts';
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

const BENT = 'This lens bends straight lines, so no matrix takes camera space to the picture.';

function entriesOf({ eye, gaze, up, projection }: Camera, size: Size): Entry[] {
  const aspect = size.width / size.height;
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

function table({ name, meaning, matrix }: Entry): Markup {
  const [letter, subscript] = name.split('_');
  const rows = matrix
    ? [0, 1, 2, 3].map((row) => formatTogether([0, 4, 8, 12].map((i) => matrix[i + row])))
    : [['Has no finite form while far is ∞.']];
  return html`<table aria-label=${name}>
    <caption><b>${letter}<sub>${subscript}</sub></b> ${meaning}</caption>
    ${rows.map((texts) => dataRow(texts.map((text) => text.replaceAll('-', '−'))))}
  </table>`;
}

export function matrixTables(camera: Camera, size: Size): Markup {
  return html`<div class="camera-matrices">
    ${entriesOf(camera, size).map(table)} ${bendsRays(camera.projection) ? note(BENT) : nothing}
  </div>`;
}
