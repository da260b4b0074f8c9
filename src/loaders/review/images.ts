// One image that `setScene` cannot use would fail the whole scene, so each is tried here first.
import type { EncodedImage, Pixels, Scene, Texture } from '../../scene/types.ts';
import { TEXTURE_FIELDS } from '../../scene/validate.ts';
import { imageName, imageType } from '../images/identify.ts';
import { type Look, lookOfBitmap, lookOfPixels } from '../images/look.ts';
import { type ImageSize, measureImage } from '../images/measure.ts';
import { fittingSize, shrinkPixels } from '../images/shrink.ts';
import { MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE } from '../limits.ts';

type Image = Texture['image'];
export type Looks = Map<Image, Look | undefined>;

interface Verdict {
  /** Absent: the texture is left out. */
  image?: Image;
  look?: Look;
  remark?: string;
}

/** More would be no faster, and each holds a decoded image. */
const DECODES_AT_ONCE = 4;
/** As `setScene` decodes. */
const STORED_VALUES = { colorSpaceConversion: 'none', premultiplyAlpha: 'none' } as const;

const isTooLarge = ({ width, height }: ImageSize): boolean =>
  Math.max(width, height) > MAX_IMAGE_SIDE;
const tooLarge = ({ width, height }: ImageSize): string =>
  `it is ${width}×${height}, and the limit is ${MAX_IMAGE_SIDE} pixels a side`;

function judgePixels(pixels: Pixels): Verdict {
  const look = lookOfPixels(pixels);
  if (!isTooLarge(pixels)) return { image: pixels, look };
  return { image: shrinkPixels(pixels, fittingSize(pixels)), look, remark: tooLarge(pixels) };
}

async function judgeEncoded(image: EncodedImage): Promise<Verdict> {
  const type = imageType(image.bytes);
  if (!type) return { remark: 'it is not a PNG, JPEG, WebP, AVIF, GIF or BMP' };
  const size = measureImage(type, image.bytes);
  if (!size) return { remark: 'it is truncated or damaged' };
  image.mimeType = type;
  if (!globalThis.createImageBitmap || size.width * size.height > MAX_IMAGE_PIXELS) {
    return isTooLarge(size) ? { remark: tooLarge(size) } : { image };
  }
  let bitmap: ImageBitmap | undefined;
  try {
    const blob = new Blob([image.bytes as Uint8Array<ArrayBuffer>], { type });
    bitmap = await createImageBitmap(blob, STORED_VALUES);
    if (!isTooLarge(bitmap)) return { image, look: lookOfBitmap(bitmap) };
    const { width: resizeWidth, height: resizeHeight } = fittingSize(bitmap);
    const resize = { resizeWidth, resizeHeight, resizeQuality: 'medium' } as const;
    const smaller = await createImageBitmap(bitmap, { ...STORED_VALUES, ...resize });
    return { image: smaller, look: lookOfBitmap(smaller), remark: tooLarge(bitmap) };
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
): Promise<{ warnings: string[]; looks: Looks }> {
  const uses = materials.flatMap((material, index) =>
    TEXTURE_FIELDS.flatMap((field) => {
      const texture = material[field];
      return texture ? { material, index, field, texture } : [];
    }),
  );
  const verdicts = new Map<Image, Verdict>();
  const queue = new Set(uses.map(({ texture }) => texture.image)).values();
  const work = async (): Promise<void> => {
    for (const image of queue) {
      signal?.throwIfAborted();
      if ('bytes' in image) verdicts.set(image, await judgeEncoded(image));
      else verdicts.set(image, 'data' in image ? judgePixels(image) : { image });
    }
  };
  await Promise.all(Array.from({ length: DECODES_AT_ONCE }, work));

  const warnings: string[] = [];
  const looks: Looks = new Map();
  for (const { material, index, field, texture } of uses) {
    const { image, look, remark } = verdicts.get(texture.image)!;
    const name = imageName(texture.image) ?? `the image of material ${index}`;
    if (remark)
      warnings.push(`A texture is ${image ? 'scaled down' : 'left out'}. ${name}: ${remark}.`);
    if (image) {
      material[field] = { ...texture, image };
      looks.set(image, look);
    } else {
      delete material[field];
      // The factor alone would make the whole surface glow.
      if (field === 'emissiveTexture') delete material.emissive;
    }
  }
  return { warnings, looks };
}
