// The Camera panel: the camera from outside, its numbers, and its matrices.
import './style.css';
import { html, nothing } from 'lit-html';
import * as state from '../state.ts';
import type { Tool } from '../ui/tools.ts';
import { createForm } from './form.ts';
import { matrixTables } from './matrix-tables.ts';
import { createOutsideControls } from './outside-controls.ts';

export const start: Tool = (life) => {
  const [outside, form] = [createOutsideControls(life), createForm()];
  return () => {
    const camera = state.camera.value;
    if (!camera) return nothing;
    return html`<div class="camera-panel">
      ${outside(camera)}
      <details open><summary>Projection and pose</summary>${form(camera)}</details>
      <details open><summary>Matrices</summary>${matrixTables(camera, state.size.value)}</details>
    </div>`;
  };
};
