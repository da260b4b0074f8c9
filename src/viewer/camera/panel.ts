// The Camera panel: the camera from outside, its numbers, and its matrices.
import './style.css';
import { signal } from '@preact/signals-core';
import { html, nothing } from 'lit-html';
import * as state from '../state.ts';
import type { Tool } from '../ui/tools.ts';
import { createForm } from './form.ts';
import { matrixTables } from './matrix-tables.ts';
import { createOutsideControls } from './outside-controls.ts';

export const start: Tool = (life) => {
  const isUnfolded = signal(true);
  const onToggle = ({ target }: Event): void => {
    isUnfolded.value = (target as HTMLDetailsElement).open;
  };
  const [outside, form] = [createOutsideControls(isUnfolded, life), createForm()];
  return () => {
    const camera = state.camera.value;
    if (!camera) return nothing;
    return html`<div class="camera-panel">
      <details open @toggle=${onToggle}><summary>From outside</summary>${outside(camera)}</details>
      <details open><summary>Projection and pose</summary>${form(camera)}</details>
      <details open><summary>Matrices</summary>${matrixTables(camera, state.size.value)}</details>
    </div>`;
  };
};
