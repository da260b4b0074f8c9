// Fails a test in which a kernel indexed a storage buffer out of bounds. Our adapters clamp such an
// index without a word, but WGSL lets a driver end the invocation, so each one is checked in the text.
import { beforeEach, expect } from 'vitest';
import { device } from './device.ts';

const BINDING = 99;
const { STORAGE_BINDING, COPY_SRC, COPY_DST } = GPUTextureUsage;

/** The length of each array that is a storage buffer or a field of one, by the way to it. */
function lengthsIn(code: string) {
  const lengths = new Map();
  const note = (path: string, type: string) => {
    if (type.startsWith('array<'))
      lengths.set(path, /,(\w+)>$/.exec(type)?.[1] ?? `arrayLength(&${path})`);
  };
  for (const [, name, type] of code.matchAll(/var<storage.*?>(\w+):(.*?);/g)) {
    note(name, type);
    const fields = new RegExp(`struct ${type}\\{(.*?),?\\}`).exec(code)?.[1].split(/,(?=\w+:)/);
    for (const field of fields ?? []) note(`${name}.${field.split(':')[0]}`, field.split(':')[1]);
  }
  return lengths;
}

/** The kernel writes the number that `numberOf` gives an array, if it strays from that array. */
function withChecks(code: string, kernel: string, numberOf: (path: string) => number) {
  const lengths = lengthsIn(code);
  const open = [];
  const checked = code.replace(/([\w.]*)\[|\]/g, (mark, path) => {
    if (mark === ']') return open.pop();
    if (!lengths.has(path)) return (open.push(']'), mark);
    open.push(`),${lengths.get(path)},${numberOf(path)})]`);
    return `${mark}checkedIndex(u32(`;
  });
  const [head, parameters] = new RegExp(`@compute.*?fn ${kernel}\\((.*?)\\)\\{`).exec(checked);
  const plain = parameters.replace(/@builtin\(\w+\)/g, '');
  return `${checked.replace(head, `fn checkedKernel(${plain}){`)}
    @group(0) @binding(${BINDING}) var strayedInto: texture_storage_2d<r32uint, write>;
    var<private> strayed: u32;
    fn checkedIndex(index: u32, length: u32, number: u32) -> u32 {
      strayed = select(strayed, number, index >= length);
      return index;
    }
    ${head}
      checkedKernel(${plain.replace(/:\w+/g, '')});
      if strayed != 0 { textureStore(strayedInto, vec2u(), vec4u(strayed)); }
    }`;
}

function watchDevice() {
  const places = ['nowhere'];
  const texture = device.createTexture({
    size: [1],
    format: 'r32uint',
    usage: STORAGE_BINDING | COPY_SRC | COPY_DST,
  });
  const staging = device.createBuffer({
    size: 4,
    usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  });
  const resource = texture.createView();
  const layouts = new WeakSet();
  const real = GPUDevice.prototype;
  device.createShaderModule = ({ label, code }) =>
    real.createShaderModule.call(device, {
      label,
      code:
        label && code.includes('@compute')
          ? withChecks(code, label, (path) => places.push(`${label}: ${path}`) - 1)
          : code,
    });
  device.createBindGroupLayout = ({ entries }) => {
    const visibility = GPUShaderStage.COMPUTE;
    if (entries[0].visibility !== visibility)
      return real.createBindGroupLayout.call(device, { entries });
    const more = { binding: BINDING, visibility, storageTexture: { format: 'r32uint' } };
    const layout = real.createBindGroupLayout.call(device, { entries: [...entries, more] });
    layouts.add(layout);
    return layout;
  };
  device.createBindGroup = ({ layout, entries }) =>
    real.createBindGroup.call(device, {
      layout,
      entries: layouts.has(layout) ? [...entries, { binding: BINDING, resource }] : entries,
    });

  return async () => {
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer: staging }, [1]);
    device.queue.submit([encoder.finish()]);
    device.queue.writeTexture({ texture }, new Uint32Array(1), {}, [1]);
    await staging.mapAsync(GPUMapMode.READ);
    const [number] = new Uint32Array(staging.getMappedRange());
    staging.unmap();
    return places[number];
  };
}

// This file runs again for each test file, and the device stays.
const lastStray = (globalThis.lastStray ??= watchDevice());

beforeEach(() => async () => expect(await lastStray(), 'an index out of bounds').toBe('nowhere'));
