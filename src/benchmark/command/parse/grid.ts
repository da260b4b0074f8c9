// The mesh of every file: a rippled grid of `side` × `side` vertices, a row at a time.

export type Rows = Iterable<string | Uint8Array>;

export function position(side: number, vertex: number): number[] {
  const [x, y] = [vertex % side, Math.floor(vertex / side)];
  return [(100 * x) / side - 50, (100 * y) / side - 50, Math.sin(0.37 * x) * Math.cos(0.23 * y)];
}

export function uvAt([x, y]: number[]): number[] {
  return [x / 100 + 0.5, y / 100 + 0.5];
}

export function normalAt([, , z]: number[]): number[] {
  return [Math.sin(z), 0, Math.cos(z)];
}

export function triangleCount(side: number): number {
  return 2 * (side - 1) ** 2;
}

export function* vertexRows(side: number): Generator<number[][]> {
  for (let y = 0; y < side; y++) {
    yield Array.from({ length: side }, (_, x) => position(side, side * y + x));
  }
}

export function* triangleRows(side: number): Generator<number[][]> {
  for (let y = 0; y + 1 < side; y++) {
    yield Array.from({ length: 2 * (side - 1) }, (_, i) => {
      const a = side * y + (i >> 1);
      return i % 2 === 0 ? [a, a + 1, a + side + 1] : [a, a + side + 1, a + side];
    });
  }
}
