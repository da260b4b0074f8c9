// The probe's two live plots.
import type { ProbedSurface, Projection } from 'rastrum';
import { bendsRays, seesAround } from '../camera/lenses.ts';
import { create } from '../ui/dom.ts';
import { formatValue } from '../ui/numbers.ts';
import { depthCurve, edgesOf, lambdaCurve, steepestEdge } from './curves.ts';
import { Plot } from './plot.ts';

export class Plots {
  readonly #lambda = new Plot('s, on the surface', 't, on the screen');
  readonly #depth = new Plot('z, from the far plane to the near plane', 'zₛ');
  readonly #edge = create('select', { ariaLabel: 'Edge' });
  readonly element = create(
    'div',
    {},
    create('h3', { className: 'with-control' }, 't = λ(s) along an edge', this.#edge),
    this.#lambda.element,
    create('h3', {}, 'zₛ against z'),
    this.#depth.element,
  );
  #surface?: ProbedSurface;
  #bent = false;

  constructor() {
    this.#edge.addEventListener('change', () => this.#showLambda(this.#surface!));
  }

  show(surface: ProbedSurface, projection: Projection): void {
    // The chosen edge stays while the pin is on the same triangle.
    if (
      surface.triangle !== this.#surface?.triangle ||
      surface.instance !== this.#surface.instance
    ) {
      const options = edgesOf(surface).map(([from, to]) => new Option(`v${from} to v${to}`));
      this.#edge.replaceChildren(...options);
      this.#edge.hidden = options.length === 0;
      this.#edge.selectedIndex = steepestEdge(surface);
    }
    this.#surface = surface;
    this.#bent = bendsRays(projection);
    this.#showLambda(surface);
    const curve = depthCurve(surface, projection);
    const scale = curve?.logFrom === undefined ? '' : ' The z axis is logarithmic.';
    this.#depth.show(
      curve,
      curve
        ? `The dot is this pixel, and the dashed line is zₛ = z.${scale} Where the curve is flat, the depth buffer tells little apart.`
        : seesAround(projection)
          ? 'This lens measures depth along the nearest of six half-axes, so zₛ is no function of z.'
          : 'There is no zₛ with an infinite far plane or a matrix of your own.',
    );
  }

  destroy(): void {
    this.#lambda.destroy();
    this.#depth.destroy();
  }

  #showLambda(surface: ProbedSurface): void {
    const edge = edgesOf(surface)[this.#edge.selectedIndex];
    if (!edge) return this.#lambda.show(undefined, 'A point has no edge.');
    const curve = lambdaCurve(surface, edge);
    if (!curve) {
      return this.#lambda.show(undefined, 'This edge reaches behind the eye, so t has no end.');
    }
    const [s, t] = curve.mark.map((value) => formatValue(value, 3));
    const caption = `The dot is this pixel, carried onto the edge: s = ${s}, t = ${t}. Affine interpolation assumes the dashed line.`;
    const plane = ' The lens bends the edge, so t is measured on the flat plane behind this pixel.';
    this.#lambda.show(curve, this.#bent ? caption + plane : caption);
  }
}
