import { create } from '../ui/dom.ts';
import { createForm } from './form.ts';
import { type CameraHost, type Part, type Shot, shotOf } from './host.ts';
import { createMatrixTables } from './matrix-tables.ts';
import { createOutsideControls } from './outside-controls.ts';
import './style.css';

export type { CameraHost } from './host.ts';

/** A folded section does no work. */
function createSection(host: CameraHost, title: string, parts: Part[]): Part {
  const children = parts.map((part) => part.element);
  const element = create('details', { open: true }, create('summary', {}, title), ...children);
  const show = (shot?: Shot): void => {
    if (shot && element.open) for (const part of parts) part.show(shot);
  };
  element.addEventListener('toggle', () => show(shotOf(host)));
  return { element, show };
}

/** Fills `container`. Gives the function that empties it and frees the panel's GPU memory. */
export function mountCameraPanel(container: HTMLElement, host: CameraHost): () => void {
  const outside = createOutsideControls(host);
  const sections = [
    createSection(host, 'From outside', [outside]),
    createSection(host, 'Projection and pose', createForm(host)),
    createSection(host, 'Matrices', [createMatrixTables()]),
  ];
  const root = create('div', { className: 'camera-panel' }, ...sections.map((s) => s.element));
  container.append(root);

  let last: unknown[] = [];
  const refresh = (): void => {
    const shot = shotOf(host);
    root.hidden = !shot;
    // The host also tells of changes that leave the camera as it is, such as another view.
    const numbers = JSON.stringify([shot?.camera, shot?.size]);
    const state = [numbers, shot?.exhibit, host.automaticPlanes, host.rasterizer];
    if (!shot || state.every((value, i) => value === last[i])) return;
    last = state;
    for (const section of sections) section.show(shot);
  };
  const unsubscribe = host.subscribe(refresh);
  refresh();

  return () => {
    unsubscribe();
    outside.destroy();
    root.remove();
  };
}
