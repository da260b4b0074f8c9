import { memo } from '../../memo.ts';
import type { EncodedImage, Pixels } from '../../scene/types.ts';
import { isKtx2, ktx2Size, loadKtx2 } from '../decoders/ktx2.ts';
import { encodedImage, nameImage } from '../images/identify.ts';
import { isDataUri, type Reading } from './reading.ts';

type Image = EncodedImage | Pixels;

/**
 * Gives a texture's image, or warns and gives nothing. Textures that share an image get the same
 * object, so that it is decoded and stored once.
 */
export function createImageReader(
  reading: Reading,
): (texture: number) => Promise<Image | undefined> {
  const { json, file, tally } = reading;
  const images = new Map<number, Promise<Image | undefined>>();
  let transcoder: ReturnType<typeof loadKtx2> | undefined;

  const readBytes = async (index: number, place: string): Promise<Uint8Array> => {
    if (!json.images[index]) throw new Error(`the file has ${json.images.length} images`);
    const { uri, bufferView = -1 } = json.images[index];
    if (json.bufferViews[bufferView]) return reading.readView(bufferView);
    if (uri) return reading.readUri(uri, place);
    throw new Error('it has neither a uri nor a buffer view');
  };

  const readImage = async (index: number): Promise<Image | undefined> => {
    const place = `images[${index}]`;
    const { uri, name: label } = json.images[index] ?? {};
    const name = uri && !isDataUri(uri) ? uri : label ? `${place} (${label})` : place;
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
      tally.warn(`A texture is left out. ${reason}.`);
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
