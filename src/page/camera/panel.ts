import type { CameraHost } from './host.ts';

export type { CameraHost } from './host.ts';

/** Fills `container`. Gives the function that empties it and frees the panel's GPU memory. */
export function mountCameraPanel(container: HTMLElement, host: CameraHost): () => void {
  const stop = host.subscribe(() => (container.textContent = host.camera?.projection.kind ?? ''));
  return () => {
    stop();
    container.replaceChildren();
  };
}
