// All about the pinned pixel, and about the primitive chosen from its history.
import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { html, nothing } from 'lit-html';
import { worldPoint } from '../../controls/pick.ts';
import { watch } from '../reactive.ts';
import * as state from '../state.ts';
import { element, type Markup, showIn } from '../ui/dom.ts';
import { historyTable, isSame, MAX_HISTORY_ROWS, type PrimitiveId } from './history.ts';
import { outlineMark, pinMark } from './marks.ts';
import { createPlots } from './plots.ts';
import { blend, primitiveOf, weightsAt, worldNormal } from './primitive.ts';
import type { Answer } from './prober.ts';
import { cornerValues, primitiveValues, surfaceValues, vertexTable } from './report.ts';
import { createTextureView } from './texture-view.ts';

export function createPinned(
  answer: ReadonlySignal<Answer | undefined>,
  life: AbortSignal,
): () => Markup {
  /** A row that the user chose, which stays while its pixel is pinned and it lies over it. */
  const choice = signal<PrimitiveId & { x: number; y: number }>();
  const standingChoice = computed(() => {
    const [probe, chosen] = [answer.value?.probe, choice.value];
    if (!probe || chosen?.x !== probe.x || chosen.y !== probe.y) return undefined;
    return probe.history.slice(0, MAX_HISTORY_ROWS).find((each) => isSame(each, chosen));
  });
  watch([answer], () => standingChoice.value || (choice.value = undefined), life);

  const described = computed(() => {
    const id = standingChoice.value ?? answer.value?.probe.surface;
    if (!id) return undefined;
    const { probe, frame } = answer.value!;
    const primitive = primitiveOf(frame.scene, id.instance, id.triangle);
    const weights = weightsAt(primitive, probe, frame.camera, frame.size);
    // The GPU retraces the nearest surface alone. Where it has, its numbers count.
    const surface = isSame(id, probe.surface) ? probe.surface : undefined;
    if (surface) {
      weights.correct.at = surface.barycentric;
      weights.affine.at = surface.screenBarycentric;
    }
    return { id, primitive, weights, surface, frame, projection: frame.camera.projection };
  });
  const [texture, plots] = [createTextureView(described, life), createPlots(described, life)];
  const outline = (): Markup =>
    described.value ? outlineMark(described.value.primitive, described.value.frame) : nothing;
  showIn(element('marks'), () => [outline(), pinMark()], life);

  function details(): Markup {
    if (!described.value) return nothing;
    const { id, primitive, weights, surface } = described.value;
    const position = surface ? worldPoint(surface) : blend(primitive.world, weights.correct.at);
    const normal = worldNormal(primitive, weights.correct.at);
    const origin = state.origin.value;
    return [
      html`<div id="probe-primitive" aria-live="polite">
        ${primitiveValues(id, primitive, { position, normal }, origin)}
      </div>`,
      texture(),
      surface
        ? [surfaceValues(surface), plots(), vertexTable(surface, origin)]
        : cornerValues(primitive, origin),
    ];
  }

  return () => {
    if (!answer.value) return nothing;
    const { probe } = answer.value;
    const onChoose = (id: PrimitiveId): void => {
      choice.value = { ...id, x: probe.x, y: probe.y };
    };
    return [historyTable(probe, described.value?.id, onChoose), details()];
  };
}
