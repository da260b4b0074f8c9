/** Tells its listeners that something has happened. */
export class Signal {
  readonly #listeners = new Set<() => void>();

  /** Gives the function that stops the listener. */
  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  emit(): void {
    for (const listener of [...this.#listeners]) listener();
  }
}
