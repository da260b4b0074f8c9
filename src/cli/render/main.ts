// `rastrum render`, from its arguments to its last warning.
import { rm } from 'node:fs/promises';
import { constants } from 'node:os';
import { loadModel } from '../../loaders/index.ts';
import { chooseAdapter, listAdapters } from '../../node/adapters.ts';
import { CommandLine } from '../../node/command-line.ts';
import { defineGlobals } from '../../node/device.ts';
import { checkFile, isUrl } from '../files.ts';
import { survey } from './disk.ts';
import { describeOutOfRange, drawAll, type Findings, type Task } from './draw.ts';
import { SYNTAX } from './flags.ts';
import { readEnvironment, withOwnLighting } from './lighting.ts';
import { type Options, optionsOf } from './options.ts';
import { type Output, outputsOf } from './outputs.ts';
import { Report } from './report.ts';
import { checkSceneHas, upload } from './scene.ts';
import { framesOfModel, placeFrames, readFrames, shardOf, type NamedFrame } from './frames.ts';
import { saveCameras } from './turntable.ts';

const EMPTY_CAUSES =
  'Likely causes: the model and the cameras differ in units or in axes (y up or z up, OpenCV or OpenGL), or the poses are inverted (world to camera for camera to world).';

async function plan(frames: NamedFrame[], outputs: Output[], options: Options): Promise<Task[]> {
  const found = await survey(frames.flatMap((frame) => outputs.map((each) => each.pathOf(frame))));
  if (options.overwrite || options.isPicture) found.clear();
  return frames
    .map((frame) => ({ frame, outputs: outputs.filter((each) => !found.has(each.pathOf(frame))) }))
    .filter((task) => task.outputs.length > 0);
}

/** The first signal lets the files under way be finished. A second one kills. */
async function untilInterrupted<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interruption = new AbortController();
  const release = (): unknown => process.off('SIGINT', stop).off('SIGTERM', stop);
  const stop = (name: NodeJS.Signals): void => {
    release();
    process.exitCode = 128 + constants.signals[name];
    interruption.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  return work(interruption.signal).finally(release);
}

async function review(
  { empty, outOfRange }: Findings,
  frames: number,
  report: Report,
): Promise<void> {
  const warnings = describeOutOfRange(outOfRange);
  if (empty.length > frames / 2) {
    warnings.push(`${empty.length} of ${frames} frames are empty. ${EMPTY_CAUSES}`);
    // Otherwise a second run would find them done, and pass.
    for (const { frame, outputs } of report.strict ? empty : []) {
      for (const output of outputs) await rm(output.pathOf(frame), { force: true });
    }
  }
  report.warn(...warnings);
}

export async function render(args: string[]): Promise<void> {
  const line = new CommandLine(SYNTAX, args);
  if (line.help) return console.log(line.help);
  if (line.value('adapter') === 'list') {
    return console.log((await listAdapters()).map((name, i) => `${i}: ${name}`).join('\n'));
  }
  const options = optionsOf(line);
  const { cameras, channels, data, labels } = options;
  const report = new Report(options.strict);

  // What fails quickly comes before the model, which may take minutes.
  if (!isUrl(options.model)) await checkFile(options.model);
  await defineGlobals();
  const adapter = options.adapter === undefined ? undefined : await chooseAdapter(options.adapter);
  const given = cameras === undefined ? undefined : await readFrames(cameras, options, report);
  const environment = await readEnvironment(options);
  const model = await loadModel(options.model, { data, labels });
  report.warn(...model.warnings);
  checkSceneHas(model.scene, channels);

  const all = given ? placeFrames(given, model) : framesOfModel(model, options, report);
  const frames = shardOf(all, options.shard);
  const tasks = await plan(frames, outputsOf(options, model.origin), options);
  if (tasks.length < frames.length) {
    const done = frames.length - tasks.length;
    report.note(
      `${done} of ${frames.length} frames are already there; --overwrite draws them again.`,
    );
  }
  if (options.framing.turntable) await saveCameras(all, model.origin, options);
  if (tasks.length === 0) return;

  const lit = withOwnLighting(options, model);
  const rasterizer = await upload(adapter, model.scene, environment, lit, report);
  const findings = await untilInterrupted((signal) =>
    drawAll(rasterizer, tasks, lit, report, signal),
  ).finally(() => rasterizer.destroy());
  if (process.exitCode) report.note('Stopped. The same command resumes.');
  await review(findings, frames.length, report);
}
