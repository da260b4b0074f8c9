/** Fails if `work` raises a WebGPU error: a frame that was refused would look fast, or just wrong. */
export async function withoutGpuErrors<T>(device: GPUDevice, work: () => Promise<T>): Promise<T> {
  const filters: GPUErrorFilter[] = ['validation', 'out-of-memory', 'internal'];
  for (const filter of filters) device.pushErrorScope(filter);
  const [outcome] = await Promise.allSettled([work()]);
  const errors = await Promise.all(filters.map(() => device.popErrorScope().catch(() => null)));
  const error = errors.find((each) => each !== null);
  if (error) throw new Error(`WebGPU refused the work: ${error.message}`);
  if (outcome.status === 'rejected') throw outcome.reason;
  return outcome.value;
}
