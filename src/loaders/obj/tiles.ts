// UDIM: one name stands for an image on each unit square of UV space, which is called a tile.
import { memo } from '../../memo.ts';
import { Growable } from '../parse/growable.ts';
import { Welder } from '../parse/welder.ts';
import type { MeshDraft } from './elements.ts';
import { MAPS, type MtlMaterial, type TextureMap } from './mtl.ts';

const UDIM = /<udim>|%\(udim\)d/gi;
const UV_TILE = /<uvtile>/gi;
const [FIRST_TILE, COLUMNS, ROWS] = [1001, 10, 100];
const OUTSIDE = -1;

function isTiled(map?: TextureMap): map is TextureMap {
  return !!map && [UDIM, UV_TILE].some((token) => map.references[0].search(token) >= 0);
}

function mtlOfTile(mtl: MtlMaterial, tile: number): MtlMaterial {
  const [u, v] = [tile % COLUMNS, Math.floor(tile / COLUMNS)];
  const result = { ...mtl };
  for (const field of MAPS) {
    const map = mtl[field];
    if (!isTiled(map)) continue;
    result[field] = {
      ...map,
      references: map.references.map((name) =>
        name.replace(UDIM, `${FIRST_TILE + tile}`).replace(UV_TILE, `u${u + 1}_v${v + 1}`),
      ),
      offset: [map.offset[0] - u, map.offset[1] - v],
      isClamped: true,
    };
  }
  return result;
}

/** One part for each tile that holds the centre of a primitive, or the whole if no map is tiled. */
export function splitByTile(
  draft: MeshDraft,
  mtl: MtlMaterial | undefined,
  uvs: Float32Array,
): { draft: MeshDraft; mtl?: MtlMaterial }[] {
  const map = MAPS.map((field) => mtl?.[field]).find(isTiled);
  if (!mtl || !map) return [{ draft, mtl }];
  const { corners, topology } = draft;
  const indices = draft.indices.join();
  const count = { triangles: 3, lines: 2, points: 1 }[topology];
  const cell = (first: number, axis: number): number => {
    let sum = 0;
    for (let i = first; i < first + count; i++)
      sum += uvs[2 * corners.member(indices[i], 1) + axis];
    return Math.floor((map.scale[axis] * sum) / count + map.offset[axis]);
  };
  const parts = new Map<number, MeshDraft>();
  const newPart = (): MeshDraft => ({
    ...draft,
    corners: new Welder(),
    indices: new Growable(Uint32Array),
  });
  for (let first = 0; first < indices.length; first += count) {
    const [u, v] = [cell(first, 0), cell(first, 1)];
    const isInside = u >= 0 && u < COLUMNS && v >= 0 && v < ROWS;
    const part = memo(parts, isInside ? u + COLUMNS * v : OUTSIDE, newPart);
    for (let i = first; i < first + count; i++) {
      const at = indices[i];
      part.indices.push(
        part.corners.numberOf(corners.member(at, 0), corners.member(at, 1), corners.member(at, 2)),
      );
    }
  }
  return [...parts].map(([tile, part]) => ({
    draft: part,
    mtl: tile === OUTSIDE ? mtl : mtlOfTile(mtl, tile),
  }));
}
