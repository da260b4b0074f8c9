// Opens one thing at a time. The latest request wins, and a failure keeps what is shown. No function
// that this file exports ever rejects.
import { batch } from '@preact/signals-core';
import { isEnvironmentFile } from '../loaders/environment/names.ts';
import { type Content, loadContent, type Source } from './content.ts';
import { withMaterialSettings } from './exhibit.ts';
import * as gpu from './gpu.ts';
import { Latest } from './latest.ts';
import { environmentName, type EnvironmentSource, openEnvironment } from './light/environment.ts';
import { writeAddress } from './link/address.ts';
import type { Link } from './link/read.ts';
import { isAddition, isGltfAlone, isModelName } from './photographs/names.ts';
import type { CameraSet } from './photographs/types.ts';
import { BUILT_IN_SCENES, DEFAULT_SCENE } from './scenes/index.ts';
import { redraw } from './scheduler.ts';
import { DEFAULT_SETTINGS, type Settings, settingsOfLook } from './settings.ts';
import * as state from './state.ts';
import { showError, showLoading, showReady } from './ui/status.ts';

/** An opening that is under way. */
interface Opening {
  life: AbortSignal;
  report(label: string, fraction?: number): void;
}
/** Gives the warnings to show. */
type Task = (opening: Opening) => Promise<string[]>;

/** What may come with a model. */
interface Extras {
  settings?: Settings;
  environment?: EnvironmentSource;
  /** Shown with the model's own. */
  warnings?: string[];
}

const openings = new Latest();
let running: Promise<void> | undefined;

/** A model keeps the views that the user chose, but nothing that was fitted to another scene. */
function settingsFor(source: Source): Settings {
  const [look, settings] = [state.content.value?.look, state.settings.value];
  // Like the environment, these outlast every scene.
  const { light } = settings;
  if ('scene' in source) return { ...settingsOfLook(BUILT_IN_SCENES[source.scene].look), light };
  if (look?.options || look?.split) return { ...DEFAULT_SETTINGS, light };
  return {
    ...settings,
    left: { ...settings.left, range: undefined },
    right: settings.right && { ...settings.right, range: undefined },
    twoSided: true,
    up: undefined,
    hidden: undefined,
    pose: undefined,
    lens: undefined,
    pin: undefined,
    through: undefined,
  };
}

/**
 * Resolves once the final picture is on the canvas. `settle` gives the settings, and is asked again
 * after the upload, during which the user may change them.
 */
async function show(
  { life, report }: Opening,
  content: Content,
  settle: () => Settings,
  cameraSet?: CameraSet,
): Promise<void> {
  const label = `Preparing ${content.exhibit.name}…`;
  report(label);
  const exhibit = withMaterialSettings(content, settle());
  await gpu.setScene(exhibit.scene, { signal: life, onProgress: (done) => report(label, done) });
  batch(() => {
    state.settings.value = settle();
    state.content.value = content;
    state.uploaded.value = exhibit;
    state.cameraSet.value = cameraSet;
  });
  await redraw();
}

async function attempt(task: Task, failure: string): Promise<void> {
  const life = openings.begin();
  const report: Opening['report'] = (label, fraction) => {
    if (!life.aborted) showLoading(label, fraction);
  };
  try {
    const warnings = await task({ life, report });
    if (!life.aborted) showReady(warnings);
  } catch (error) {
    // A bad link still gets a picture. If that fails too, the first error says more.
    if (!state.content.value && !life.aborted) {
      const fallback = loadContent({ scene: DEFAULT_SCENE }).then((content) =>
        show({ life, report }, content, () => DEFAULT_SETTINGS),
      );
      await Promise.allSettled([fallback]);
    }
    if (life.aborted) return;
    // Stops the side files that are still arriving, and their reports.
    openings.cancel();
    showError(failure, error);
  }
}

function run(task: Task, failure = 'The model could not be opened'): Promise<void> {
  const own = attempt(task, failure).finally(() => {
    if (running === own) running = undefined;
  });
  return (running = own);
}

async function setEnvironment(
  { life, report }: Opening,
  source: EnvironmentSource | undefined,
  needed: boolean,
): Promise<void> {
  report(`Preparing ${source ? environmentName(source) : 'the studio'}…`);
  await gpu.setEnvironment(source ? await openEnvironment(source, life) : undefined, needed);
}

