// A texture is an image and a sampler. One that cannot be read is only a warning.
import { quote } from '../../errors.ts';
import { memo } from '../../memo.ts';
import type { EncodedImage, Pixels, Texture, Wrap } from '../../scene/types.ts';
import { isKtx2, ktx2Size, loadKtx2 } from '../decoders/ktx2.ts';
import { encodedImage, nameImage } from '../images/identify.ts';
import { isDataUri } from './data-uri.ts';
import type { GltfFile } from './file.ts';
import type { Json } from './schema.ts';

type Image = EncodedImage | Pixels;

/**
 * Gives a texture's image, or warns and gives nothing. Textures that share an image get the same
 * object, so that it is decoded and stored once.
 */
function createImageReader(
  gltf: GltfFile,
  warnings: Map<number, string>,
): (texture: number) => Promise<Image | undefined> {
  const { json, file, tally } = gltf;
  const images = new Map<number, Promise<Image | undefined>>();
  let transcoder: ReturnType<typeof loadKtx2> | undefined;

  const readBytes = async (index: number, place: string): Promise<Uint8Array> => {
    if (!json.images[index]) throw new Error(`the file has ${json.images.length} images`);
    const { uri, bufferView = -1 } = json.images[index];
    if (json.bufferViews[bufferView]) return gltf.readBufferView(bufferView);
    if (uri) return gltf.readUri(uri, place);
    throw new Error('it has neither a uri nor a buffer view');
  };

  const readImage = async (index: number): Promise<Image | undefined> => {
    const place = `images[${index}]`;
    const { uri, name: label } = json.images[index] ?? {};
    const name = uri && !isDataUri(uri) ? quote(uri) : label ? `${place} (${quote(label)})` : place;
    try {
      const bytes = await readBytes(index, place);
      if (!isKtx2(bytes)) {
        tally.spend('unpackedBytes', bytes.length, place);
        // A copy, or the scene would hold on to the whole file.
        return encodedImage(name, new Uint8Array(bytes));
      }
      const { width, height } = ktx2Size(bytes);
      tally.spend('unpackedBytes', 4 * width * height, place);
      const transcode = await (transcoder ??= loadKtx2());
      file.signal?.throwIfAborted();
      return nameImage(name, transcode(bytes));
    } catch (error) {
      file.signal?.throwIfAborted();
      const { message } = error as Error;
      const reason = message.startsWith(`${name}: `) ? message : `${name}: ${message}`;
      warnings.set(index, `A texture is left out. ${reason}.`);
      return undefined;
    }
  };

  return async (texture) => {
    const { source, extensions } = json.textures[texture];
    // An extension's image comes first: the plain one is its fallback.
    const sources = [...Object.values(extensions).map((each) => each?.source), source].filter(
      (index) => index !== undefined,
    );
    if (sources.length === 0)
      tally.warn('there is no image that Rastrum reads.', `textures[${texture}]`);
    for (const index of sources) {
      const image = await memo(images, index, () => readImage(index));
      if (image) return image;
    }
    return undefined;
  };
}

// Samplers use OpenGL's numbers.
const NEAREST = 9728;
const LINEAR_MIPMAP_LINEAR = 9987;

const WRAPS: Record<number, Wrap | undefined> = { 33071: 'clamp-to-edge', 33648: 'mirror-repeat' };

const MIN_FILTERS: Record<number, Pick<Texture, 'minFilter' | 'mipmapFilter'> | undefined> = {
  9728: { minFilter: 'nearest', mipmapFilter: 'none' },
  9729: { minFilter: 'linear', mipmapFilter: 'none' },
  9984: { minFilter: 'nearest', mipmapFilter: 'nearest' },
  9985: { minFilter: 'linear', mipmapFilter: 'nearest' },
  9986: { minFilter: 'nearest', mipmapFilter: 'linear' },
  9987: { minFilter: 'linear', mipmapFilter: 'linear' },
};

function toTexture(
  image: Texture['image'],
  sampler: Partial<Json['samplers'][number]> = {},
): Texture {
  const { wrapS = -1, wrapT = -1, magFilter, minFilter = LINEAR_MIPMAP_LINEAR } = sampler;
  return {
    image,
    wrapU: WRAPS[wrapS] ?? 'repeat',
    wrapV: WRAPS[wrapT] ?? 'repeat',
    magFilter: magFilter === NEAREST ? 'nearest' : 'linear',
    ...MIN_FILTERS[minFilter],
  };
}

/** Gives nothing if the file lacks the texture, or its image cannot be read. */
export type ReadTexture = (index: number) => Promise<Texture | undefined>;

/** `warnings` receives why an image cannot be read, by the image's index. */
export function createTextureReader(gltf: GltfFile, warnings: Map<number, string>): ReadTexture {
  const { textures, samplers } = gltf.json;
  const readImage = createImageReader(gltf, warnings);
  return async (index) => {
    if (!textures[index]) return undefined;
    const image = await readImage(index);
    return image && toTexture(image, samplers[textures[index].sampler ?? -1]);
  };
}
