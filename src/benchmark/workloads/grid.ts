/**
 * Triangles over (columns + 1) × (rows + 1) vertices in rows from the bottom. Each cell has the
 * triangle below its rising diagonal, then the one above.
 */
export function gridIndices(columns: number, rows: number): Uint32Array {
  const indices = new Uint32Array(6 * columns * rows);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, i += 6) {
      const below = row * (columns + 1) + column;
      const above = below + columns + 1;
      indices[i] = indices[i + 3] = below;
      indices[i + 1] = below + 1;
      indices[i + 2] = indices[i + 4] = above + 1;
      indices[i + 5] = above;
    }
  }
  return indices;
}
