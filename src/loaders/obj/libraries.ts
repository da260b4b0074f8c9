// Finds the material files of an OBJ file, and the materials in them.
import { RastrumError } from '../../errors.ts';
import type { SideFiles } from '../parse/side-files.ts';
import { narrowText, readingsOf, unquote, withoutComment } from '../parse/text.ts';
import type { ModelFile } from '../source.ts';
import { type MtlEntry, parseMtl } from './mtl.ts';

/** What exporters write for "no material". */
const NO_MATERIAL = /^(|\(null\)|none|default)$/i;
const MAX_NAMES_SHOWN = 10;

/** Spaces part the names, but also occur in them, so the extension or a quote marks each end. */
function splitNames(statement: string): string[] {
  const names = statement.split(/(?<=\.mtl["']?|\S")\s+/i);
  const comment = names.findIndex((name) => name.startsWith('#'));
  return (comment > 0 ? names.slice(0, comment) : names).map(unquote).filter(Boolean);
}

/** Equal for names that differ as an editor or another program would make them differ. */
function looseName(name: string): string {
  return unquote(withoutComment(name)).normalize().toLowerCase().replace(/\s+/g, '_');
}

/** Gives the entry of each name that has one, and warns of the others. */
export async function findMaterials(
  file: ModelFile,
  statements: Uint8Array[],
  names: string[],
  sideFiles: SideFiles,
  warnings: string[],
): Promise<(MtlEntry | undefined)[]> {
  const libraries = new Map<string, MtlEntry[]>();
  async function add(references: string[]): Promise<RastrumError | undefined> {
    const found = await sideFiles.find(references);
    if (found instanceof RastrumError) return found;
    const { reference, bytes } = found;
    if (libraries.has(reference)) return;
    libraries.set(reference, parseMtl(reference, await narrowText(bytes, file), warnings));
  }

  let isAnyMissing = false;
  for (const statement of statements) {
    const readings = readingsOf(statement).map(splitNames);
    for (const i of (readings[0] ?? []).keys()) {
      const error = await add(readings.flatMap((reading) => reading[i] ?? []));
      if (error) warnings.push(`${file.name}: a material file is left out: ${error.message}`);
      isAnyMissing ||= error !== undefined;
    }
  }
  // People rename a model and its material file together, which leaves the old name inside.
  const namesake = file.name.replace(/^.*\//, '').replace(/(\.obj)?(\.gz)?$/i, '.mtl');
  if (isAnyMissing && libraries.size === 0 && !(await add([namesake]))) {
    warnings.push(`${file.name}: the materials are taken from ${namesake} instead`);
  }

  const entries = [...libraries.values()].flat();
  const exact = new Map(entries.map((entry) => [entry.name, entry]));
  const loose = new Map(entries.map((entry) => [looseName(entry.name), entry]));
  const found = names.map((name) => exact.get(name) ?? loose.get(looseName(name)));
  // Scanners name a file with one material, and never select it.
  if (names.length === 1 && names[0] === '' && entries.length === 1) return entries;

  const unknown = names.filter((name, i) => !found[i] && !NO_MATERIAL.test(name));
  if (unknown.length > 0 && !isAnyMissing) {
    const shown = unknown.slice(0, MAX_NAMES_SHOWN).map((name) => `"${name}"`);
    if (unknown.length > shown.length) shown.push(`and ${unknown.length - shown.length} more`);
    const where = [...libraries.keys()].join(', ') || 'any material file, as none is named';
    warnings.push(`${file.name}: these materials are not in ${where}: ${shown.join(', ')}`);
  }
  return found;
}
