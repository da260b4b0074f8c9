// The second pass over an OBJ file: faces, lines and points, gathered by material.
import type { Topology } from '../../scene/types.ts';
import { Growable } from '../parse/growable.ts';
import { repeatPaced } from '../parse/pace.ts';
import { Polygon } from '../parse/polygon.ts';
import { keyOf, type Scanner } from '../parse/scanner.ts';
import { decodeText, withoutComment } from '../parse/text.ts';
import { Welder } from '../parse/welder.ts';
import type { ModelFile } from '../source.ts';
import { NORMAL, POSITION, UV, type Vertices } from './vertices.ts';

/** In place of an index. */
export const NONE = -1;
const [HASH, SLASH] = [0x23, 0x2f];
const [FACE, OLD_FACE, LINE, POINT] = ['f', 'fo', 'l', 'p'].map(keyOf);
const [USE_MATERIAL, LIBRARY] = ['usemtl', 'mtllib'].map(keyOf);
const [OBJECT, GROUP] = ['o', 'g'].map(keyOf);
const SMOOTHING = keyOf('s');
const NO_SMOOTHING = new Set(['', 'off', '0', 'null', '(null)'].map(keyOf));
/** What exporters write for "no group". */
const NO_GROUP = /^(|\(null\)|default|off)$/i;
const FREE_FORM = new Set(['curv', 'curv2', 'surf'].map(keyOf));
const WITHOUT_EFFECT = new Set(
  `mg vp lod bevel c_interp d_interp usemap maplib shadow_obj trace_obj ctech stech
   cstype deg bmat step parm trim hole scrv sp end con`
    .split(/\s+/)
    .map(keyOf),
);

/** The primitives of one kind and one material. */
export interface MeshDraft {
  materialName: string;
  topology: Topology;
  /** Of the groups, or else the objects, that its primitives are in. */
  names: Set<string>;
  /**
   * The distinct triples of position, UV and normal, with `NONE` for what a corner lacks. A lower
   * number in place of the normal stands for a smoothing group.
   */
  corners: Welder;
  indices: Growable<Uint32Array>;
  /** Whether any corner takes its normal from a smoothing group. */
  isSmoothed: boolean;
}

export class Elements {
  readonly drafts = new Map<string, MeshDraft>();
  /** The text of each `mtllib` statement. */
  readonly libraries: Uint8Array[] = [];
  private readonly scanner: Scanner;
  private readonly vertices: Vertices;
  private readonly polygon: Polygon;
  private materialName = '';
  private objectName = '';
  private groupName = '';
  private draft?: MeshDraft;
  /** What a face's corner without a normal has in its place. */
  private smoothingGroup = NONE;
  /** Faces, segments of lines, and points. */
  private readonly counts = { all: 0, leftOut: 0 };
  private firstFault?: { cause: string; at: number };
  // Negative indices count back from these.
  private positionsSoFar = 0;
  private uvsSoFar = 0;
  private normalsSoFar = 0;

  constructor(scanner: Scanner, vertices: Vertices) {
    this.scanner = scanner;
    this.vertices = vertices;
    this.polygon = new Polygon(vertices.positions, (cause) => scanner.warn(cause));
  }

  async read(file: ModelFile): Promise<void> {
    const { scanner, counts } = this;
    scanner.at = 0;
    await repeatPaced(file, scanner, () => this.readStatement(), [0.4, 1]);
    if (!this.firstFault) return;
    const { cause, at } = this.firstFault;
    const drafts = [...this.drafts.values()];
    if (drafts.every(({ indices }) => indices.length === 0)) scanner.fail(cause, at);
    if (counts.leftOut === 0) return;
    const kinds = drafts.every(({ topology }) => topology === 'triangles')
      ? 'faces'
      : 'faces, lines and points';
    const share = `${counts.leftOut} of ${counts.all} ${kinds} ${counts.leftOut > 1 ? 'are' : 'is'}`;
    scanner.warn('indices', `${cause}; ${share} left out`, at);
  }

  private readStatement(): boolean {
    const { scanner } = this;
    if (!scanner.nextWord()) return false;
    const start = scanner.at;
    const keyword = scanner.keyword();
    if (keyword === POSITION) this.positionsSoFar++;
    else if (keyword === UV) this.uvsSoFar++;
    else if (keyword === NORMAL) this.normalsSoFar++;
    else if (keyword === FACE || keyword === OLD_FACE) this.readFace();
    else if (keyword === LINE) this.readLine();
    else if (keyword === POINT) this.readPoints();
    else if (keyword === SMOOTHING) this.readSmoothingGroup();
    else if (keyword === LIBRARY) this.libraries.push(scanner.rest());
    else if (keyword === USE_MATERIAL) {
      this.materialName = decodeText(scanner.rest());
      this.draft = undefined;
    } else if (keyword === OBJECT || keyword === GROUP) this.readName(keyword);
    else if (FREE_FORM.has(keyword)) {
      scanner.warn('free-form curves and surfaces are left out; export them as polygons');
    } else if (!WITHOUT_EFFECT.has(keyword)) {
      scanner.warn(
        'unknown',
        `unknown statements, such as "${scanner.wordAt(start)}", are skipped`,
      );
    }
    scanner.skipStatement();
    return true;
  }

