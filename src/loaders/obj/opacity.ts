// A material has one texture for colour and alpha, so an opacity map becomes that texture's alpha.
import { quote } from '../../errors.ts';
import { memo } from '../../memo.ts';
import type { EncodedImage, Pixels, Texture } from '../../scene/types.ts';
import { decodePixels } from '../images/decode.ts';
import { imageName, type ImageSize, nameImage } from '../images/identify.ts';
import { stretchPixels } from '../images/pixels.ts';
import type { ModelFile } from '../source.ts';

/** Alphas this near to each other pass for equal: lossy formats add as much noise. */
const NOISE = 8;
/** The soft edges of a cut-out take up less of an image than this. */
const MAX_EDGE_SHARE = 0.1;
/** The share of an image that even, partial alpha must have to count as a pane. */
const MIN_PANE_SHARE = 0.0005;
/** For `-imfchan`: the weights of red, green, blue and alpha. */
const CHANNELS: Record<string, number[]> = {
  r: [1, 0, 0, 0],
  g: [0, 1, 0, 0],
  b: [0, 0, 1, 0],
  l: [0.2126, 0.7152, 0.0722, 0],
};
const ALPHA = [0, 0, 0, 1];

export interface ImageWithOpacity {
  image: Texture['image'];
  alphaMode: 'mask' | 'blend';
}

/** By content, as a material may spell one path in two ways. */
function isSameFile({ bytes: a }: EncodedImage, { bytes: b }: EncodedImage): boolean {
  return a === b || (a.length === b.length && a.every((byte, at) => byte === b[at]));
}

function hasAlpha({ data }: Pixels): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] < 255 - NOISE) return true;
  return false;
}

/** A cut-out is faster and has no limit on layers, so soft edges alone do not ask for blending. */
function alphaModeOf({ width, height, data }: Pixels): ImageWithOpacity['alphaMode'] {
  const [across, down] = [2 * 4, 2 * 4 * width];
  let [partial, even] = [0, 0];
  for (let at = 3; at < data.length; at += 4) {
    const alpha = data[at];
    if (alpha <= NOISE || alpha >= 255 - NOISE) continue;
    partial++;
    const change = Math.max(
      Math.abs(data[at - across] - alpha),
      Math.abs(data[at + across] - alpha),
      Math.abs(data[at - down] - alpha),
      Math.abs(data[at + down] - alpha),
    );
    if (change <= NOISE) even++;
  }
  const count = width * height;
  return partial > MAX_EDGE_SHARE * count || even > MIN_PANE_SHARE * count ? 'blend' : 'mask';
}

/** At the finer of the two resolutions. It may write to `color`. */
function merge(color: Pixels, map: Pixels, channel = ''): Pixels {
  const [r, g, b, a] = CHANNELS[channel] ?? (hasAlpha(map) ? ALPHA : CHANNELS.l);
  const isMapFiner = map.width * map.height > color.width * color.height;
  const size: ImageSize = isMapFiner ? map : color;
  const merged = stretchPixels(color, size);
  const [to, from] = [merged.data, stretchPixels(map, size).data];
  for (let at = 0; at < to.length; at += 4) {
    const opacity = r * from[at] + g * from[at + 1] + b * from[at + 2] + a * from[at + 3];
    // Not the product: the map is often a copy of the texture's own alpha.
    to[at + 3] = Math.min(to[at + 3], Math.round(opacity));
  }
  return merged;
}

/** Materials that share their images share the result. */
export class OpacityMaps {
  private readonly file: ModelFile;
  private readonly warnings: string[];
  private readonly numbers = new Map<EncodedImage | undefined, number>();
  private readonly results = new Map<string, Promise<ImageWithOpacity | undefined>>();

  constructor(file: ModelFile, warnings: string[]) {
    this.file = file;
    this.warnings = warnings;
  }

  /** Without `color`, the surface is white. Gives nothing if `map` is of no use. */
  apply(
    color: EncodedImage | undefined,
    map: EncodedImage,
    channel?: string,
  ): Promise<ImageWithOpacity | undefined> {
    const { numbers } = this;
    const pair = [color, map].map((image) => memo(numbers, image, () => numbers.size + 1));
    return memo(this.results, `${pair} ${channel}`, () => this.combine(color, map, channel));
  }

  private async combine(
    color: EncodedImage | undefined,
    map: EncodedImage,
    channel = '',
  ): Promise<ImageWithOpacity | undefined> {
    await this.file.pace(this.file.bytes.length);
    if (color && isSameFile(color, map) && !(channel in CHANNELS)) {
      const pixels = await this.decode(map, 'an opacity map is taken for a cut-out');
      return { image: color, alphaMode: pixels ? alphaModeOf(pixels) : 'mask' };
    }
    const opacities = await this.decode(map, 'an opacity map is left out');
    if (!opacities) return undefined;
    const colors = color
      ? await this.decode(color, 'an opacity map is left out, as its texture cannot be read')
      : { ...opacities, data: new Uint8Array(opacities.data.length).fill(255) };
    if (!colors) return undefined;
    const image = nameImage(imageName(color ?? map)!, merge(colors, opacities, channel));
    return { image, alphaMode: alphaModeOf(image) };
  }

  private async decode(image: EncodedImage, consequence: string): Promise<Pixels | undefined> {
    try {
      return await decodePixels(image);
    } catch (error) {
      const cause = `${quote(imageName(image))}: ${(error as Error).message}`;
      this.warnings.push(`${this.file.name}: ${consequence}: ${cause}`);
      return undefined;
    }
  }
}
