// Installs the package as its users do, into empty folders outside the checkout.
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TestProject } from 'vitest/node';
import { CHECKOUT, run } from './run.ts';

declare module 'vitest' {
  interface ProvidedContext {
    tarball: string;
    /** Folders whose node_modules hold the package. Only `tarball` has the optional dependencies. */
    projects: { tarball: string; git: string };
  }
}

async function install(folder: string, ...what: string[]): Promise<string> {
  await mkdir(folder);
  await writeFile(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...what);
  return folder;
}

export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const root = await mkdtemp(join(tmpdir(), 'rastrum-package-'));
  const remove = () => rm(root, { recursive: true });
  const fromTarball = async () => {
    const output = await run(CHECKOUT, 'npm', 'pack', '--pack-destination', root);
    const tarball = join(root, output.trim().split('\n').at(-1)!);
    project.provide('tarball', tarball);
    return install(join(root, 'tarball'), tarball);
  };
  // This one holds the last commit, not the working tree.
  const fromGit = () =>
    install(join(root, 'git'), `git+${pathToFileURL(CHECKOUT).href}`, '--omit=optional');
  const installs = [fromTarball(), fromGit()];
  await Promise.allSettled(installs);
  try {
    const [tarball, git] = await Promise.all(installs);
    project.provide('projects', { tarball, git });
    return remove;
  } catch (error) {
    await remove();
    throw error;
  }
}
