import type { View } from 'rastrum';
import { element } from './elements.ts';

const VIEWS: Partial<Record<View, { label: string; hint: string }>> = {
  shaded: { label: 'Shaded', hint: 'Colour and texture, lit from the eye' },
  wireframe: { label: 'Wires', hint: 'The edges of the triangles, without the hidden ones' },
  depth: { label: 'Depth', hint: 'Depth, fitted to the frame: yellow is nearest' },
  uv: { label: 'UV', hint: 'Texture coordinates: u in red, v in green' },
};

export const VIEW_NAMES = Object.keys(VIEWS) as View[];

export function bindViewSwitch(initial: View, onChange: (view: View) => void): void {
  for (const view of VIEW_NAMES) {
    const input = document.createElement('input');
    Object.assign(input, { type: 'radio', name: 'view', checked: view === initial });
    input.addEventListener('change', () => onChange(view));
    const label = document.createElement('label');
    label.title = VIEWS[view]!.hint;
    label.append(input, VIEWS[view]!.label);
    element('views').append(label);
  }
}
