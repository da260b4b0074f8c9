import { headOf } from '../parse/text.ts';

/** Room for a licence or a log in comments before the first vertex. */
const HEAD_BYTES = 1 << 18;

/** OBJ has no signature, so this looks for a line that is a vertex or a face. */
export function isObj(bytes: Uint8Array): boolean {
  const head = headOf(bytes, HEAD_BYTES);
  const statement = /^[^\S\r\n]*(v[tn]?|f)([\s\\]+[+-]?\.?\d[\d.,e+/-]*){2}/im.exec(head);
  // Archives and other binary files may hold such lines too.
  return statement !== null && !head.slice(0, statement.index).includes('\0');
}