  private readName(keyword: number): void {
    const name = withoutComment(` ${decodeText(this.scanner.rest())}`);
    if (keyword === OBJECT) this.objectName = name;
    this.groupName = keyword === OBJECT || NO_GROUP.test(name) ? '' : name;
    this.draft = undefined;
  }

  private readSmoothingGroup(): void {
    const key = this.scanner.hasMoreOnLine() ? this.scanner.keyword() : keyOf('');
    this.smoothingGroup = NO_SMOOTHING.has(key) ? NONE : NONE - 1 - key;
  }

  private draftOf(topology: Topology): MeshDraft {
    if (this.draft?.topology === topology) return this.draft;
    const { materialName } = this;
    const key = `${topology} ${materialName}`;
    this.draft = this.drafts.get(key) ?? {
      materialName,
      topology,
      names: new Set(),
      corners: new Welder(),
      indices: new Growable(Uint32Array),
      isSmoothed: false,
    };
    this.drafts.set(key, this.draft);
    this.draft.names.add(this.groupName || this.objectName);
    return this.draft;
  }

  private readFace(): void {
    const { scanner, polygon } = this;
    const draft = this.draftOf('triangles');
    const cornersBefore = draft.corners.size;
    let isWhole = true;
    while (scanner.hasMoreOnLine()) {
      const position = this.readPosition();
      if (position === NONE) isWhole = false;
      polygon.add(position, this.readCorner(position, draft, this.smoothingGroup));
    }
    if (polygon.count < 3 && scanner.at === scanner.end) {
      const cause = 'expected three corners, but the file ends; it is truncated';
      this.firstFault ??= { cause, at: scanner.at };
      isWhole = false;
    }
    if (this.count(isWhole)) return polygon.cutInto(draft.indices);
    polygon.count = 0;
    draft.corners.truncate(cornersBefore);
  }

  private readLine(): void {
    const draft = this.draftOf('lines');
    for (let previous: number | undefined; this.scanner.hasMoreOnLine();) {
      const corner = this.readCorner(this.readPosition(), draft, NONE);
      if (previous !== undefined && this.count(previous !== NONE && corner !== NONE)) {
        draft.indices.push(previous);
        draft.indices.push(corner);
      }
      previous = corner;
    }
  }

  private readPoints(): void {
    const draft = this.draftOf('points');
    while (this.scanner.hasMoreOnLine()) {
      const corner = this.readCorner(this.readPosition(), draft, NONE);
      if (this.count(corner !== NONE)) draft.indices.push(corner);
    }
  }

  private count(isWhole: boolean): boolean {
    this.counts.all++;
    if (!isWhole) this.counts.leftOut++;
    return isWhole;
  }

  private readPosition(): number {
    const count = this.vertices.positions.length / 3;
    const written = this.scanner.integer();
    const index = written < 0 ? this.positionsSoFar + written : written - 1;
    if (index >= 0 && index < count) return index;
    const known =
      written < 0
        ? `only ${this.positionsSoFar} come before this line`
        : `the file has ${count}, counted from 1`;
    this.firstFault ??= { cause: `there is no vertex ${written}; ${known}`, at: this.scanner.at };
    return NONE;
  }

  /** Reads what follows a position's index, and gives the corner's number in the draft. */
  private readCorner(position: number, draft: MeshDraft, smoothingGroup: number): number {
    const { uvs, normals } = this.vertices;
    const uv = this.readOptional('UVs', this.uvsSoFar, uvs.length / 2);
    const normal = this.readOptional('normals', this.normalsSoFar, normals.length / 3);
    if (position === NONE) return NONE;
    if (normal !== NONE) return draft.corners.numberOf(position, uv, normal);
    if (smoothingGroup !== NONE) draft.isSmoothed = true;
    return draft.corners.numberOf(position, uv, smoothingGroup);
  }

  private readOptional(kind: string, soFar: number, count: number): number {
    const { scanner } = this;
    const { bytes } = scanner;
    if (bytes[scanner.at] !== SLASH) return NONE;
    if (++scanner.at === scanner.end) return NONE;
    const next = bytes[scanner.at];
    if (next === SLASH || next <= 0x20 || next === HASH) return NONE;
    const written = scanner.integer();
    const index = written < 0 ? soFar + written : written - 1;
    if (index >= 0 && index < count) return index;
    // Some exporters write 0 for none.
    if (written !== 0)
      scanner.warn(kind, `${kind} that the file lacks, such as ${written}, are left out`);
    return NONE;
  }
}
