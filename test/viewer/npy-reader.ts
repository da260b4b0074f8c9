// Reads a .npy file by the letter of NumPy's definition of format version 1.0.
import { expect } from 'vitest';

export function readNpy(bytes: Uint8Array) {
  const file = Buffer.from(bytes);
  expect(file.toString('latin1', 0, 8)).toBe('\x93NUMPY\x01\x00');
  const start = 10 + file.readUInt16LE(8);
  expect(start % 64).toBe(0);
  const header = file.toString('latin1', 10, start);
  const form = /^\{'descr': '(<[fu]4)', 'fortran_order': False, 'shape': \(([\d, ]+)\), \} *\n$/;
  expect(header).toMatch(form);
  const [, type, axes] = form.exec(header)!;
  const shape = axes.split(',').map(Number);
  const length = shape.reduce((a, b) => a * b);
  expect(file.length).toBe(start + 4 * length);
  const values = Array.from({ length }, (_, i) =>
    type === '<f4' ? file.readFloatLE(start + 4 * i) : file.readUInt32LE(start + 4 * i),
  );
  return { type, shape, values };
}
