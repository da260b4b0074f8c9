// The measurements. Each runs in a process of its own, so that none inherits another's heap.
import { statSync } from 'node:fs';
import { median, sum } from 'd3-array';
import { loadModel, type Model } from 'rastrum/loaders';
import type { BufferGeometry, Mesh, Object3D } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { type Form, FORMS } from './files.ts';
import { triangleCount } from './grid.ts';

/** 100,000 and 1,000,000 triangles. */
const SIDES = [225, 709];
const WARM_UPS = 1;
const MIN_ROUNDS = 5;
const MIN_MILLISECONDS = 4000;

export type Task = { form: string } | { path: string; triangles: number };

/** Medians for one file. */
export interface Times {
  triangles: number;
  bytes: number;
  rastrumMs: number;
  threeMs: number;
}

export interface Memory {
  bytes: number;
  peakBytes: number;
  ms: number;
}

function geometriesOf({ children }: Object3D): BufferGeometry[] {
  return children.map((child) => (child as Mesh).geometry);
}

/** From bytes, as for Rastrum: OBJLoader's own `load` decodes the file to one string too. */
const THREE_LOADERS: Record<
  Form['extension'],
  (data: ArrayBuffer) => BufferGeometry[] | Promise<BufferGeometry[]>
> = {
  glb: async (data) => geometriesOf((await new GLTFLoader().parseAsync(data, '')).scene),
  obj: (data) => geometriesOf(new OBJLoader().parse(new TextDecoder().decode(data))),
  ply: (data) => [new PLYLoader().parse(data)],
  stl: (data) => [new STLLoader().parse(data)],
};

function trianglesOf({ scene }: Model): number {
  return sum(scene.meshes, (mesh) => mesh.indices!.length / 3);
}

/** A time counts only if all triangles were read. */
async function time(triangles: number, load: () => Promise<number> | number): Promise<number> {
  const start = performance.now();
  const read = await load();
  const ms = performance.now() - start;
  if (read !== triangles) throw new Error(`${read} triangles were read, of ${triangles}`);
  return ms;
}

async function measureTimes(form: Form, side: number): Promise<Times> {
  const data = await new Blob([...(await form.write(side))] as BlobPart[]).arrayBuffer();
  const files = new Map([[`grid.${form.extension}`, new Uint8Array(data)]]);
  const triangles = triangleCount(side);
  const loaders = [
    async (): Promise<number> => trianglesOf(await loadModel(files)),
    async (): Promise<number> => {
      const geometries = await THREE_LOADERS[form.extension](data);
      return sum(geometries, ({ index, attributes }) => (index ?? attributes.position).count / 3);
    },
  ];
  const times: number[][] = [[], []];
  const end = performance.now() + MIN_MILLISECONDS;
  for (let round = 0; round < MIN_ROUNDS || performance.now() < end; round++) {
    // Each inherits the other's garbage as often as its own. A forced collection would also
    // discard compiled code.
    for (const i of round % 2 ? [1, 0] : [0, 1]) times[i].push(await time(triangles, loaders[i]));
  }
  const [rastrumMs, threeMs] = times.map((each) => median(each.slice(WARM_UPS))!);
  return { triangles, bytes: data.byteLength, rastrumMs, threeMs };
}

async function measure(task: Task): Promise<Times[] | Memory> {
  if ('path' in task) {
    const ms = await time(task.triangles, async () => trianglesOf(await loadModel(task.path)));
    return {
      bytes: statSync(task.path).size,
      peakBytes: 1024 * process.resourceUsage().maxRSS,
      ms,
    };
  }
  const form = FORMS.find(({ name }) => name === task.form)!;
  const times: Times[] = [];
  for (const side of SIDES) times.push(await measureTimes(form, side));
  return times;
}

// No top-level await: the readers' chunks import this one, and would wait for it for ever.
void measure(JSON.parse(process.argv[2])).then((result) => console.log(JSON.stringify(result)));
