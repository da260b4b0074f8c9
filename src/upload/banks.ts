import { BANK_SIZE, FEW_UNITS } from '../../wgsl/common/textures.wgsl';
import type { Memory } from '../gpu/memory.ts';
import { memo } from '../memo.ts';
import type { Material, Texture } from '../scene/types.ts';
import { TEXTURE_FIELDS } from '../scene/fields.ts';
import type { Images } from './images.ts';

/** An array of images with a sampler. */
interface Unit {
  texture: GPUTexture;
  textureView: GPUTextureView;
  sampler: GPUSampler;
}

type UnitNumber = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11;

/** The textures that one dispatch binds. */
export interface Bank {
  index: number;
  bindings: Record<`texture${UnitNumber}`, GPUTextureView> &
    Record<`sampler${UnitNumber}`, GPUSampler>;
  /** The value of the variant TEXTURES. */
  textures: number;
}

/** Where a material's textures are. */
export interface MaterialTextures {
  bank: number;
  uses: Record<string, { unit: number; layer: number; width: number; height: number }>;
}

const BLANK: Texture = { image: { width: 1, height: 1, data: new Uint8Array(4) } };

/** Deals the materials' textures into banks. */
export class Banks {
  private readonly memory: Memory;
  private readonly images: Images;
  private readonly banks: Unit[][] = [[]];
  private readonly units = new Map<GPUTexture, Map<string, Unit>>();
  private readonly samplers = new Map<string, GPUSampler>();

  constructor(memory: Memory, images: Images) {
    this.memory = memory;
    this.images = images;
  }

  /** `images` must be packed, and hold the material's. */
  async add(material: Material): Promise<MaterialTextures> {
    const needed = new Map<string, Unit>();
    const layers = new Map<string, number>();
    for (const field of TEXTURE_FIELDS) {
      const wanted = material[field];
      if (!wanted) continue;
      const { texture, layer } = await this.images.add(field, field, wanted.image);
      needed.set(field, this.unitOf(texture, wanted));
      layers.set(field, layer);
    }
    const missingFrom = (bank: Unit[]): Unit[] =>
      [...new Set(needed.values())].filter((unit) => !bank.includes(unit));
    let bank = this.banks.findIndex((each) => each.length + missingFrom(each).length <= BANK_SIZE);
    if (bank < 0) bank = this.banks.push([]) - 1;
    const units = this.banks[bank];
    units.push(...missingFrom(units));
    const uses = [...needed].map(([field, unit]) => [
      field,
      {
        unit: units.indexOf(unit),
        layer: layers.get(field),
        width: unit.texture.width,
        height: unit.texture.height,
      },
    ]);
    return { bank, uses: Object.fromEntries(uses) };
  }

  async finish(): Promise<Bank[]> {
    // A bind group has no empty places.
    const filler =
      this.banks[0][0] ??
      this.unitOf(
        (await this.images.add('a blank texture', 'texture', BLANK.image)).texture,
        BLANK,
      );
    return this.banks.map((units, index) => {
      const bindings: Record<string, GPUTextureView | GPUSampler> = {};
      for (let i = 0; i < BANK_SIZE; i++) {
        bindings[`texture${i}`] = (units[i] ?? filler).textureView;
        bindings[`sampler${i}`] = (units[i] ?? filler).sampler;
      }
      const textures = [0, 1, FEW_UNITS, BANK_SIZE].find((most) => units.length <= most)!;
      return { index, bindings: bindings as Bank['bindings'], textures };
    });
  }

  private unitOf(texture: GPUTexture, wanted: Texture): Unit {
    const descriptor: GPUSamplerDescriptor = {
      addressModeU: wanted.wrapU ?? 'repeat',
      addressModeV: wanted.wrapV ?? 'repeat',
      magFilter: wanted.magFilter ?? 'linear',
      minFilter: wanted.minFilter ?? 'linear',
      // The shader chooses and blends the levels.
      mipmapFilter: 'nearest',
    };
    const key = JSON.stringify(descriptor);
    const units = memo(this.units, texture, () => new Map<string, Unit>());
    return memo(units, key, () =>
      this.memory.check(() => ({
        texture,
        textureView: texture.createView({ dimension: '2d-array' }),
        sampler: memo(this.samplers, key, () => this.memory.device.createSampler(descriptor)),
      })),
    );
  }
}
