// Writes wgsl/modules.d.ts. Node 20 cannot run TypeScript by itself.
import { writeFileSync } from 'node:fs';
import { fileURLToPath, URL } from 'node:url';
import { runnerImport } from 'vite';

const { module } = await runnerImport(fileURLToPath(new URL('declarations.ts', import.meta.url)));
writeFileSync(module.DECLARATIONS_PATH, module.declarations());
