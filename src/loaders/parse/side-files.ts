import { quote, RastrumError } from '../../errors.ts';
import { memo } from '../../memo.ts';
import type { EncodedImage } from '../../scene/types.ts';
import { encodedImage, imageType } from '../images/identify.ts';
import { isTga } from '../images/tga.ts';
import type { ModelFile } from '../source.ts';

const READS_AT_ONCE = 48;
const REASON_CHARACTERS = 200;

interface Found {
  reference: string;
  bytes: Uint8Array;
}

/** A failure starts with the name, which may be of any length, and ends with the reason. */
function shorten(message: string): string {
  const reason = message.slice(-REASON_CHARACTERS);
  return quote(message.slice(0, message.length - reason.length)) + reason;
}

/** The material files and images of one model. Each is read once, and a failure is a warning. */
export class SideFiles {
  private readonly file: ModelFile;
  private readonly warnings: string[];
  private readonly outcomes = new Map<string, Promise<Uint8Array | RastrumError>>();
  private readonly images = new Map<string, EncodedImage | undefined>();

  constructor(file: ModelFile, warnings: string[]) {
    this.file = file;
    this.warnings = warnings;
  }

  /** The first of the references that can be read, or else why the first of all cannot. */
  async find(references: readonly string[]): Promise<Found | RastrumError> {
    for (const reference of references) {
      const outcome = await memo(this.outcomes, reference, () => this.read(reference));
      if (!(outcome instanceof RastrumError)) return { reference, bytes: outcome };
    }
    return (await this.outcomes.get(references[0])) as RastrumError;
  }

  /** Reads files side by side. It warns of nothing, so warnings do not depend on which comes first. */
  async readAhead(files: readonly (readonly string[])[]): Promise<void> {
    const queue = files.values();
    const work = async (): Promise<void> => {
      for (const references of queue) await this.find(references);
    };
    await Promise.all(Array.from({ length: READS_AT_ONCE }, work));
  }

  /** `references` are the ways to read one name. */
  async image(references: readonly string[]): Promise<EncodedImage | undefined> {
    const found = await this.find(references);
    if (found instanceof RastrumError) return this.leaveOut(found.message);
    const { reference, bytes } = found;
    if (!this.images.has(reference)) {
      // Known here already, so that vertex colours can stand in for the texture.
      const cause = `${quote(reference)}: browsers cannot decode it; save it as PNG or JPEG`;
      this.images.set(
        reference,
        imageType(bytes) || isTga(bytes)
          ? encodedImage(quote(reference), bytes)
          : this.leaveOut(cause),
      );
    }
    return this.images.get(reference);
  }

  private leaveOut(cause: string): undefined {
    this.warnings.push(`${this.file.name}: a texture is left out: ${cause}`);
  }

  private async read(reference: string): Promise<Uint8Array | RastrumError> {
    try {
      return await this.file.readSideFile(reference);
    } catch (error) {
      if (error instanceof RastrumError)
        return new RastrumError(error.code, shorten(error.message));
      throw error;
    }
  }
}
