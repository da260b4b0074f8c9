// One image that `setScene` cannot use would fail the whole scene, so each is tried here first.
import { quote } from '../../errors.ts';
import { withoutExif } from '../../scene/exif.ts';
import type { EncodedImage, Pixels, Scene, Texture } from '../../scene/types.ts';
import { TEXTURE_FIELDS } from '../../scene/fields.ts';
import { STORED_VALUES } from '../images/decode.ts';
import { imageName, type ImageSize, imageType, measureImage } from '../images/identify.ts';
import {
  fittingSize,
  type ImageSummary,
  shrinkPixels,
  summarizeBitmap,
  summarizePixels,
} from '../images/pixels.ts';
import { decodeTga, isTga } from '../images/tga.ts';
import { MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE } from '../limits.ts';
import { leaveOutTexture } from './lost-texture.ts';

type Image = Texture['image'];
export type ImageSummaries = Map<Image, ImageSummary | undefined>;

interface ReviewedImage {
  /** Absent: the texture is left out. */
  image?: Image;
  summary?: ImageSummary;
  remark?: string;
}

/** More would be no faster, and each holds a decoded image. */
const DECODES_AT_ONCE = 4;

const isTooLarge = ({ width, height }: ImageSize): boolean =>
  Math.max(width, height) > MAX_IMAGE_SIDE;
const tooLarge = ({ width, height }: ImageSize): string =>
  `it is ${width}×${height}, and the limit is ${MAX_IMAGE_SIDE} pixels a side`;

function reviewPixels(pixels: Pixels): ReviewedImage {
  const summary = summarizePixels(pixels);
  if (!isTooLarge(pixels)) return { image: pixels, summary };
  return { image: shrinkPixels(pixels, fittingSize(pixels)), summary, remark: tooLarge(pixels) };
}

function reviewTga({ bytes }: EncodedImage): Promise<ReviewedImage> {
  return decodeTga(bytes).then(reviewPixels, ({ message }: Error) => ({ remark: message }));
}

async function reviewEncoded(image: EncodedImage): Promise<ReviewedImage> {
  const type = imageType(image.bytes);
  if (!type && isTga(image.bytes)) return reviewTga(image);
  if (!type) return { remark: 'it is not a PNG, JPEG, WebP, AVIF, GIF, BMP or TGA' };
  const size = measureImage(type, image.bytes);
  if (!size) return { remark: 'it is truncated or damaged' };
  image.mimeType = type;
  // Taken out here, so that no decoder that gets the scene can turn the texture.
  const pieces = withoutExif(image.bytes);
  if (pieces.length > 1) image.bytes = new Uint8Array(await new Blob(pieces).arrayBuffer());
  if (!globalThis.createImageBitmap || size.width * size.height > MAX_IMAGE_PIXELS) {
    return isTooLarge(size) ? { remark: tooLarge(size) } : { image };
  }
  let bitmap: ImageBitmap | undefined;
  try {
    const blob = new Blob([image.bytes as Uint8Array<ArrayBuffer>], { type });
    bitmap = await createImageBitmap(blob, STORED_VALUES);
    if (!isTooLarge(bitmap)) return { image, summary: summarizeBitmap(bitmap) };
    const { width: resizeWidth, height: resizeHeight } = fittingSize(bitmap);
    const resize = { resizeWidth, resizeHeight, resizeQuality: 'medium' } as const;
    const smaller = await createImageBitmap(bitmap, { ...STORED_VALUES, ...resize });
    return { image: smaller, summary: summarizeBitmap(smaller), remark: tooLarge(bitmap) };
  } catch {
    return { remark: 'the browser cannot decode it' };
  } finally {
    bitmap?.close();
  }
}

/** Takes bad textures out of the scene's materials, and scales down those that are too large. */
export async function reviewImages(
  { materials = [] }: Scene,
  signal?: AbortSignal,
): Promise<{ warnings: string[]; summaries: ImageSummaries }> {
  const uses = materials.flatMap((material, index) =>
    TEXTURE_FIELDS.flatMap((field) => {
      const texture = material[field];
      return texture ? { material, index, field, texture } : [];
    }),
  );
  const reviewed = new Map<Image, ReviewedImage>();
  const queue = new Set(uses.map(({ texture }) => texture.image)).values();
  const work = async (): Promise<void> => {
    for (const image of queue) {
      signal?.throwIfAborted();
      if ('bytes' in image) reviewed.set(image, await reviewEncoded(image));
      else reviewed.set(image, 'data' in image ? reviewPixels(image) : { image });
    }
  };
  await Promise.all(Array.from({ length: DECODES_AT_ONCE }, work));

  const warnings: string[] = [];
  const summaries: ImageSummaries = new Map();
  for (const { material, index, field, texture } of uses) {
    const { image, summary, remark } = reviewed.get(texture.image)!;
    const name = quote(imageName(texture.image) ?? `the image of material ${index}`);
    if (remark)
      warnings.push(`A texture is ${image ? 'scaled down' : 'left out'}. ${name}: ${remark}.`);
    if (image) {
      material[field] = { ...texture, image };
      summaries.set(image, summary);
    } else {
      leaveOutTexture(material, field);
    }
  }
  return { warnings, summaries };
}
