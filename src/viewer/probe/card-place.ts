import type { Size } from '../canvas.ts';

const GAP_CSS_PIXELS = 18;

/**
 * The top-left corner for the hover card: below and right of the pointer, or else at the corner
 * where the least of it lies on the panel or the pointer. All is in CSS pixels of the window.
 */
export function placeCard(
  pointer: { x: number; y: number },
  card: Size,
  room: Size,
  panel: Record<'left' | 'top' | 'right' | 'bottom', number>,
): { x: number; y: number } {
  const starts = (at: number, size: number, end: number, panelStart: number): number[] =>
    [at + GAP_CSS_PIXELS, at - GAP_CSS_PIXELS - size, panelStart - size].map((start) =>
      Math.max(Math.min(start, end - size), 0),
    );
  const shared = (start: number, size: number, low: number, high: number): number =>
    Math.max(Math.min(start + size, high) - Math.max(start, low), 0);
  const gap = GAP_CSS_PIXELS;
  const [left, top] = [pointer.x - gap, pointer.y - gap];
  const kept = [panel, { left, top, right: left + 2 * gap, bottom: top + 2 * gap }];
  const covered = ({ x, y }: typeof pointer): number =>
    kept.reduce(
      (sum, box) =>
        sum +
        shared(x, card.width, box.left, box.right) * shared(y, card.height, box.top, box.bottom),
      0,
    );
  return starts(pointer.y, card.height, room.height, panel.top)
    .flatMap((y) => starts(pointer.x, card.width, room.width, panel.left).map((x) => ({ x, y })))
    .reduce((best, each) => (covered(each) < covered(best) - 1 ? each : best));
}
