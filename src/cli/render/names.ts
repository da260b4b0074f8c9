// From the names of images, which come from a file and are not trusted, to paths inside a folder.
import { posix } from 'node:path';
import { UsageError } from '../../node/command-line.ts';
import type { Report } from './report.ts';

const ROOT = /^([a-z]:)?\/+/i;

/** Without extensions, with "/" between folders, and no two alike. */
export function outputNames(images: string[], report: Report): string[] {
  const owners = new Map<string, string>();
  const moved: string[] = [];
  for (const image of images) {
    const path = image.replaceAll('\\', '/');
    const parts = posix.normalize(path.replace(ROOT, '')).split('/');
    const { dir, name: stem } = posix.parse(
      parts.filter((part) => !/^\.{0,2}$/.test(part)).join('/'),
    );
    if (/^\.*$/.test(stem) || image.includes('\0')) {
      throw new UsageError(`an image is named ${JSON.stringify(image)}, which is no file's name.`);
    }
    const name = posix.join(dir, stem);
    if (owners.has(name)) {
      throw new UsageError(
        `the images "${owners.get(name)}" and "${image}" would both be written as "${name}".`,
      );
    }
    owners.set(name, image);
    if (ROOT.test(path) || parts[0] === '..') moved.push(`"${image}" is written as "${name}"`);
  }
  if (moved.length > 0) {
    report.warn(
      `${moved.length} of ${images.length} image names lead outside the output folder, and are kept inside: ${moved[0]}.`,
    );
  }
  return [...owners.keys()];
}
