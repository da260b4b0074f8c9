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

const SLASH = 0x2f;
const [FACE, OLD_FACE, LINE, POINT] = ['f', 'fo', 'l', 'p'].map(keyOf);
const [USE_MATERIAL, LIBRARY] = ['usemtl', 'mtllib'].map(keyOf);
const [OBJECT, GROUP] = ['o', 'g'].map(keyOf);
/** What exporters write for "no group". */
const NO_GROUP = /^(|\(null\)|default|off)$/i;
const FREE_FORM = new Set(['curv', 'curv2', 'surf'].map(keyOf));
const WITHOUT_EFFECT = new Set(
  `s mg vp lod bevel c_interp d_interp usemap maplib shadow_obj trace_obj ctech stech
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
  /** The distinct triples of position, UV and normal; -1 where a corner has none. */
  corners: Welder;
  indices: Growable<Uint32Array>;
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
  // Negative indices count back from these.
  private positionsSoFar = 0;
  private uvsSoFar = 0;
  private normalsSoFar = 0;

  constructor(scanner: Scanner, vertices: Vertices) {
    this.scanner = scanner;
    this.vertices = vertices;
    this.polygon = new Polygon(vertices.positions, (cause) => scanner.warn(cause));
  }

  read(file: ModelFile): Promise<void> {
    this.scanner.at = 0;
    return repeatPaced(file, this.scanner, () => this.readStatement(), [0.4, 1]);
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
    };
    this.drafts.set(key, this.draft);
    this.draft.names.add(this.groupName || this.objectName);
    return this.draft;
  }

  private readFace(): void {
    const { scanner, polygon } = this;
    const draft = this.draftOf('triangles');
    while (scanner.hasMoreOnLine()) {
      const position = this.readPosition();
      polygon.add(position, this.readCorner(position, draft));
    }
    if (polygon.count < 3 && scanner.at === scanner.bytes.length) {
      scanner.failExpecting('three corners');
    }
    polygon.cutInto(draft.indices);
  }

  private readLine(): void {
    const draft = this.draftOf('lines');
    for (let previous = -1; this.scanner.hasMoreOnLine();) {
      const corner = this.readCorner(this.readPosition(), draft);
      if (previous >= 0) {
        draft.indices.push(previous);
        draft.indices.push(corner);
      }
      previous = corner;
    }
  }

  private readPoints(): void {
    const draft = this.draftOf('points');
    while (this.scanner.hasMoreOnLine()) {
      draft.indices.push(this.readCorner(this.readPosition(), draft));
    }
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
    this.scanner.fail(`there is no vertex ${written}; ${known}`);
  }

  /** Reads what follows a position's index, and gives the corner's number in the draft. */
  private readCorner(position: number, draft: MeshDraft): number {
    const { uvs, normals } = this.vertices;
    const uv = this.readOptional('UVs', this.uvsSoFar, uvs.length / 2);
    const normal = this.readOptional('normals', this.normalsSoFar, normals.length / 3);
    return draft.corners.numberOf(position, uv, normal);
  }

  private readOptional(kind: string, soFar: number, count: number): number {
    const { scanner } = this;
    const { bytes } = scanner;
    if (bytes[scanner.at] !== SLASH) return -1;
    const next = bytes[++scanner.at];
    if (next === SLASH || next <= 0x20) return -1;
    const written = scanner.integer();
    const index = written < 0 ? soFar + written : written - 1;
    if (index >= 0 && index < count) return index;
    // Some exporters write 0 for none.
    if (written !== 0)
      scanner.warn(kind, `${kind} that the file lacks, such as ${written}, are left out`);
    return -1;
  }
}
