// The controls, the sentence and the legend of one side.
import type { Lighting } from 'rastrum';
import type { PaintedSide } from '../painter.ts';
import { DEFAULT_SIDE, type Side, type ViewName } from '../settings.ts';
import { button, create } from '../ui/dom.ts';
import { type Choice, CHOICE_NAMES, CHOICES, describeSide, VIEWS } from './catalog.ts';
import { LegendDisplay } from './legend.ts';

/** Where a card would cover too much of the picture, it starts folded. */
const SMALL_SCREEN = '(max-width: 720px), (max-height: 520px)';
const NO_COMPARISON =
  'The render pipeline cannot draw through a lens that bends lines, so this is our shaded picture.';

function createViewPicker(label: string): HTMLSelectElement {
  const groups = new Map<string, HTMLOptGroupElement>();
  for (const [view, { group, label }] of Object.entries(VIEWS)) {
    if (!groups.has(group)) groups.set(group, create('optgroup', { label: group }));
    groups.get(group)!.append(new Option(label, view));
  }
  return create('select', { ariaLabel: label }, ...groups.values());
}

export class ViewCard {
  readonly element = create('section', { className: 'panel card' });
  readonly #picker: HTMLSelectElement;
  readonly #sentence = create('p', { className: 'note sentence' });
  readonly #choices = new Map<Choice, HTMLSelectElement>();
  readonly #legend: LegendDisplay;
  readonly #comparison = create('div', { className: 'comparison' });
  /** A shallow depth buffer changes every view, so once chosen it is offered in all of them. */
  #depthBitsUsed = false;

  /** `actions` stand beside the picker. */
  constructor(label: string, actions: HTMLElement[], onChange: (change: Partial<Side>) => void) {
    this.#picker = createViewPicker(label);
    // A range is in the units of one view.
    this.#picker.addEventListener('change', () =>
      onChange({ view: this.#picker.value as ViewName, range: undefined }),
    );
    const choices = CHOICE_NAMES.map((name) => {
      const { label, values } = CHOICES[name];
      const select = create(
        'select',
        {},
        ...values.map(([value, text]) => new Option(text, `${value}`)),
      );
      select.name = name;
      select.addEventListener('change', () =>
        onChange({
          [name]: values[select.selectedIndex][0],
          ...(name === 'depthAs' && { range: undefined }),
        }),
      );
      this.#choices.set(name, select);
      return create('label', {}, create('span', { className: 'note' }, label), select);
    });
    this.#legend = new LegendDisplay((range) => onChange({ range }));

    const fold = button('', () => setFolded(fold.ariaExpanded === 'true'), 'fold');
    fold.ariaLabel = fold.title = 'Explanation and options';
    const setFolded = (folded: boolean): void => {
      fold.ariaExpanded = String(!folded);
      this.element.classList.toggle('folded', folded);
    };
    setFolded(matchMedia(SMALL_SCREEN).matches);
    this.element.append(
      create('div', { className: 'head' }, this.#picker, ...actions, fold),
      this.#sentence,
      create('div', { className: 'choices' }, ...choices),
      this.#legend.element,
      this.#comparison,
    );
  }

  showSide(side: Side, canCompare: boolean, lighting: Lighting): void {
    if (side.view === 'compare' && !canCompare) {
      this.#legend.show(side, undefined);
      this.#comparison.replaceChildren(create('p', { className: 'note' }, NO_COMPARISON));
    }
    this.#picker.value = side.view;
    this.#sentence.textContent = describeSide(side, lighting).sentence;
    this.#depthBitsUsed ||= side.depthBits !== DEFAULT_SIDE.depthBits;
    for (const [name, select] of this.#choices) {
      select.value = String(side[name]);
      const matters = name === 'depthBits' && this.#depthBitsUsed && side.view !== 'compare';
      select.parentElement!.hidden = !matters && !CHOICES[name].views.includes(side.view);
    }
  }

  showResults({ side, legend, comparison }: PaintedSide): void {
    this.#legend.show(side, legend);
    this.#comparison.replaceChildren();
    if (!comparison) return;
    const { thumbnail, verdict, notes } = comparison;
    const { width, height } = thumbnail;
    const image = create('canvas', { width, height });
    Object.assign(image, { role: 'img', ariaLabel: 'The differing pixels' });
    image.getContext('2d')!.putImageData(thumbnail, 0, 0);
    this.#comparison.append(
      image,
      create('p', {}, verdict),
      ...notes.map((note) => create('p', { className: 'note' }, note)),
    );
  }
}
