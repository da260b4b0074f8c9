// Without an environment, what only physical lighting shows takes no GPU memory. It waits in a copy
// of the scene, since the caller is free to change its arrays meanwhile.
import { typeName } from '../errors.ts';
import { memo } from '../memo.ts';
import { EXTRA_ATTRIBUTES, hasMaps } from '../scene/fields.ts';
import type { Mesh, Scene } from '../scene/types.ts';

export function hasExtras(mesh: Mesh): boolean {
  return EXTRA_ATTRIBUTES.some((name) => mesh[name]);
}

/** Not `structuredClone`, which refuses the proxies and functions that a caller's objects may hold. */
function copyOf<T>(value: T, copies: Map<unknown, unknown>): T {
  const type = typeName(value);
  if (type === 'Object' || type === 'Array') {
    if (!copies.has(value)) {
      const copy = type === 'Array' ? [] : {};
      copies.set(value, copy);
      for (const [key, each] of Object.entries(value as object))
        Object.assign(copy, { [key]: copyOf(each, copies) });
    }
    return copies.get(value) as T;
  }
  // A view's own `slice` may share its memory, as Node's Buffer does.
  const { slice } = Uint8Array.prototype;
  if (type.endsWith('Array')) return memo(copies, value, () => slice.call(value)) as T;
  return type.startsWith('Image')
    ? (memo(copies, value, () => structuredClone(value)) as T)
    : value;
}

/** Nothing if the scene has no maps. */
export function holdBack({ meshes, materials, instances, lights }: Scene): Scene | undefined {
  return materials?.some(hasMaps)
    ? copyOf({ meshes, materials, instances, lights }, new Map())
    : undefined;
}
