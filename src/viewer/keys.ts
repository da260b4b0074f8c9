// The table of the page's keys. A key goes to the first row that takes it.
import { ARROWS } from '../controls/gestures.ts';
import type { Axis } from './navigation/axes.ts';
import { toggleGrid, viewAlong } from './navigation/compass.ts';
import { steer } from './navigation/controls.ts';
import { frameModel } from './navigation/moves.ts';
import { letGo, noteModifiers, setWalking, stride, STRIDES } from './navigation/walk.ts';
import { leaveCamera, stepCamera } from './photographs/look-through.ts';
import { movePin, pinCentre, unpin } from './probe/pointer.ts';
import { canvas } from './stage.ts';
import * as state from './state.ts';
import { element } from './ui/dom.ts';
import { closeTool, toggleTool, TOOL_NAMES, TOOLS } from './ui/tools.ts';
import { stepView, toggleAffine, toggleSplit } from './views/sides.ts';

interface Row {
  /** Values of `key`, with letters in lower case, or values of `code`. */
  keys: string[];
  when?(event: KeyboardEvent): unknown;
  run(event: KeyboardEvent): unknown;
  /** Selects the controls that have no use for these keys, and so pass them on. */
  passedOnBy?: string;
}

/** While one of these has the focus, the keys are its own. */
const CONTROLS = 'input, select, textarea, [role=slider]';
/** These have the focus while an alignment is checked. */
const CAMERA_CONTROLS = '#cameras select, #divider';

const once = ({ repeat }: KeyboardEvent): boolean => !repeat;
/** Escape closes an open help, which the browser sees to. */
const helpIsClosed = (): boolean => !element('help').matches(':popover-open');

function measureAtCentre(): void {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  state.measurement.value!.add(left + width / 2, top + height / 2);
}

const KEYS: Row[] = [
  // Escape ends one thing at a time, the innermost first.
  { keys: ['Escape'], when: () => state.walking.value, run: () => setWalking(false) },
  { keys: ['Escape'], when: () => state.probing.value && state.pin.value, run: unpin },
  {
    keys: ['Escape'],
    when: () => state.measurement.value,
    run: () => state.measurement.value!.end(),
  },
  { keys: ['Escape'], when: () => state.tool.value && helpIsClosed(), run: closeTool },
  {
    keys: ['Escape'],
    when: () => state.through.value && !state.tool.value && helpIsClosed(),
    run: () => leaveCamera(),
    passedOnBy: CAMERA_CONTROLS,
  },

  // A walk takes A, S and E from the shortcuts below, and a pin the arrows from the camera.
  { keys: Object.keys(STRIDES), when: () => state.walking.value, run: stride },
  { keys: ['w'], run: stride },
  { keys: Object.keys(ARROWS), when: () => state.probing.value && state.pin.value, run: movePin },
  {
    keys: ['Enter'],
    when: ({ target }) => state.probing.value && (target === canvas || target === document.body),
    run: pinCentre,
  },
  {
    keys: ['Enter'],
    when: ({ target }) => state.measurement.value && target === canvas,
    run: measureAtCentre,
  },

  { keys: [...Object.keys(ARROWS), '+', '=', '-'], run: steer },
  { keys: ['f'], run: frameModel },
  { keys: ['x', 'y', 'z'], when: once, run: ({ key }) => viewAlong(key.toLowerCase() as Axis) },
  { keys: ['g'], when: once, run: toggleGrid },
  { keys: [','], run: () => stepCamera(-1), passedOnBy: CAMERA_CONTROLS },
  { keys: ['.'], run: () => stepCamera(1), passedOnBy: CAMERA_CONTROLS },
  { keys: ['['], run: () => stepView(-1) },
  { keys: [']'], run: () => stepView(1) },
  { keys: ['s'], run: toggleSplit },
  { keys: ['a'], run: toggleAffine },
  ...TOOL_NAMES.map((name) => ({ keys: [TOOLS[name].key], run: () => toggleTool(name) })),
];

function onKeyDown(event: KeyboardEvent): void {
  noteModifiers(event);
  // The browser keeps its shortcuts, and a dialog all keys.
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (document.querySelector('dialog[open]')) return;
  const control = event.target instanceof Element && event.target.closest(CONTROLS);
  // A browser's autofill sends events that name no key.
  const key = event.key?.length === 1 ? event.key.toLowerCase() : event.key;
  const row = KEYS.find(
    ({ keys, when = () => true, passedOnBy }) =>
      (keys.includes(key) || keys.includes(event.code)) &&
      (!control || (passedOnBy && control.matches(passedOnBy))) &&
      when(event),
  );
  if (!row) return;
  event.preventDefault();
  row.run(event);
}

export function bindKeys(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('keyup', letGo);
  addEventListener('blur', () => letGo());
}
