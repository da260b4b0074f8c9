// The corner that says which way is which: the axis gizmo, the up axis and the grid's switch.
import { html, nothing } from 'lit-html';
import { cameraMatrix, type Matrix } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { bendsRays } from '../camera/lenses.ts';
import * as state from '../state.ts';
import type { Markup } from '../ui/dom.ts';
import { button, inputOf, options, valueOf } from '../ui/widgets.ts';
import { AXES, type Axis, AXIS_NAMES, axisAlong, opposite } from './axes.ts';
import { setUp, viewFrom } from './moves.ts';
import { setWalking } from './walk.ts';

const ARM_CSS_PIXELS = 27;

const labelOf = (axis: Axis): string => axis.toUpperCase().replace('-', '−');
const UP_AXES = AXIS_NAMES.map((axis) => [axis, `${labelOf(axis)} up`] as const);

/** From the side that it looks from already, it goes to the other, whose knob lies hidden behind. */
export function viewAlong(axis: Axis): void {
  const gaze = state.camera.value?.gaze;
  viewFrom(gaze && axisAlong(gaze) === opposite(axis) ? opposite(axis) : axis);
}

function canShowGrid(): boolean {
  const { lens } = state.settings.value;
  return !lens || !bendsRays(lens.projection);
}

export function toggleGrid(): void {
  if (canShowGrid()) state.update({ grid: !state.settings.value.grid });
}

function armWithKnob(axis: Axis, toCamera: Matrix): Markup {
  const [x, y, z] = vec3d.scale(vec3d.transformMat4(AXES[axis], toCamera), ARM_CSS_PIXELS);
  const isPositive = axis.length === 1;
  const className = `axis-${axis.at(-1)} ${isPositive ? 'positive' : 'negative'}`;
  const label = `Look from ${isPositive ? '+' : ''}${labelOf(axis)}`;
  return html`
    <span class=${className} .style="width: ${Math.hypot(x, y)}px; rotate: ${Math.atan2(-y, x)}rad">
    </span>
    <button type="button" class=${className} title=${label} aria-label=${label}
      .style="translate: ${x}px ${-y}px; z-index: ${Math.round(z) + ARM_CSS_PIXELS}"
      @click=${() => viewAlong(axis)}>${isPositive ? labelOf(axis) : ''}</button>`;
}

let choosesByPointer = false;

function onUpAxis(event: Event): void {
  // With the focus, the menu would take X, Y and Z for its own entries.
  if (choosesByPointer) inputOf(event).blur();
  setUp(valueOf(event) as Axis);
}

export function compass(): Markup {
  const [camera, up, walking] = [state.camera.value, state.up.value, state.walking.value];
  if (!camera) return nothing;
  const { pose, grid = false } = state.settings.value;
  const toCamera = cameraMatrix([0, 0, 0], camera.gaze, camera.up);
  // A camera may have an up vector of its own.
  const chosen = !pose || axisAlong(pose.up) === up ? up : undefined;
  return html`<nav id="compass" class="needs-gpu" aria-label="Orientation">
    <div id="gizmo">${AXIS_NAMES.map((axis) => armWithKnob(axis, toCamera))}</div>
    <div class="panel">
      <select id="up" aria-label="Up axis" title="The axis that points up" @change=${onUpAxis}
        @pointerdown=${() => (choosesByPointer = true)} @blur=${() => (choosesByPointer = false)}>
        ${options(UP_AXES, chosen, 'Up…')}
      </select>
      ${button('Grid', toggleGrid, {
        id: 'grid',
        class: '',
        title: 'A grid under the model (G)',
        pressed: grid,
        disabled: !canShowGrid(),
      })}
      ${button('Walk', () => setWalking(!walking), {
        id: 'walk',
        class: '',
        title: 'Walk with W, A, S and D (W)',
        pressed: walking,
      })}
    </div>
  </nav>`;
}
