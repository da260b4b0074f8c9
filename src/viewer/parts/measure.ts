// Takes two clicks on the model, and gives the distance between them.
import { isLoss } from '../gpu.ts';
import { button, create, isForPicture } from '../ui/dom.ts';
import { showError } from '../ui/status.ts';
import type { Viewer } from '../viewer.ts';
import { pickPoint } from './picking.ts';
import { Ruler } from './ruler.ts';
import { formatLengths } from './summary.ts';

/** A press that moves further is a drag. */
const MAX_CLICK_CSS_PIXELS = 5;
const PROMPTS = ['Click a point of the model.', 'Click the second point.'];

/** Calls `onPick` with a place in the window for each click, and for Enter with the middle. */
function bindPicks(
  canvas: HTMLCanvasElement,
  onPick: (clientX: number, clientY: number) => void,
  signal: AbortSignal,
): void {
  // Before the camera's own listeners, which leave alone what has been prevented.
  const options = { signal, capture: true };
  let press: PointerEvent | undefined;
  const onDown = (event: PointerEvent): void => {
    press = event.isPrimary && event.button === 0 ? event : undefined;
  };
  const onMove = ({ x, y }: PointerEvent): void => {
    if (press && Math.hypot(x - press.x, y - press.y) > MAX_CLICK_CSS_PIXELS) press = undefined;
  };
  const onUp = (): void => {
    if (press) onPick(press.clientX, press.clientY);
    press = undefined;
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !isForPicture(event)) return;
    const { left, top, width, height } = canvas.getBoundingClientRect();
    onPick(left + width / 2, top + height / 2);
  };
  canvas.addEventListener('pointerdown', onDown, options);
  canvas.addEventListener('pointermove', onMove, options);
  canvas.addEventListener('pointerup', onUp, options);
  canvas.addEventListener('keydown', onKey, options);
  canvas.addEventListener('dblclick', (event) => event.preventDefault(), options);
}

/** `unit` follows each length. `stop` takes the measurement off the picture. */
export function createMeasure(
  viewer: Viewer,
  unit: string,
): { element: HTMLElement; stop(): void } {
  const { canvas } = viewer;
  const ruler = new Ruler(viewer);
  const result = create('p', { id: 'measurement', role: 'status' });
  const toggle = button('Measure', () => (measuring ? stop() : start()));
  toggle.title = 'The distance between two points';
  let measuring: AbortController | undefined;
  let points: number[][] = [];
  let distance = '';
  /** Clicks count in their order, however long each takes to answer. */
  let picked = Promise.resolve();

  function show(note = measuring ? PROMPTS[points.length] : ''): void {
    toggle.ariaPressed = String(measuring !== undefined);
    if (points.length === 2) {
      const differences = points[1].map((to, k) => to - points[0][k]);
      const [length, ...along] = formatLengths([Math.hypot(...differences), ...differences]);
      distance = length + unit;
      const axes = along.map((value, k) => `Δ${'xyz'[k]}\u00a0${value}`).join(', ');
      result.replaceChildren(
        create('strong', {}, distance),
        ' ',
        create('span', { className: 'note' }, axes),
      );
    } else result.replaceChildren(create('span', { className: 'note' }, note));
    ruler.draw(points, distance);
  }

  async function add(clientX: number, clientY: number, signal: AbortSignal): Promise<void> {
    try {
      if (signal.aborted || !viewer.frame) return;
      const point = await pickPoint(viewer, clientX, clientY);
      if (signal.aborted) return;
      if (point) points = points.length === 1 ? [points[0], point] : [point];
      show(point ? undefined : `Nothing is there. ${PROMPTS[points.length % 2]}`);
    } catch (error) {
      if (!isLoss(error) && !signal.aborted) showError('The point could not be picked', error);
    }
  }

  function start(): void {
    const { signal } = (measuring = new AbortController());
    bindPicks(canvas, (x, y) => (picked = picked.then(() => add(x, y, signal))), signal);
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !isForPicture(event)) return;
      event.preventDefault();
      stop();
    };
    addEventListener('keydown', onKey, { signal, capture: true });
    const unsubscribe = viewer.painted.subscribe(() => ruler.draw(points, distance));
    // With this class, a click on a camera's frustum is ours too.
    canvas.classList.add('probing');
    canvas.focus({ preventScroll: true });
    signal.addEventListener('abort', () => {
      unsubscribe();
      canvas.classList.remove('probing');
    });
    show();
  }

  function stop(): void {
    measuring?.abort();
    measuring = undefined;
    points = [];
    show();
  }

  show();
  return { element: create('div', { className: 'parts-measure' }, toggle, result), stop };
}
