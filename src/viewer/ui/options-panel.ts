import { hasNoWinding } from '../exhibit.ts';
import type { Opener } from '../opener.ts';
import { WIDTH_RANGE_CSS_PIXELS } from '../settings.ts';
import type { Viewer } from '../viewer.ts';
import { create } from './dom.ts';
import { checkbox, type Option } from './option-rows.ts';

const [MIN_WIDTH, MAX_WIDTH] = WIDTH_RANGE_CSS_PIXELS;

function widthField(label: string, name: 'lineWidth' | 'pointSize', viewer: Viewer): Option {
  const limits = { min: `${MIN_WIDTH}`, max: `${MAX_WIDTH}`, step: 'any', required: true };
  const input = create('input', { type: 'number', ...limits });
  const problem = create('p', { className: 'invalid', role: 'status' });
  input.addEventListener('input', () => {
    const { valid } = input.validity;
    problem.textContent = valid ? '' : `Give a number from ${MIN_WIDTH} to ${MAX_WIDTH}.`;
    if (valid) viewer.update({ [name]: input.valueAsNumber });
  });
  const refresh = (): void => {
    if (input === document.activeElement) return;
    input.valueAsNumber = viewer.settings[name];
    problem.textContent = '';
  };
  return {
    row: create('div', { className: 'option' }, create('label', {}, label, input), problem),
    refresh,
  };
}

export function mountOptions(container: HTMLElement, viewer: Viewer, opener: Opener): () => void {
  const sides = checkbox(
    'Two-sided',
    'OBJ, PLY, STL and Draco files do not say which side is the front. Off, back faces are culled.',
    () => viewer.settings.twoSided,
    (twoSided) => opener.changeMaterials({ twoSided }),
  );
  const options = [
    checkbox(
      'Anti-aliasing',
      'Four samples a pixel once the camera is at rest, but not while you probe or compare.',
      () => viewer.settings.samples > 1,
      (on) => viewer.update({ samples: on ? 4 : 1 }),
    ),
    checkbox(
      'Anisotropic filtering',
      'Up to 16 texture samples along a slanted surface, which keeps it sharp.',
      () => viewer.settings.anisotropic,
      (anisotropic) => opener.changeMaterials({ anisotropic }),
    ),
    sides,
    widthField('Line width (CSS pixels)', 'lineWidth', viewer),
    widthField('Point size (CSS pixels)', 'pointSize', viewer),
  ];
  const refresh = (): void => {
    for (const option of options) option.refresh();
    sides.row.hidden = !viewer.content || !hasNoWinding(viewer.content);
  };
  container.append(...options.map(({ row }) => row));
  refresh();
  return viewer.changed.subscribe(refresh);
}
