import { Presets, SingleBar } from 'cli-progress';
import { UsageError } from '../../node/command-line.ts';

/** All that the command says. It goes to standard error. */
export class Report {
  readonly strict: boolean;
  private bar?: SingleBar;

  constructor(strict: boolean) {
    this.strict = strict;
  }

  note(sentence: string): void {
    console.error(`rastrum: ${sentence}`);
  }

  /** With `--strict`, throws if there is any. */
  warn(...warnings: string[]): void {
    if (warnings.length === 0) return;
    this.endProgress();
    for (const warning of warnings) this.note(`warning: ${warning}`);
    if (this.strict) throw new UsageError('--strict makes a warning a failure.');
  }

  startProgress(frames: number): void {
    if (!process.stderr.isTTY || frames < 2) return;
    const format = '{bar} {value}/{total} frames, {eta_formatted} left';
    // With `linewrap` the bar cuts its own line, and leaves the terminal's modes alone.
    this.bar = new SingleBar(
      { format, barsize: 30, etaBuffer: 50, linewrap: true },
      Presets.shades_classic,
    );
    this.bar.start(frames, 0);
  }

  advance(): void {
    this.bar?.increment();
  }

  endProgress(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
