// Opens a file. Its JSON is checked against the schema here, and the readers trust what passes.
import * as v from 'valibot';
import { quote, RastrumError } from '../../errors.ts';
import { memo } from '../../memo.ts';
import { decodeMeshopt } from '../decoders/meshopt.ts';
import { listBriefly } from '../failures.ts';
import type { ModelFile } from '../source.ts';
import { readContainer } from './container.ts';
import { decodeDataUri, isDataUri } from './data-uri.ts';
import { fail, failDecoding, Tally } from './problems.ts';
import { headerSchema, type Json, withFileSchema } from './schema.ts';

const SUPPORTED = new Set([
  'CESIUM_RTC',
  'EXT_mesh_gpu_instancing',
  'EXT_meshopt_compression',
  'EXT_texture_avif',
  'EXT_texture_webp',
  'KHR_draco_mesh_compression',
  'KHR_lights_punctual',
  'KHR_materials_clearcoat',
  'KHR_materials_emissive_strength',
  'KHR_materials_ior',
  'KHR_materials_pbrSpecularGlossiness',
  'KHR_materials_specular',
  'KHR_materials_transmission',
  'KHR_materials_unlit',
  'KHR_materials_volume',
  'KHR_mesh_quantization',
  'KHR_meshopt_compression',
  'KHR_node_visibility',
  'KHR_texture_basisu',
  'KHR_texture_transform',
]);

/** These refine lighting or motion, so the model shows even if it claims to require them. */
const DISPENSABLE =
  /^KHR_(animation_pointer|xmp_json_ld|materials_(anisotropy|diffuse_transmission|dispersion|iridescence|sheen|variants))$/;

const MAX_SHOWN_LENGTH = 80;
const MAX_NAMED_EXTENSIONS = 20;
const MIN_PRESENT_FRACTION = 0.9;

function show(value: unknown): string {
  if (value === undefined) return 'missing';
  // Two levels at most: the value may be nested deeper than the stack allows.
  const brief = (each: unknown): string =>
    typeof each === 'object' && each ? '…' : typeof each === 'string' ? `"${each}"` : String(each);
  if (typeof value === 'object' && value && !Array.isArray(value)) return 'an object';
  const text = Array.isArray(value) ? `[${value.slice(0, 17).map(brief)}]` : brief(value);
  return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text;
}

function parse<S extends v.GenericSchema>(schema: S, content: unknown): v.InferOutput<S> {
  const result = v.safeParse(schema, content, { abortEarly: true });
  if (result.success) return result.output;
  const [{ path = [], input, message }] = result.issues;
  const steps = path.map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${quote(key)}`));
  const place = steps.join('').slice(1) || 'the JSON';
  fail(`${place} is ${show(input)}${input === undefined ? '' : `; ${message}`}`);
}

function checkHeader(content: unknown, tally: Tally): void {
  const { asset, extensionsUsed, extensionsRequired } = parse(headerSchema, content);
  // A later 2.x can be read as 2.0 unless it says otherwise.
  const field = asset.minVersion === undefined ? 'version' : 'minVersion';
  const version = show(asset[field]).replaceAll('"', '');
  if (!(field === 'version' ? /^2(\.|$)/ : /^2(\.0)*$/).test(version)) {
    const message = `asset.${field} is ${version}; only glTF 2.0 is supported`;
    throw new RastrumError('unsupported-file', message);
  }
  const unknown = extensionsRequired.filter(
    (name) => !SUPPORTED.has(name) && !DISPENSABLE.test(name),
  );
  if (unknown.length > 0) {
    const message = `it requires ${listBriefly(unknown)}, which Rastrum cannot read`;
    throw new RastrumError('unsupported-file', message);
  }
  const ignored = [...new Set([...extensionsUsed, ...extensionsRequired])].filter(
    (name) => !SUPPORTED.has(name),
  );
  for (const name of ignored.slice(0, MAX_NAMED_EXTENSIONS)) {
    tally.warn(`The extension ${quote(name)} is ignored.`);
  }
  if (ignored.length > MAX_NAMED_EXTENSIONS) {
    tally.warn(
      `Of the ${ignored.length} extensions that are ignored, ${MAX_NAMED_EXTENSIONS} are named.`,
    );
  }
}

/** Checks all that needs no buffer. */
function validate(content: unknown, tally: Tally): Json {
  checkHeader(content, tally);
  const file = content as Record<string, unknown>;
  // A library of meshes has no nodes to place them.
  if (Array.isArray(file.meshes)) file.nodes ??= file.meshes.map((_, mesh) => ({ mesh }));
  if (Array.isArray(file.animations) && file.animations.length > 0) {
    const count = file.animations.length;
    const subject = count === 1 ? "The file's animation is" : `The file's ${count} animations are`;
    tally.warn(`${subject} not played; the model is shown in its default pose.`);
  }
  return withFileSchema(file, (schema) => parse(schema, file));
}

