import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from './run.ts';

export interface Example {
  /** The page and the line, as a file name. */
  name: string;
  code: string;
}

/** The blocks of a page that are fenced as `ts`. */
export function examplesOf(page: string): Example[] {
  const text = readFileSync(join(CHECKOUT, page), 'utf8');
  return [...text.matchAll(/^( *)```(?:ts|typescript)\n(.*?)^\1```/gms)].map((match) => ({
    name: `${page.replaceAll('/', '-')}-line-${text.slice(0, match.index).split('\n').length}.ts`,
    code: match[2],
  }));
}

export function allExamples(): Example[] {
  const docs = readdirSync(join(CHECKOUT, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)].flatMap(examplesOf);
}
