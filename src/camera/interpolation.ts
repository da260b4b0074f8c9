// How a parameter along a surface relates to the same parameter on the screen.
// wgsl/common/surface.wgsl does the same in homogeneous form, which needs no clipping.

/** λ: on a segment from depth z0 to z1, world parameter s lands at screen parameter t. */
export function lambda(s: number, z0: number, z1: number): number {
  return (z1 * s) / (z0 + (z1 - z0) * s);
}

/** λ⁻¹: the world parameter s that is seen at screen parameter t. */
export function lambdaInverse(t: number, z0: number, z1: number): number {
  return (z0 * t) / (z1 - (z1 - z0) * t);
}

/** λ⁻¹ on a triangle: screen barycentrics to surface barycentrics, given the vertices' z. */
export function surfaceBarycentrics(screen: ArrayLike<number>, z: ArrayLike<number>): number[] {
  const weights = Array.from(screen, (b, i) => b / z[i]);
  const sum = weights.reduce((a, b) => a + b);
  return weights.map((weight) => weight / sum);
}
