// The probe's two live plots.
import { computed, type ReadonlySignal, signal } from '@preact/signals-core';
import { html } from 'lit-html';
import type { ProbedSurface, Projection } from 'rastrum';
import { bendsRays, seesAround } from '../camera/lenses.ts';
import type { Markup } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import { options, valueOf } from '../ui/widgets.ts';
import { depthCurve, edgesOf, lambdaCurve, steepestEdge } from './curves.ts';
import { isSame, type PrimitiveId } from './history.ts';
import { createPlot, type Plotted } from './plot.ts';

function lambdaPlot(surface: ProbedSurface, projection: Projection, edgeIndex: number): Plotted {
  const edge = edgesOf(surface)[edgeIndex];
  if (!edge) return { caption: 'A point has no edge.' };
  const curve = lambdaCurve(surface, edge);
  if (!curve) return { caption: 'This edge reaches behind the eye, so t has no end.' };
  const [s, t] = curve.mark.map((value) => formatValue(value, 3));
  const caption = `The dot is this pixel, carried onto the edge: s = ${s}, t = ${t}. Affine interpolation assumes the dashed line.`;
  const plane = ' The lens bends the edge, so t is measured on the flat plane behind this pixel.';
  return { curve, caption: bendsRays(projection) ? caption + plane : caption };
}

function depthPlot(surface: ProbedSurface, projection: Projection): Plotted {
  const curve = depthCurve(surface, projection);
  const scale = curve?.logFrom === undefined ? '' : ' The z axis is logarithmic.';
  const caption = curve
    ? `The dot is this pixel, and the dashed line is zₛ = z.${scale} Where the curve is flat, the depth buffer tells little apart.`
    : seesAround(projection)
      ? 'This lens measures depth along the nearest of six half-axes, so zₛ is no function of z.'
      : 'There is no zₛ with an infinite far plane or a matrix of your own.';
  return { curve, caption };
}

/** The function that it gives is for while there is a surface. */
export function createPlots(
  probed: ReadonlySignal<{ surface?: ProbedSurface; projection: Projection } | undefined>,
  life: AbortSignal,
): () => Markup {
  /** The chosen edge stays while the pin is on the same triangle. */
  const choice = signal<{ of: PrimitiveId; index: number }>();
  const edgeOf = (surface: ProbedSurface): number =>
    isSame(surface, choice.value?.of) ? choice.value!.index : steepestEdge(surface);
  const plotted = (
    plot: (surface: ProbedSurface, projection: Projection, edgeIndex: number) => Plotted,
  ): ReadonlySignal<Plotted> =>
    computed(() => {
      const { surface, projection } = probed.value ?? {};
      return surface ? plot(surface, projection!, edgeOf(surface)) : { caption: '' };
    });
  const lambda = createPlot('s, on the surface', 't, on the screen', plotted(lambdaPlot), life);
  const zLabel = 'z, from the far plane to the near plane';
  const depth = createPlot(zLabel, 'zₛ', plotted(depthPlot), life);

  return () => {
    const surface = probed.value!.surface!;
    const edges = edgesOf(surface).map(([from, to], i) => [i, `v${from} to v${to}`] as const);
    const onChange = (event: Event): void => {
      choice.value = { of: surface, index: Number(valueOf(event)) };
    };
    return html`
      <h3 class="with-control">t = λ(s) along an edge
        <select aria-label="Edge" ?hidden=${edges.length === 0} @change=${onChange}>
          ${options(edges, edgeOf(surface))}
        </select>
      </h3>
      ${lambda()}
      <h3>zₛ against z</h3>
      ${depth()}`;
  };
}
