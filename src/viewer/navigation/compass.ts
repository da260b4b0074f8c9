// The corner that says which way is which: the axis gizmo, the up axis and the grid's switch.
import { cameraMatrix } from 'rastrum';
import { vec3d } from 'wgpu-matrix';
import { bendsRays } from '../camera/lenses.ts';
import { button, create, element, isForPicture } from '../ui/dom.ts';
import type { Viewer } from '../viewer.ts';
import { AXES, type Axis, AXIS_NAMES, axisAlong, opposite } from './axes.ts';
import { setUp, viewFrom } from './moves.ts';

const ARM_CSS_PIXELS = 27;

const labelOf = (axis: Axis): string => axis.toUpperCase().replace('-', '−');

/** From the side that it looks from already, it goes to the other, whose knob lies hidden behind. */
function viewAlong(viewer: Viewer, axis: Axis): void {
  const gaze = viewer.camera?.gaze;
  viewFrom(viewer, gaze && axisAlong(gaze) === opposite(axis) ? opposite(axis) : axis);
}

function bindGizmo(viewer: Viewer): void {
  const parts = AXIS_NAMES.map((axis) => {
    const isPositive = axis.length === 1;
    const className = `axis-${axis.at(-1)} ${isPositive ? 'positive' : 'negative'}`;
    const knob = button(isPositive ? labelOf(axis) : '', () => viewAlong(viewer, axis), className);
    knob.ariaLabel = knob.title = `Look from ${isPositive ? '+' : ''}${labelOf(axis)}`;
    return { axis, knob, arm: create('span', { className }) };
  });
  element('gizmo').append(...parts.flatMap(({ arm, knob }) => [arm, knob]));
  viewer.changed.subscribe(() => {
    const { camera } = viewer;
    if (!camera) return;
    element('compass').hidden = false;
    const toCamera = cameraMatrix([0, 0, 0], camera.gaze, camera.up);
    for (const { axis, knob, arm } of parts) {
      const [x, y, z] = vec3d.scale(vec3d.transformMat4(AXES[axis], toCamera), ARM_CSS_PIXELS);
      knob.style.translate = `${x}px ${-y}px`;
      knob.style.zIndex = String(Math.round(z) + ARM_CSS_PIXELS);
      arm.style.width = `${Math.hypot(x, y)}px`;
      arm.style.rotate = `${Math.atan2(-y, x)}rad`;
    }
  });
}

export function bindCompass(viewer: Viewer): void {
  const [up, grid] = [element<HTMLSelectElement>('up'), element<HTMLButtonElement>('grid')];
  const toggleGrid = (): void => viewer.update({ grid: !viewer.settings.grid });
  bindGizmo(viewer);
  up.append(
    ...AXIS_NAMES.map((value) => create('option', { value }, `${labelOf(value)} up`)),
    // For a camera with an up vector of its own.
    create('option', { value: '', hidden: true }, 'Up…'),
  );
  up.value = viewer.up;
  let byPointer = false;
  up.addEventListener('pointerdown', () => (byPointer = true));
  up.addEventListener('blur', () => (byPointer = false));
  up.addEventListener('change', () => {
    // With the focus, the menu would take X, Y and Z for its own entries.
    if (byPointer) up.blur();
    setUp(viewer, up.value as Axis);
  });
  grid.addEventListener('click', toggleGrid);
  viewer.changed.subscribe(() => {
    const { pose, lens } = viewer.settings;
    const value = !pose || axisAlong(pose.up) === viewer.up ? viewer.up : '';
    if (up.value !== value) up.value = value;
    grid.ariaPressed = String(viewer.settings.grid === true);
    grid.disabled = lens !== undefined && bendsRays(lens.projection);
  });
  addEventListener('keydown', (event) => {
    if (!isForPicture(event) || event.repeat) return;
    const key = event.key.toLowerCase();
    if (key === 'g') grid.click();
    else if (key === 'x' || key === 'y' || key === 'z') viewAlong(viewer, key);
  });
}
