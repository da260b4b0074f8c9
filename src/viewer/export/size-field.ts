// The size at which files are saved.

import type { Size } from '../canvas.ts';
import { ownAspect } from '../settings.ts';
import { create } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';

const MAX_SIDE_PIXELS = 8192;
const PRESETS = {
  shown: 'As shown',
  twice: 'Twice as large',
  own: 'The camera’s own',
  hd: 'Full HD',
  uhd: '4K',
  custom: 'Custom',
};
type Preset = keyof typeof PRESETS;

export class SizeField {
  readonly #preset = create(
    'select',
    { ariaLabel: 'Size' },
    ...Object.entries(PRESETS).map(([value, label]) => new Option(label, value)),
  );
  readonly #sides = ['Width', 'Height'].map((ariaLabel) =>
    create('input', { type: 'number', min: '1', max: String(MAX_SIDE_PIXELS), ariaLabel }),
  );
  readonly #message = create('p', { className: 'invalid' });
  readonly element = create(
    'div',
    {},
    create('div', { className: 'save-size' }, this.#preset, this.#sides[0], '×', this.#sides[1]),
    this.#message,
  );
  readonly #viewer: Viewer;
  /** The side that was typed last, which the other follows if the camera has a shape of its own. */
  #leading = 0;

  constructor(viewer: Viewer, onChange: () => void) {
    this.#viewer = viewer;
    this.#preset.addEventListener('change', onChange);
    this.#sides.forEach((input, i) =>
      input.addEventListener('input', () => {
        this.#preset.value = 'custom';
        this.#leading = i;
        onChange();
      }),
    );
  }

  get fault(): string | undefined {
    const valid = this.#sides.every(({ value, validity }) => value !== '' && validity.valid);
    if (valid || this.#preset.value === 'shown') return undefined;
    return `The width and the height must be whole numbers from 1 to ${MAX_SIDE_PIXELS}.`;
  }

  /** Nothing for the size that is shown. Throws the fault, if there is one. */
  read(): Size | undefined {
    if (this.fault) throw new Error(this.fault);
    const [width, height] = this.#sides.map(({ valueAsNumber }) => valueAsNumber);
    return this.#preset.value === 'shown' ? undefined : { width, height };
  }

  refresh(): void {
    const { settings, size } = this.#viewer;
    const projection = settings.lens?.projection;
    const own =
      settings.visit?.station ?? (projection && 'fx' in projection ? projection : undefined);
    this.#preset.querySelector<HTMLElement>('[value=own]')!.hidden = !own;
    if (!own && this.#preset.value === 'own') this.#preset.value = 'shown';

    // Such a camera would be stretched by a frame of another shape.
    const aspect =
      ownAspect(settings) ?? (projection?.kind === 'matrix' ? size.width / size.height : undefined);
    const shaped = ([width, height]: number[], leading = 0): number[] => {
      if (!aspect) return [width, height];
      return leading === 0 ? [width, width / aspect] : [height * aspect, height];
    };
    const typed = this.#sides.map(({ valueAsNumber }) => valueAsNumber);
    const sizes: Record<Preset, number[]> = {
      shown: [size.width, size.height],
      twice: [2 * size.width, 2 * size.height],
      own: own ? [own.width, own.height] : [],
      hd: shaped([1920, 1080], 1),
      uhd: shaped([3840, 2160], 1),
      custom: shaped(typed, this.#leading),
    };
    sizes[this.#preset.value as Preset].forEach((side, i) => {
      if (side === typed[i] || Number.isNaN(side)) return;
      this.#sides[i].valueAsNumber = Math.max(Math.round(side), 1);
    });
    this.#message.textContent = this.fault ?? '';
  }
}
