// How the page ends work that nobody wants any more: with an AbortSignal, which is called `life`.

/** Work of which only the latest counts. */
export class Latest {
  #controller?: AbortController;

  /** Cancels the earlier work, and gives the life of the new one. */
  begin(): AbortSignal {
    this.cancel();
    this.#controller = new AbortController();
    return this.#controller.signal;
  }

  cancel(): void {
    this.#controller?.abort();
  }
}

/** Without a life, the page's own, which never ends. */
export function atEnd(life: AbortSignal | undefined, cleanUp: () => unknown): void {
  life?.addEventListener('abort', () => void cleanUp());
}

export function ended(life: AbortSignal): Promise<void> {
  return new Promise((resolve) => (life.aborted ? resolve() : atEnd(life, resolve)));
}
