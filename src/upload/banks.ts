import { constants } from '../../wgsl/shade.wgsl';
import type { Memory } from '../gpu/memory.ts';
import type { Resources } from '../gpu/pipelines.ts';
import { memo } from '../memo.ts';
import type { Material, Texture } from '../scene/types.ts';
import { TEXTURE_FIELDS } from '../scene/validate.ts';
import { uploadImage } from './images.ts';

const { BANK_SIZE } = constants;

interface Slot {
  view: GPUTextureView;
  sampler: GPUSampler;
}

export interface MaterialTextures {
  bank: number;
  uses: Record<string, { slot: number; width: number; height: number }>;
}

export interface Bank {
  resources: Resources;
  /** The value of the override TEXTURES. */
  textures: number;
}

/** Deals the materials' textures into banks, each of which one dispatch can bind. */
export class Banks {
  private readonly device: GPUDevice;
  private readonly memory: Memory;
  private readonly banks: Slot[][] = [[]];
  private readonly images = new Map<object, { gpu: GPUTexture; slots: Map<string, Slot> }>();
  private readonly samplers = new Map<string, GPUSampler>();

  constructor(device: GPUDevice, memory: Memory) {
    this.device = device;
    this.memory = memory;
  }

  async add(place: string, material: Material): Promise<MaterialTextures> {
    const needed: [string, Slot, GPUTexture][] = [];
    for (const field of TEXTURE_FIELDS) {
      const texture = material[field];
      if (texture) needed.push([field, ...(await this.slotOf(`${place}.${field}.image`, texture))]);
    }
    const missingFrom = (bank: Slot[]): Slot[] =>
      [...new Set(needed.map(([, slot]) => slot))].filter((slot) => !bank.includes(slot));
    let bank = this.banks.findIndex((each) => each.length + missingFrom(each).length <= BANK_SIZE);
    if (bank < 0) bank = this.banks.push([]) - 1;
    const slots = this.banks[bank];
    slots.push(...missingFrom(slots));
    const uses = needed.map(([field, slot, { width, height }]) => [
      field,
      { slot: slots.indexOf(slot), width, height },
    ]);
    return { bank, uses: Object.fromEntries(uses) };
  }

  async finish(): Promise<Bank[]> {
    // A bind group has no empty places.
    const blank = { image: { width: 1, height: 1, data: new Uint8Array(4) } };
    const filler = this.banks[0][0] ?? (await this.slotOf('a blank texture', blank))[0];
    return this.banks.map((slots) => {
      const resources: Resources = {};
      for (let i = 0; i < BANK_SIZE; i++) {
        resources[`texture${i}`] = (slots[i] ?? filler).view;
        resources[`sampler${i}`] = (slots[i] ?? filler).sampler;
      }
      return { resources, textures: slots.length > 1 ? BANK_SIZE : slots.length };
    });
  }

  private async slotOf(place: string, texture: Texture): Promise<[Slot, GPUTexture]> {
    const { image } = texture;
    const identity = 'bytes' in image ? image.bytes : image;
    if (!this.images.has(identity)) {
      const gpu = await uploadImage(this.device, this.memory, place, image);
      this.images.set(identity, { gpu, slots: new Map() });
    }
    const { gpu, slots } = this.images.get(identity)!;
    const descriptor: GPUSamplerDescriptor = {
      addressModeU: texture.wrapU ?? 'repeat',
      addressModeV: texture.wrapV ?? 'repeat',
      magFilter: texture.magFilter ?? 'linear',
      minFilter: texture.minFilter ?? 'linear',
      // The shader chooses and blends the levels.
      mipmapFilter: 'nearest',
    };
    const key = JSON.stringify(descriptor);
    const slot = memo(slots, key, () => ({
      view: gpu.createView(),
      sampler: memo(this.samplers, key, () => this.device.createSampler(descriptor)),
    }));
    return [slot, gpu];
  }
}
