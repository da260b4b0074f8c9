import { device } from './device.ts';

/**
 * The shared device, with shaders that are changed on their way to it. Rastrum takes it for a new
 * one, but the browser need not compile again what stays the same.
 */
export function spoiltDevice(change: (code: string) => string): GPUDevice {
  return new Proxy(device, {
    get(_, name) {
      if (name !== 'createShaderModule') return device[name]?.bind?.(device) ?? device[name];
      return ({ code, ...rest }) => device.createShaderModule({ ...rest, code: change(code) });
    },
  });
}

/** Keeps a function under another name, and puts `wrapper`, which may call `original`, in its place. */
export function wrapFunction(code: string, name: string, wrapper: string): string {
  if (!code.includes(`fn ${name}(`)) return code;
  return `${code.replace(`fn ${name}(`, 'fn original(')}\nfn ${name}${wrapper}`;
}
