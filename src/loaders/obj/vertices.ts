// The first pass over an OBJ file. Faces come second, as they may name vertices that follow them.
import { checkLimit } from '../limits.ts';
import { linearizeColors } from '../parse/color.ts';
import { Growable } from '../parse/growable.ts';
import { type Centred, moveNearOrigin } from '../parse/origin.ts';
import { repeatPaced } from '../parse/pace.ts';
import { keyOf, type Scanner } from '../parse/scanner.ts';
import type { ModelFile } from '../source.ts';
import { Polypaint } from './polypaint.ts';

export const [POSITION, UV, NORMAL] = ['v', 'vt', 'vn'].map(keyOf);

export interface Vertices extends Centred {
  /** One for each position. */
  colors?: Float32Array;
  /** As in the file: v points up. */
  uvs: Float32Array;
  normals: Float32Array;
}

export async function readVertices(
  file: ModelFile,
  scanner: Scanner,
  warnings: string[],
): Promise<Vertices> {
  const positions = new Growable(Float64Array);
  const colors = new Growable(Float32Array);
  const uvs = new Growable(Float32Array);
  const normals = new Growable(Float32Array);
  const padColors = (vertices: number): void => {
    while (colors.length < 4 * vertices) colors.push(NaN);
  };

  function readPosition(): void {
    for (let axis = 0; axis < 3; axis++) positions.push(scanner.number());
    if (!scanner.hasMoreOnLine()) return;
    // Alone, this is w: a weight for curves, which does not move the vertex.
    const red = scanner.number();
    if (!scanner.hasMoreOnLine()) return;
    padColors(positions.length / 3 - 1);
    colors.push(red);
    colors.push(scanner.number());
    colors.push(scanner.number());
    colors.push(NaN);
  }

  function readStatement(): boolean {
    if (!scanner.nextWord()) return false;
    const keyword = scanner.keyword();
    if (keyword === POSITION) readPosition();
    else if (keyword === UV) {
      uvs.push(scanner.number());
      uvs.push(scanner.hasMoreOnLine() ? scanner.number() : 0);
    } else if (keyword === NORMAL) {
      for (let axis = 0; axis < 3; axis++) normals.push(scanner.number());
    }
    scanner.skipStatement();
    return true;
  }

  const polypaint = new Polypaint();
  scanner.onComment = (start, end) => polypaint.read(scanner, start, end);
  await repeatPaced(file, scanner, readStatement, [0, 0.4]);
  scanner.onComment = undefined;
  const count = positions.length / 3;
  checkLimit('vertices', count, `${file.name}: the file`);
  let rgba: Float32Array | undefined;
  if (colors.length > 0) {
    padColors(count);
    rgba = colors.join();
  } else if (polypaint.count > 0) {
    rgba = polypaint.colors(count);
    if (polypaint.count !== count) {
      const outcome =
        polypaint.count < count ? 'the other vertices are white' : 'the rest are skipped';
      warnings.push(
        `${file.name}: #MRGB has ${polypaint.count} colours for ${count} vertices; ${outcome}`,
      );
    }
  }
  return {
    ...moveNearOrigin(positions.blocks()),
    colors: rgba && linearizeColors(rgba),
    uvs: uvs.join(),
    normals: normals.join(),
  };
}
