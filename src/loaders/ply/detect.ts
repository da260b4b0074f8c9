import { headOf } from '../parse/text.ts';

export function isPly(bytes: Uint8Array): boolean {
  return /^\s*ply\s/i.test(headOf(bytes, 256));
}
