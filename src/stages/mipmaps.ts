import mipmap from '../../wgsl/mipmap.wgsl';
import { Commands, squaresOver } from '../gpu/commands.ts';
import { Memory } from '../gpu/memory.ts';

/** Fills every level of an sRGB texture from its first. */
export async function buildMipmaps(device: GPUDevice, texture: GPUTexture): Promise<void> {
  if (texture.mipLevelCount === 1) return;
  const sizeAt = (level: number): { width: number; height: number } => ({
    width: Math.max(texture.width >> level, 1),
    height: Math.max(texture.height >> level, 1),
  });
  const memory = new Memory(device);
  try {
    const scratch = memory.texture('mip levels', texture.width * texture.height, {
      size: sizeAt(1),
      format: 'rgba8unorm',
      usage: GPUTextureUsage.STORAGE_BINDING | GPUTextureUsage.COPY_SRC,
    });
    await memory.confirm();
    const smaller = scratch.createView();
    const commands = new Commands(device);
    for (let mipLevel = 1; mipLevel < texture.mipLevelCount; mipLevel++) {
      const larger = texture.createView({ baseMipLevel: mipLevel - 1, mipLevelCount: 1 });
      const size = sizeAt(mipLevel);
      commands.dispatch({ shader: mipmap }, { larger, smaller }, squaresOver(size));
      commands.encoder.copyTextureToTexture({ texture: scratch }, { texture, mipLevel }, size);
    }
    commands.submit();
  } finally {
    memory.destroy();
  }
}
