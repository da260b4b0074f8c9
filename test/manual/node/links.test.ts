import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const filesIn = (folder: string, ending = '') =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

const PAGES = ['README.md', ...filesIn('docs', '.md')];

const proseOf = (page: string) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');

/** The anchors that GitHub gives to a page's headings. */
function anchorsOf(page: string) {
  return Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

/** A page's links and pictures within the repository. */
function linksOf(page: string) {
  return Array.from(proseOf(page).matchAll(/(?:\]\(|^\[.*\]: )([^\s)]+)/gm), ([, link]) => link)
    .filter((link) => !link.startsWith('https://'))
    .map((link) => {
      const [path, anchor] = link.split('#');
      return { file: path ? join(dirname(page), path) : page, anchor };
    });
}

test.each(PAGES)('every link of %s leads to a file and a heading that exist', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test('the README lists every page, and some page shows every picture', () => {
  const linkedFrom = (pages: string[]) => pages.flatMap(linksOf).map(({ file }) => file);
  expect(linkedFrom(['README.md'])).toEqual(expect.arrayContaining(PAGES.slice(1)));
  expect(linkedFrom(PAGES)).toEqual(expect.arrayContaining(filesIn('docs/pictures')));
});
