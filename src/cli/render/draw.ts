// Draws the frames of a job. While one is written, the next are drawn and read back.
import { type Channel, CHANNELS, type Channels, type Rasterizer } from '../../index.ts';
import { writeWhole } from './disk.ts';
import type { Options } from './options.ts';
import { MAX_MILLIMETRES, type Output } from './outputs.ts';
import type { Report } from './report.ts';
import type { NamedFrame } from './frames.ts';

/** A frame, and those of its files that are still to be written. */
export interface Task {
  frame: NamedFrame;
  outputs: Output[];
}

export interface Findings {
  empty: Task[];
  /** Of 16-bit depth. */
  outOfRange: { frame: NamedFrame; pixels: number }[];
}

/** One for each of drawing, reading back and writing. This bounds the memory. */
const FRAMES_IN_FLIGHT = 3;

/** Channels that tell a surface from the background, by its value. */
const WITNESSES: Channel[] = ['distance', 'rayLength', 'triangle', 'instance'];

export function describeOutOfRange(frames: Findings['outOfRange']): string[] {
  if (frames.length === 0) return [];
  const pixels = frames.reduce((sum, each) => sum + each.pixels, 0);
  const others = frames.length > 1 ? ` and ${frames.length - 1} more` : '';
  return [
    `${pixels} pixels, in "${frames[0].frame.name}"${others}, are out of the range of 16-bit depth, 1 to ${MAX_MILLIMETRES} mm, and count as 0. If the model is not in metres, give --unit.`,
  ];
}

/** Once `signal` is aborted, it finishes the frames that it has begun, and begins no more. */
export async function drawAll(
  rasterizer: Rasterizer,
  tasks: Task[],
  { look, cameras }: Options,
  report: Report,
  signal: AbortSignal,
): Promise<Findings> {
  const findings: Findings = { empty: [], outOfRange: [] };
  let lastDrawn = Promise.resolve();

  async function drawOne(task: Task): Promise<void> {
    const { frame, outputs } = task;
    const { camera, width, height } = frame;
    const channels = new Set(outputs.map(({ channel }) => channel));
    // A camera that frames the model cannot miss it.
    const witness =
      cameras === undefined
        ? undefined
        : ([...channels].find((name) => WITNESSES.includes(name)) ?? 'instance');
    if (witness) channels.add(witness);
    const settings = { ...look, camera, width, height, color: channels.has('color') };
    const drawn = lastDrawn.then(() =>
      rasterizer.renderAsync(settings, { channels: [...channels] }),
    );
    // This comes before the next frame's turn, so the reading is of this frame.
    const reading = drawn.then(() => rasterizer.read([...channels]));
    lastDrawn = drawn;
    const read: Channels = await reading;
    if (witness) {
      const { background } = CHANNELS[witness];
      if (read[witness].every((value) => value === background)) findings.empty.push(task);
    }
    for (const output of outputs) {
      const { bytes, pixelsOutOfRange: pixels } = output.encode(read[output.channel], frame);
      if (pixels) findings.outOfRange.push({ frame, pixels });
      // Left unwritten, so that a second run fails too.
      if (pixels && report.strict) return stop.abort();
      await writeWhole(output.pathOf(frame), bytes);
    }
    report.advance();
  }

  const stop = new AbortController();
  const queue = tasks.values();
  async function work(): Promise<void> {
    for (const task of queue) {
      if (signal.aborted || stop.signal.aborted) return;
      await drawOne(task).catch((error: unknown) => {
        stop.abort();
        throw error;
      });
    }
  }

  report.startProgress(tasks.length);
  const results = await Promise.allSettled(Array.from({ length: FRAMES_IN_FLIGHT }, work));
  report.endProgress();
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  return findings;
}
