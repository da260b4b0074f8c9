// Node alone runs this. getBuiltinModule, unlike an import, is invisible to bundlers.
import { fold } from './paths.ts';

/** `wanted`, or the path that differs from it only in case and Unicode normalisation. */
export async function spellAsOnDisk(wanted: string): Promise<string> {
  const fs = process.getBuiltinModule('node:fs');
  const path = process.getBuiltinModule('node:path');
  if (fs.existsSync(wanted) || path.dirname(wanted) === wanted) return wanted;
  const folder = await spellAsOnDisk(path.dirname(wanted));
  const names = await fs.promises.readdir(folder).catch(() => []);
  const name = names.find((each) => fold(each) === fold(path.basename(wanted)));
  return name === undefined ? wanted : path.join(folder, name);
}

export async function openOnDisk(
  url: URL,
): Promise<{ stream: ReadableStream<Uint8Array>; sizeBytes: number }> {
  const fs = process.getBuiltinModule('node:fs');
  const path = await spellAsOnDisk(process.getBuiltinModule('node:url').fileURLToPath(url));
  const status = await fs.promises.stat(path);
  // A device or a pipe may never end.
  if (!status.isFile()) throw new Error('it is not a regular file');
  const file = fs.createReadStream(path, { highWaterMark: 1 << 20 });
  const chunks = file[Symbol.asyncIterator]();
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller): Promise<void> {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: () => void file.destroy(),
  });
  return { stream, sizeBytes: status.size };
}
