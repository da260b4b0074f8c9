// Opens one thing at a time. The latest request wins, and a failure keeps what is shown.
import { type Content, loadContent, type Source } from './content.ts';
import { writeAddress } from './link/address.ts';
import { BUILT_IN_SCENES, DEFAULT_SCENE } from './scenes/index.ts';
import { DEFAULT_SETTINGS, type Settings, settingsOfLook } from './settings.ts';
import { showError, showLoading, showReady } from './ui/status.ts';
import type { Viewer } from './viewer.ts';

type Report = (label: string, fraction?: number) => void;
/** Gives the warnings to show. */
type Task = (signal: AbortSignal, report: Report) => Promise<string[]>;

/** A model keeps the views that the user chose, but nothing that was fitted to another scene. */
function settingsFor(source: Source, { content, settings }: Viewer): Settings {
  if ('scene' in source) return settingsOfLook(BUILT_IN_SCENES[source.scene].look);
  if (content?.look.options || content?.look.split) return DEFAULT_SETTINGS;
  return {
    ...settings,
    left: { ...settings.left, range: undefined },
    right: settings.right && { ...settings.right, range: undefined },
    twoSided: true,
    pose: undefined,
    lens: undefined,
    pin: undefined,
  };
}

/** None of its methods rejects. */
export class Opener {
  readonly #viewer: Viewer;
  #latest?: AbortController;

  constructor(viewer: Viewer) {
    this.#viewer = viewer;
  }

  /** `notes` are shown with the model's warnings. */
  open(source: Source, settings?: Settings, notes: string[] = []): Promise<void> {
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
      const settle = (): Settings => settings ?? settingsFor(source, this.#viewer);
      await this.#show(content, settle, signal, report);
      return [...notes, ...(content.file?.warnings ?? [])];
    });
  }

  /** For the settings that take a new upload of the scene. */
  changeMaterials(change: Partial<Pick<Settings, 'twoSided' | 'anisotropic'>>): Promise<void> {
    return this.#run(async (signal, report) => {
      const settle = (): Settings => ({ ...this.#viewer.settings, ...change });
      if (this.#viewer.content) await this.#show(this.#viewer.content, settle, signal, report);
      return [];
    });
  }

  cancel(): void {
    this.#latest?.abort();
    if (this.#viewer.content) return showReady([]);
    writeAddress('model');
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
    const onProgress = (fraction: number): void => report(label, fraction);
    return this.#viewer.show(content, settle, { signal, onProgress });
  }

  async #run(task: Task): Promise<void> {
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
      showError('The model could not be opened', error);
    }
  }
}
