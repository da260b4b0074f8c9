/** x right and y down. */
export const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The browser keeps its shortcuts, and a field, the divider or a dialog its keys. */
export function isForPicture(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return false;
  const owners = 'input, select, textarea, dialog, [role=slider]';
  return !(event.target instanceof Element && event.target.closest(owners));
}
