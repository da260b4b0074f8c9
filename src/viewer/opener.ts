// Opens one thing at a time. The latest request wins, and a failure keeps what is shown.
import { isEnvironmentFile } from '../loaders/environment/names.ts';
import { type Content, loadContent, type Source } from './content.ts';
import { environmentName, type EnvironmentSource, openEnvironment } from './light/environment.ts';
import { writeAddress } from './link/address.ts';
import type { Link } from './link/read.ts';
import { Hider } from './parts/hider.ts';
import { BUILT_IN_SCENES, DEFAULT_SCENE } from './scenes/index.ts';
import { DEFAULT_SETTINGS, type Settings, settingsOfLook } from './settings.ts';
import { isAddition, isGltfAlone, isModelName } from './stations/names.ts';
import { showError, showLoading, showReady } from './ui/status.ts';
import type { Viewer } from './viewer.ts';

type Report = (label: string, fraction?: number) => void;
/** Gives the warnings to show. */
type Task = (signal: AbortSignal, report: Report) => Promise<string[]>;

/** What may come with a model. */
interface Extras {
  settings?: Settings;
  environment?: EnvironmentSource;
  /** Shown with the model's own. */
  warnings?: string[];
}

/** A model keeps the views that the user chose, but nothing that was fitted to another scene. */
function settingsFor(source: Source, { content, settings }: Viewer): Settings {
  // Like the environment, these outlast every scene.
  const { light } = settings;
  if ('scene' in source) return { ...settingsOfLook(BUILT_IN_SCENES[source.scene].look), light };
  if (content?.look.options || content?.look.split) return { ...DEFAULT_SETTINGS, light };
  return {
    ...settings,
    left: { ...settings.left, range: undefined },
    right: settings.right && { ...settings.right, range: undefined },
    twoSided: true,
    hidden: undefined,
    pose: undefined,
    lens: undefined,
    pin: undefined,
    visit: undefined,
  };
}

/** Gives the warnings to show. Cameras that cannot be read do not cost the model. */
async function findSurvey(content: Content, files: File[], signal: AbortSignal): Promise<string[]> {
  try {
    const { extendSurvey } = await import('./stations/survey.ts');
    const { survey, warnings } = await extendSurvey(content, files, signal);
    content.survey = survey;
    return warnings;
  } catch (error) {
    signal.throwIfAborted();
    return [`The cameras were left out. ${(error as Error).message}`];
  }
}

