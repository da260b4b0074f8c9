// Puts the model on the GPU, with the textures that the wanted channels depend on.
import {
  type Channel,
  type EncodedImage,
  type Environment,
  type Pixels,
  type Rasterizer,
  RastrumError,
  type Scene,
} from '../../index.ts';
import { imageName } from '../../loaders/images/identify.ts';
import { standInFor } from '../../loaders/maps.ts';
import { UsageError } from '../../node/command-line.ts';
import { createOnAdapter } from '../../node/create.ts';
import { decodeImage } from '../../node/decode-image.ts';
import type { Options } from './options.ts';
import type { Report } from './report.ts';

export function checkSceneHas({ meshes }: Scene, channels: Channel[]): void {
  if (channels.includes('data') && !meshes.some(({ data }) => data)) {
    throw new UsageError("the channel data needs a PLY's properties; name them with --data.");
  }
  if (
    channels.includes('label') &&
    !meshes.some((each) => each.vertexLabels ?? each.primitiveLabels)
  ) {
    throw new UsageError("the channel label needs a PLY's property; name it with --labels.");
  }
}

/** Only a texture's alpha decides what is a surface, and a scan's textures are slow to decode. */
function withoutPaint(scene: Scene): Scene {
  const materials = scene.materials?.map((material) => ({
    ...material,
    texture: (material.alphaMode ?? 'opaque') === 'opaque' ? undefined : material.texture,
    emissiveTexture: undefined,
  }));
  return { ...scene, materials };
}

/** Where the options need an environment and none is given, it is the studio. */
export async function upload(
  adapter: GPUAdapter | undefined,
  scene: Scene,
  environment: Environment | undefined,
  options: Options,
  report: Report,
): Promise<Rasterizer> {
  const warnings: string[] = [];
  // In a browser, `loadModel` has left out what cannot be decoded. In Node that shows only now.
  const decodeOrLeaveOut = (image: EncodedImage): Promise<Pixels> =>
    decodeImage(image).catch((error: unknown) => {
      if (error instanceof RastrumError) throw error;
      warnings.push(
        `A texture is left out. ${imageName(image) ?? image.mimeType}: it cannot be decoded.`,
      );
      return standInFor(image, scene);
    });
  let notice: string | undefined;
  const rasterizer = await createOnAdapter(
    adapter,
    { decodeImage: decodeOrLeaveOut, maps: options.environment !== undefined },
    (sentence) => (notice = sentence),
  );
  const { device, description } = rasterizer.device.adapterInfo;
  report.note(notice ?? `Drawing is on a GPU (${device}, ${description}).`);
  try {
    if (options.environment) await rasterizer.setEnvironment(environment);
    await rasterizer.setScene(options.isPainted ? scene : withoutPaint(scene), { prepare: false });
    report.warn(...warnings);
    return rasterizer;
  } catch (error) {
    rasterizer.destroy();
    throw error;
  }
}