function replace(source: Source, extras: Extras = {}): Promise<void> {
  const { settings, environment, warnings = [] } = extras;
  return run(async (opening) => {
    const { life, report } = opening;
    report('Opening…');
    const content = await loadContent(source, {
      signal: life,
      onProgress: ({ phase, file, loadedBytes, totalBytes }) =>
        report(
          `${phase === 'read' ? 'Reading' : 'Parsing'} ${file}…`,
          totalBytes && loadedBytes / totalBytes,
        ),
    });
    const notes = [...warnings, ...(content.file?.warnings ?? [])];
    // Cameras or an environment that cannot be read do not cost the model.
    const leaveOut = (sentence: string) => (error: Error) => {
      life.throwIfAborted();
      notes.push(`${sentence} ${error.message}`);
      return undefined;
    };
    const found = Array.isArray(source)
      ? await import('./photographs/find.ts')
          .then(({ findCameras }) => findCameras(source, content, life))
          .catch(leaveOut('The cameras were left out.'))
      : undefined;
    notes.push(...(found?.warnings ?? []));
    const before = state.environment.value;
    if (environment) {
      await setEnvironment(opening, environment, settings?.lighting !== 'eye').catch(
        leaveOut('The environment was left out.'),
      );
    }
    const lighting = state.environment.value === before ? undefined : 'physical';
    const settle = (): Settings => settings ?? { ...settingsFor(source), lighting };
    try {
      await show(opening, content, settle, found?.cameraSet);
    } catch (error) {
      // What stays on the page keeps its light.
      if (lighting && state.content.value !== content) await gpu.setEnvironment(before, false);
      throw error;
    }
    return notes;
  });
}

/** Cameras and photographs are for the model that is open, or on its way. */
async function addCameras(files: File[]): Promise<void> {
  while (running) await running;
  const content = state.content.value;
  if (!content) return replace(files);
  const task: Task = async ({ life, report }) => {
    report('Reading the cameras…');
    const { findCameras } = await import('./photographs/find.ts');
    const found = (await isGltfAlone(files))
      ? undefined
      : await findCameras(files, content, life, { earlier: state.cameraSet.value, anyName: true });
    life.throwIfAborted();
    // Without cameras they were meant as a model, and its loader says what is wrong.
    if (!found?.cameraSet.cameras.length) {
      void replace(files);
      return [];
    }
    state.cameraSet.value = found.cameraSet;
    return found.warnings;
  };
  return run(task, 'The cameras could not be opened');
}

/** Without a source, the studio. It is for the model that is open, or on its way. */
export async function changeEnvironment(
  source?: EnvironmentSource,
  warnings: string[] = [],
): Promise<void> {
  while (running) await running;
  const task: Task = async (opening) => {
    await setEnvironment(opening, source, true);
    state.update({ lighting: 'physical' });
    await redraw();
    return warnings;
  };
  return run(task, 'The environment could not be opened');
}

/** For the settings that take a new upload of the scene. */
export function changeMaterials(
  change: Partial<Pick<Settings, 'twoSided' | 'anisotropic'>>,
): Promise<void> {
  return run(async (opening) => {
    const settle = (): Settings => ({ ...state.settings.value, ...change });
    const content = state.content.value;
    if (content) await show(opening, content, settle, state.cameraSet.value);
    return [];
  });
}

export async function open(source: Source): Promise<void> {
  if (!Array.isArray(source)) return replace(source);
  const [environment, ...spare] = source.filter(({ name }) => isEnvironmentFile(name));
  const files = source.filter(({ name }) => !isEnvironmentFile(name));
  const warnings = spare.length ? [`Of the .hdr files, only ${environment.name} is used.`] : [];
  if (isAddition(files)) await addCameras(files);
  else if (!environment || files.some(({ name }) => isModelName(name))) {
    return replace(files, { environment, warnings });
  }
  if (environment) await changeEnvironment(environment, warnings);
}

export function openLink(link: Link): Promise<void> {
  return replace(link.source, link);
}

export function cancelOpening(): void {
  openings.cancel();
  if (state.content.value) return showReady([]);
  writeAddress('model');
  writeAddress('environment');
  void open({ scene: DEFAULT_SCENE });
}
