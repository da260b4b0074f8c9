import { pathToFileURL } from 'node:url';
import { chooseFormat, loadReader } from '../loaders/formats.ts';
import { readContainer } from '../loaders/gltf/container.ts';
import type { ModelFile } from '../loaders/source.ts';
import { gunzipIfPacked } from '../loaders/sources/gzip.ts';
import { readUrl } from '../loaders/sources/read-url.ts';

/** The side files that a model names, as it spells them. */
export async function findReferences(
  modelPath: string,
  readSideFile: ModelFile['readSideFile'],
): Promise<string[]> {
  const references = new Set<string>();
  try {
    const url = pathToFileURL(modelPath);
    const { bytes } = await readUrl(url, {});
    const file: ModelFile = {
      name: modelPath.replace(/.*[/\\]/, ''),
      bytes: await gunzipIfPacked(modelPath, bytes, {}),
      pace: () => new Promise((resolve) => setImmediate(resolve)),
      readSideFile(reference) {
        references.add(reference);
        return readSideFile(reference);
      },
    };
    const format = chooseFormat(file);
    if (format === 'gltf') {
      const { content } = readContainer(file.bytes);
      const { buffers = [], images = [] } = content as Record<string, { uri?: string }[]>;
      for (const { uri } of [...buffers, ...images]) {
        if (uri && !/^data:/i.test(uri)) references.add(uri);
      }
    } else if (format === 'obj' || format === 'ply') {
      // Only the page's own reader knows exactly what the page will ask for.
      const read = await loadReader(format, file.name);
      await read(file, { source: url.href });
    }
  } catch {
    // The page reads the same file, and says what is wrong with it.
  }
  return [...references];
}
