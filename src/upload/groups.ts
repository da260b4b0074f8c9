// Sorts draws into the groups that can share a dispatch.
import { memo } from '../memo.ts';
import type { Topology } from '../scene/types.ts';
import type { Bank } from './banks.ts';
import type { RasterGroup, ShadeGroup } from './gpu-scene.ts';
import type { Page } from './pages.ts';

interface DrawKind {
  page: Page;
  bank: number;
  topology: Topology;
  cutout: boolean;
  blend: boolean;
}

export class Groups {
  private readonly pages = new Map<Page, number>();
  private readonly raster = new Map<string, DrawKind & { index: number; banks: Set<number> }>();
  private readonly shade = new Map<string, DrawKind & { index: number }>();

  add(kind: DrawKind): { rasterGroup: number; shadeGroup: number } {
    const { bank, topology, cutout, blend } = kind;
    const page = memo(this.pages, kind.page, () => this.pages.size);
    // Translucent draws stay together, since a fragment that cannot be cut out passes the test.
    const rasterKey = `${page} ${topology} ${blend ? 'blend' : cutout}`;
    const raster = memo(this.raster, rasterKey, () => ({
      ...kind,
      index: this.raster.size,
      banks: new Set<number>(),
    }));
    raster.cutout ||= cutout;
    raster.banks.add(bank);
    const shade = memo(this.shade, `${page} ${bank}`, () => ({ ...kind, index: this.shade.size }));
    return { rasterGroup: raster.index, shadeGroup: shade.index };
  }

  /** Once the pages and the banks are on the GPU. */
  finish(banks: Bank[], anyPage: Page): { rasterGroups: RasterGroup[]; shadeGroups: ShadeGroup[] } {
    // Some dispatch has to paint the background.
    const shade =
      this.shade.size > 0 ? this.shade.values() : [{ index: 0, page: anyPage, bank: 0 }];
    return {
      rasterGroups: [...this.raster.values()].map(
        ({ index, page, topology, cutout, blend, banks: used }) => ({
          index,
          page: page.buffer!,
          topology,
          cutout,
          blend,
          // Only a cut-out reads its texture while it is rasterized.
          banks: cutout ? [...used].map((bank) => banks[bank]) : [banks[0]],
        }),
      ),
      shadeGroups: [...shade].map(({ index, page, bank }) => ({
        index,
        page: page.buffer!,
        bank: banks[bank],
      })),
    };
  }
}