/** None of its methods rejects. */
export class Opener {
  readonly #viewer: Viewer;
  readonly #hider: Hider;
  #latest?: AbortController;
  /** The opening or upload that is under way. */
  #running?: Promise<void>;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
    this.#hider = new Hider(viewer);
  }

  async open(source: Source): Promise<void> {
    if (!Array.isArray(source)) return this.#replace(source);
    const [environment, ...spare] = source.filter(({ name }) => isEnvironmentFile(name));
    const files = source.filter(({ name }) => !isEnvironmentFile(name));
    const warnings = spare.length ? [`Of the .hdr files, only ${environment.name} is used.`] : [];
    const hasModel = files.some(({ name }) => isModelName(name));
    const adds = isAddition(files);
    if (environment && !adds && !hasModel) {
      return this.changeEnvironment(environment, warnings);
    }
    if (!adds) return this.#replace(files, { environment, warnings });
    await this.#add(files);
    if (environment) await this.changeEnvironment(environment, warnings);
  }

  openLink(link: Link): Promise<void> {
    return this.#replace(link.source, link);
  }

  /** Without a source, the studio. It is for the model that is open, or on its way. */
  async changeEnvironment(source?: EnvironmentSource, warnings: string[] = []): Promise<void> {
    while (this.#running) await this.#running;
    const task: Task = async (signal, report) => {
      await this.#setEnvironment(source, true, signal, report);
      this.#viewer.update({ lighting: 'physical' });
      await this.#viewer.drawn;
      return warnings;
    };
    return this.#run(task, 'The environment could not be opened');
  }

  async #setEnvironment(
    source: EnvironmentSource | undefined,
    needed: boolean,
    signal: AbortSignal,
    report: Report,
  ): Promise<void> {
    report(`Preparing ${source ? environmentName(source) : 'the studio'}…`);
    const environment = source ? await openEnvironment(source, signal) : undefined;
    await this.#viewer.setEnvironment(environment, needed);
  }

  #replace(source: Source, { settings, environment, warnings = [] }: Extras = {}): Promise<void> {
    const viewer = this.#viewer;
    return this.#run(async (signal, report) => {
      report('Opening…');
      const content = await loadContent(source, {
        signal,
        onProgress: ({ phase, file, loadedBytes, totalBytes }) =>
          report(
            `${phase === 'read' ? 'Reading' : 'Parsing'} ${file}…`,
            totalBytes && loadedBytes / totalBytes,
          ),
      });
      const ofCameras = Array.isArray(source) ? await findSurvey(content, source, signal) : [];
      const notes = [...warnings, ...(content.file?.warnings ?? []), ...ofCameras];
      const before = viewer.environment;
      if (environment) {
        // An environment that cannot be read does not cost the model.
        await this.#setEnvironment(environment, settings?.lighting !== 'eye', signal, report).catch(
          (error: Error) => {
            signal.throwIfAborted();
            notes.push(`The environment was left out. ${error.message}`);
          },
        );
      }
      const lighting = viewer.environment === before ? undefined : 'physical';
      const settle = (): Settings => settings ?? { ...settingsFor(source, viewer), lighting };
      try {
        await this.#show(content, settle, signal, report);
      } catch (error) {
        // What stays on the page keeps its light.
        if (lighting && viewer.content !== content) {
          await viewer.setEnvironment(before, false);
          viewer.refresh();
        }
        throw error;
      }
      return notes;
    });
  }

  /** Cameras and photographs are for the model that is open, or on its way. */
  async #add(files: File[]): Promise<void> {
    while (this.#running) await this.#running;
    const { content } = this.#viewer;
    if (!content) return this.#replace(files);
    const task: Task = async (signal, report) => {
      report('Reading the cameras…');
      const { extendSurvey } = await import('./stations/survey.ts');
      const found = (await isGltfAlone(files))
        ? undefined
        : await extendSurvey(content, files, signal, true);
      signal.throwIfAborted();
      // Without cameras they were meant as a model, and its loader says what is wrong.
      if (!found?.survey.stations.length) {
        void this.#replace(files);
        return [];
      }
      const { survey, warnings } = found;
      content.survey = survey;
      this.#viewer.refresh();
      return warnings;
    };
    return this.#run(task, 'The cameras could not be opened');
  }

  /** For the settings that take a new upload of the scene. */
  changeMaterials(change: Partial<Pick<Settings, 'twoSided' | 'anisotropic'>>): Promise<void> {
    return this.#run(async (signal, report) => {
      const settle = (): Settings => ({ ...this.#viewer.settings, ...change });
      if (this.#viewer.content) await this.#show(this.#viewer.content, settle, signal, report);
      return [];
    });
  }

  /** Leaves the messages alone. What is being opened goes first, and may make this void. */
  async changeHidden(hidden: Settings['hidden']): Promise<void> {
    // Not `update`, which would first draw the old scene once more.
    this.#viewer.settings = { ...this.#viewer.settings, hidden };
    this.#viewer.changed.emit();
    if (!this.#running) await this.#hider.apply();
  }

  cancel(): void {
    this.#latest?.abort();
    if (this.#viewer.content) return showReady([]);
    writeAddress('model');
    writeAddress('environment');
    void this.open({ scene: DEFAULT_SCENE });
  }

  #show(
    content: Content,
    settle: () => Settings,
    signal: AbortSignal,
    report: Report,
  ): Promise<void> {
    const label = `Preparing ${content.exhibit.name}…`;
    report(label);
    this.#hider.release();
    const onProgress = (fraction: number): void => report(label, fraction);
    return this.#viewer.show(content, settle, { signal, onProgress });
  }

  #run(task: Task, failure = 'The model could not be opened'): Promise<void> {
    this.#hider.interrupt();
    const running = this.#attempt(task, failure).finally(() => {
      if (this.#running !== running) return;
      this.#running = undefined;
      void this.#hider.apply();
    });
    return (this.#running = running);
  }

  async #attempt(task: Task, failure: string): Promise<void> {
    this.#latest?.abort();
    const controller = (this.#latest = new AbortController());
    const { signal } = controller;
    const report: Report = (label, fraction) => {
      if (!signal.aborted) showLoading(label, fraction);
    };
    try {
      const warnings = await task(signal, report);
      if (!signal.aborted) showReady(warnings);
    } catch (error) {
      // A bad link still gets a picture. If that fails too, the first error says more.
      if (!this.#viewer.content && !signal.aborted) {
        const fallback = loadContent({ scene: DEFAULT_SCENE }).then((content) =>
          this.#show(content, () => DEFAULT_SETTINGS, signal, report),
        );
        await Promise.allSettled([fallback]);
      }
      if (signal.aborted) return;
      // Stops the side files that are still arriving, and their reports.
      controller.abort();
      showError(failure, error);
    }
  }
}