type Range = Pick<Json['bufferViews'][number], 'buffer' | 'byteOffset' | 'byteLength'>;

/** An open file: its checked JSON, and its bytes, which are fetched and decoded on demand. */
export class GltfFile {
  readonly tally = new Tally();
  readonly file: ModelFile;
  readonly json: Json;
  private readonly binary?: Uint8Array;
  private readonly uris = new Map<string, Promise<Uint8Array>>();
  private readonly bufferViews = new Map<number, Promise<Uint8Array>>();

  constructor(file: ModelFile) {
    const { content, binary } = readContainer(file.bytes);
    this.file = file;
    this.binary = binary;
    this.json = validate(content, this.tally);
  }

  readUri(uri: string, place: string): Promise<Uint8Array> {
    return memo(this.uris, uri, async () => {
      if (!isDataUri(uri)) return this.readSideFile(uri);
      try {
        return decodeDataUri(uri);
      } catch (cause) {
        failDecoding(`${place}.uri`, 'base64', cause);
      }
    });
  }

  readBufferView(index: number): Promise<Uint8Array> {
    return memo(this.bufferViews, index, async () => {
      const [bufferView, place] = [this.json.bufferViews[index], `bufferViews[${index}]`];
      const packed =
        bufferView.extensions?.KHR_meshopt_compression ??
        bufferView.extensions?.EXT_meshopt_compression;
      if (!packed) return this.readRange(bufferView, place);
      const source = await this.readRange(packed, place);
      this.tally.spend('unpackedBytes', packed.count * packed.byteStride, place);
      return decodeMeshopt(source, packed).catch((cause) => failDecoding(place, 'meshopt', cause));
    });
  }

  private readSideFile(uri: string): Promise<Uint8Array> {
    return this.file.readSideFile(uri).catch((cause: unknown) => {
      if (!(cause instanceof RastrumError) || quote(uri) === uri) throw cause;
      throw new RastrumError(
        cause.code,
        cause.message.replaceAll(uri, () => quote(uri)),
        { cause },
      );
    });
  }

  private async readRange(
    { buffer, byteOffset, byteLength }: Range,
    place: string,
  ): Promise<Uint8Array> {
    const { uri } = this.json.buffers[buffer];
    const name = `buffers[${buffer}]`;
    const bytes = uri ? await this.readUri(uri, name) : this.binary;
    if (!bytes) fail(`${name} has no uri, and there is no binary chunk`);
    const end = byteOffset + byteLength;
    // A little short is a miscount. Whatever then lacks bytes says so itself.
    if (bytes.length < MIN_PRESENT_FRACTION * end || bytes.length < byteOffset) {
      const source = uri && !isDataUri(uri) ? quote(uri) : name;
      fail(`${place} ends at byte ${end}; ${source} has ${bytes.length}, so it may be truncated`);
    }
    return new Uint8Array(
      bytes.buffer,
      bytes.byteOffset + byteOffset,
      Math.min(end, bytes.length) - byteOffset,
    );
  }
}
