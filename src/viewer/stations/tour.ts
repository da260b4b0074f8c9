// Goes to a station, from one to the next, and back to where the user was.
import { isLens } from '../camera/lenses.ts';
import { boundsOf, corners } from '../../scene/bounds.ts';
import { adopt, framed, type Viewpoint } from '../navigation/viewpoint.ts';
import type { Viewer } from '../viewer.ts';
import { prepareVisit } from './photograph.ts';
import type { Station } from './types.ts';

const NONE: Station[] = [];

export class Tour {
  readonly #viewer: Viewer;
  /** Tens of megabytes each, so they are closed as soon as no frame needs them. */
  readonly #decoded = new Set<ImageBitmap>();
  #known = NONE;
  #before: Viewpoint = {};
  /** The last one asked for, from which a step goes on. */
  #index?: number;
  #requests = 0;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
    viewer.changed.subscribe(() => this.#followSurvey());
    viewer.painted.subscribe(() => {
      const needed = [viewer.settings, viewer.frame!.settings].map((s) => s.visit?.photograph);
      for (const photograph of this.#decoded) {
        if (needed.includes(photograph)) continue;
        photograph.close();
        this.#decoded.delete(photograph);
      }
    });
  }

  get stations(): Station[] {
    return this.#viewer.content?.survey?.stations ?? NONE;
  }

  async lookThrough(index: number): Promise<void> {
    const viewer = this.#viewer;
    const request = ++this.#requests;
    this.#index = index;
    const visit = await prepareVisit(this.stations[index]);
    if (request !== this.#requests) return visit.photograph?.close();
    if (visit.photograph) this.#decoded.add(visit.photograph);
    const { settings } = viewer;
    if (!settings.visit) this.#before = { pose: settings.pose, lens: settings.lens };
    const { camera, width, height } = visit.station;
    const { pose, lens } = adopt(camera, {}, { ...viewer.surroundings!, size: { width, height } });
    // A calibration has no planes of its own, and a saved camera does.
    const automaticPlanes = isLens(camera.projection) && camera.projection.far === Infinity;
    viewer.update({ pose, lens: { ...lens!, automaticPlanes }, visit });
  }

  step(by: 1 | -1): void {
    const count = this.stations.length;
    const from = this.#index ?? (by > 0 ? -1 : 0);
    if (count > 0) void this.lookThrough((from + by + count) % count);
  }

  leave({ pose, lens }: Viewpoint = this.#before): void {
    this.#requests++;
    this.#viewer.update({ pose, lens, visit: undefined });
  }

  /** Backs away until the model and every station are in sight. */
  showAll(): void {
    const around = this.#viewer.surroundings!;
    const { subject, direction } = around.exhibit;
    const eyes = this.stations.flatMap(({ camera }) => [...camera.eye]);
    const all = boundsOf([...corners(subject).flat(), ...eyes])!;
    const size = { width: innerWidth, height: innerHeight };
    this.leave({ pose: framed(all, direction, { ...around, size }) });
  }

  /** Photographs that arrive during a visit are shown at once, and other cameras end it. */
  #followSurvey(): void {
    if (this.stations === this.#known) return;
    this.#known = this.stations;
    this.#index = undefined;
    this.#requests++;
    const { visit } = this.#viewer.settings;
    if (!visit) return;
    const index = this.stations.findIndex(({ camera }) => camera === visit.station.camera);
    if (index < 0) this.leave();
    else void this.lookThrough(index);
  }
}
