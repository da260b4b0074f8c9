// All about the pinned pixel, and about the primitive chosen from its history.
import { worldPoint } from '../pick.ts';
import { create } from '../ui/dom.ts';
import { showError } from '../ui/status.ts';
import { historyTable, isSame, MAX_HISTORY_ROWS, type PrimitiveId } from './history.ts';
import type { Marks } from './marks.ts';
import { Plots } from './plots.ts';
import { blend, primitiveOf, weightsAt, worldNormal } from './primitive.ts';
import type { Answer } from './prober.ts';
import { cornerValues, primitiveValues, surfaceValues, vertexTable } from './report.ts';
import { TextureView } from './texture-view.ts';

export class Pinned {
  readonly #history = create('div', {});
  readonly #primitive = create('div', { id: 'probe-primitive', ariaLive: 'polite' });
  readonly #texture = new TextureView();
  readonly #values = create('div', {});
  readonly #plots = new Plots();
  readonly #vertices = create('div', {});
  readonly #details = create(
    'div',
    {},
    this.#primitive,
    this.#texture.element,
    this.#values,
    this.#plots.element,
    this.#vertices,
  );
  readonly element = create('div', {}, this.#history, this.#details);
  readonly #marks: Marks;
  /** A row that the user chose, which stays while its pixel is pinned and it lies over it. */
  #choice?: { id: PrimitiveId; x: number; y: number };

  constructor(marks: Marks) {
    this.#marks = marks;
  }

  show(answer: Answer): void {
    const { x, y, history, surface } = answer.probe;
    const choice = this.#choice;
    const stays =
      choice?.x === x &&
      choice.y === y &&
      history.slice(0, MAX_HISTORY_ROWS).some((each) => isSame(each, choice.id));
    if (!stays) this.#choice = undefined;
    const chosen = this.#choice?.id ?? surface;
    const onChoose = (id: PrimitiveId): void => {
      this.#choice = { id, x, y };
      this.#describe(answer, id);
    };
    // A new frame must not take the keyboard out of the list.
    const hadFocus = this.#history.contains(document.activeElement);
    this.#history.replaceChildren(...historyTable(answer.probe, chosen, onChoose));
    if (hadFocus) this.#history.querySelector<HTMLElement>(':checked')?.focus();
    this.#details.hidden = !chosen;
    if (chosen) this.#describe(answer, chosen);
    else this.#marks.hideOutline();
  }

  forgetChoice(): void {
    this.#choice = undefined;
  }

  destroy(): void {
    this.#plots.destroy();
    this.#texture.release();
  }

  #describe({ probe, frame, origin }: Answer, id: PrimitiveId): void {
    const primitive = primitiveOf(frame.scene, id.instance, id.triangle);
    const weights = weightsAt(primitive, probe, frame.camera, frame.size);
    // The GPU retraces the nearest surface alone. Where it has, its numbers count.
    const surface = isSame(id, probe.surface) ? probe.surface : undefined;
    if (surface) {
      weights.correct.at = surface.barycentric;
      weights.affine.at = surface.screenBarycentric;
    }
    const position = surface ? worldPoint(surface) : blend(primitive.world, weights.correct.at);
    const normal = worldNormal(primitive, weights.correct.at);
    this.#details.hidden = false;
    this.#marks.showOutline(primitive, frame);
    this.#primitive.replaceChildren(
      ...primitiveValues(id, primitive, { position, normal }, origin),
    );
    this.#texture
      .show(primitive, weights)
      .catch((error: unknown) => showError('The texture could not be shown', error));
    this.#values.replaceChildren(...(surface ? surfaceValues(surface) : []));
    this.#vertices.replaceChildren(
      ...(surface ? vertexTable(surface, origin) : cornerValues(primitive, origin)),
    );
    this.#plots.element.hidden = !surface;
    if (surface) this.#plots.show(surface, frame.camera.projection);
  }
}
