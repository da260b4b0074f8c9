import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

/** A folder imports only from those before it. */
const CORE = ['camera', 'scene', 'gpu', 'upload', 'frame', 'passes', 'inspect', 'rasterizer'];
const OUTER = [
  'loaders',
  'node',
  'controls',
  'export',
  'reference',
  'check',
  'benchmark',
  'viewer',
  'cli',
];
const FOLDERS = [...CORE, ...OUTER];
/** What the outer folders reach only through the public API. */
const INTERNALS = ['wgsl', ...CORE.slice(CORE.indexOf('gpu'))];

function importRule(folder, depth) {
  const later = FOLDERS.slice(FOLDERS.indexOf(folder) + 1);
  const hidden = OUTER.includes(folder) ? INTERNALS : folder === 'gpu' ? ['wgsl'] : [];
  // Node's entry stands in for the browser, and so makes the device.
  const barred = [...later, ...hidden].filter((each) => folder !== 'node' || each !== 'gpu');
  // Counting the steps up tells src/camera from src/viewer/camera.
  const regex = `^(\\.\\./){${depth},}(${barred.join('|')})/`;
  const message = 'Imports run one way: see the layout in docs/contributing.md.';
  return {
    files: [`src/${folder}/${'*/'.repeat(depth - 1)}*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
}

export default defineConfig(
  globalIgnores(['dist/', 'wgsl/modules.d.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: 'error', 'max-lines': ['error', 300] } },
  {
    files: ['{src,tools,examples}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  FOLDERS.flatMap((folder) => [1, 2, 3, 4].map((depth) => importRule(folder, depth))),
);
