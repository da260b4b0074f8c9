import { RastrumError } from '../../errors.ts';
import type { Texture } from '../../scene/types.ts';
import { encodedImage, imageType } from '../images/identify.ts';
import type { ModelFile } from '../source.ts';

interface Found {
  reference: string;
  bytes: Uint8Array;
}

/** The material files and images of one model. Each is read once, and a failure is a warning. */
export class SideFiles {
  private readonly file: ModelFile;
  private readonly warnings: string[];
  private readonly outcomes = new Map<string, Uint8Array | RastrumError>();
  private readonly images = new Map<string, Texture['image'] | undefined>();

  constructor(file: ModelFile, warnings: string[]) {
    this.file = file;
    this.warnings = warnings;
  }

  /** The first of the references that can be read, or else why the first of all cannot. */
  async find(references: readonly string[]): Promise<Found | RastrumError> {
    for (const reference of references) {
      const outcome = this.outcomes.get(reference) ?? (await this.read(reference));
      this.outcomes.set(reference, outcome);
      if (!(outcome instanceof RastrumError)) return { reference, bytes: outcome };
    }
    return this.outcomes.get(references[0]) as RastrumError;
  }

  /** `references` are the ways to read one name. */
  async image(references: readonly string[]): Promise<Texture['image'] | undefined> {
    const found = await this.find(references);
    if (found instanceof RastrumError) return this.leaveOut(found.message);
    const { reference, bytes } = found;
    if (!this.images.has(reference)) {
      // Known here already, so that vertex colours can stand in for the texture.
      const cause = `${reference}: browsers cannot decode it; save it as PNG or JPEG`;
      this.images.set(
        reference,
        imageType(bytes) ? encodedImage(reference, bytes) : this.leaveOut(cause),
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
      if (error instanceof RastrumError) return error;
      throw error;
    }
  }
}
