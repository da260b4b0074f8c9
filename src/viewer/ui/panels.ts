// The tools, whose code loads on first use: one at a time in the side panel.
import { createCameraHost } from '../navigation/moves.ts';
import type { Opener } from '../opener.ts';
import { bindPinning } from '../probe/pointer.ts';
import type { Viewer } from '../viewer.ts';
import { button, element, isForPicture } from './dom.ts';
import { showError } from './status.ts';

/** Fills the container, and gives the function that stops the tool. */
type Mount = (container: HTMLElement) => () => void;

interface Tool {
  label: string;
  key: string;
  /** What must work from the key press on, before the rest has loaded, and until `signal`. */
  begin?(viewer: Viewer, signal: AbortSignal): void;
  load(viewer: Viewer, opener: Opener): Promise<Mount>;
}

const PROBE: Tool = {
  label: 'Probe',
  key: 'p',
  begin: bindPinning,
  async load(viewer) {
    const { mountProbe } = await import('../probe/panel.ts');
    return (container) => mountProbe(container, viewer);
  },
};
const TOOLS: Tool[] = [
  PROBE,
  {
    label: 'Model',
    key: 'm',
    async load(viewer, opener) {
      const { mountParts } = await import('../parts/panel.ts');
      return (container) => mountParts(container, viewer, opener);
    },
  },
  {
    label: 'Camera',
    key: 'c',
    async load(viewer) {
      const { mountCameraPanel } = await import('../camera/panel.ts');
      return (container) => mountCameraPanel(container, createCameraHost(viewer));
    },
  },
  {
    label: 'Light',
    key: 'l',
    async load(viewer, opener) {
      const { mountLight } = await import('../light/panel.ts');
      return (container) => mountLight(container, viewer, opener);
    },
  },
  {
    label: 'Options',
    key: 'o',
    async load(viewer, opener) {
      const { mountOptions } = await import('./options-panel.ts');
      return (container) => mountOptions(container, viewer, opener);
    },
  },
  {
    label: 'Save',
    key: 'e',
    async load(viewer) {
      const { mountSave } = await import('../export/panel.ts');
      return (container) => mountSave(container, viewer);
    },
  },
];

/** Gives the function that opens the probe. */
export function bindPanels(viewer: Viewer, opener: Opener): () => Promise<void> {
  const [panel, body] = [element('panel'), element('panel-body')];
  let current: Tool | undefined;
  let stop: (() => void) | undefined;
  let life: AbortController | undefined;

  async function show(tool?: Tool): Promise<void> {
    const closed = current;
    const hadFocus = panel.contains(document.activeElement);
    life?.abort();
    stop?.();
    stop = undefined;
    current = tool;
    body.replaceChildren();
    panel.hidden = !tool;
    element('panel-title').textContent = tool?.label ?? '';
    for (const [each, opens] of buttons) opens.ariaExpanded = String(each === tool);
    if (!tool) {
      // The pin outlasts a visit to another tool, but not the panel.
      if (viewer.settings.pin) viewer.update({ pin: undefined });
      if (hadFocus && closed) buttons.get(closed)!.focus();
      return;
    }
    life = new AbortController();
    tool.begin?.(viewer, life.signal);
    try {
      const mount = await tool.load(viewer, opener);
      if (current === tool) stop ??= mount(body);
    } catch (error) {
      showError(`${tool.label} could not be opened`, error);
    }
  }

  const toggle = (tool: Tool): Promise<void> => show(tool === current ? undefined : tool);
  const buttons = new Map(
    TOOLS.map((tool) => {
      const opens = button(tool.label, () => toggle(tool), '');
      opens.title = `${tool.label} (${tool.key.toUpperCase()})`;
      opens.ariaExpanded = 'false';
      opens.setAttribute('aria-controls', 'panel');
      return [tool, opens];
    }),
  );
  element('tools').prepend(...buttons.values());
  element('panel-close').addEventListener('click', () => void show());
  addEventListener('keydown', (event) => {
    if (!isForPicture(event)) return;
    const tool = TOOLS.find(({ key }) => key === event.key.toLowerCase());
    if (tool) void toggle(tool);
    else if (event.key === 'Escape' && !element('help').matches(':popover-open')) void show();
  });
  return () => show(PROBE);
}
