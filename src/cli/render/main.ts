// `rastrum render`, from its arguments to its last warning.
import { rm } from 'node:fs/promises';
import { constants } from 'node:os';
import { loadModel } from '../../loaders/index.ts';
import { chooseAdapter, listAdapters } from '../../node/adapters.ts';
import { defineGlobals } from '../../node/device.ts';
import { checkFile, isUrl } from '../options.ts';
import { survey } from './disk.ts';
import { describeOutOfRange, drawAll, type Findings, type Task } from './draw.ts';
import { HELP } from './help.ts';
import { readEnvironment, withOwnLighting } from './lighting.ts';
import { type Options, parseOptions } from './options.ts';
import { type Output, outputsOf } from './outputs.ts';
import { Report } from './report.ts';
import { checkSceneHas, upload } from './scene.ts';
import { framedShots, placeShots, readShots, shardOf, type Shot } from './shots.ts';
import { saveCameras } from './turntable.ts';

const EMPTY_CAUSES =
  'Likely causes: the model and the cameras differ in units or in axes (y up or z up, OpenCV or OpenGL), or the poses are inverted (world to camera for camera to world).';

async function plan(shots: Shot[], outputs: Output[], options: Options): Promise<Task[]> {
  const found = await survey(shots.flatMap((shot) => outputs.map((each) => each.pathOf(shot))));
  if (options.overwrite || options.isPicture) found.clear();
  return shots
    .map((shot) => ({ shot, outputs: outputs.filter((each) => !found.has(each.pathOf(shot))) }))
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
    for (const { shot, outputs } of report.strict ? empty : []) {
      for (const output of outputs) await rm(output.pathOf(shot), { force: true });
    }
  }
  report.warn(...warnings);
}

export async function render(args: string[]): Promise<void> {
  const options = parseOptions(args);
  if (options === 'help') return console.log(HELP.trimEnd());
  if (options === 'adapters') {
    return console.log((await listAdapters()).map((name, i) => `${i}: ${name}`).join('\n'));
  }
  const { cameras, channels, data, labels } = options;
  const report = new Report(options.strict);

  // What fails quickly comes before the model, which may take minutes.
  if (!isUrl(options.model)) await checkFile(options.model);
  await defineGlobals();
  if (options.adapter !== undefined) await chooseAdapter(options.adapter);
  const given = cameras === undefined ? undefined : await readShots(cameras, options, report);
  const environment = await readEnvironment(options);
  const model = await loadModel(options.model, { data, labels });
  report.warn(...model.warnings);
  checkSceneHas(model.scene, channels);

  const all = given ? placeShots(given, model) : framedShots(model, options, report);
  const shots = shardOf(all, options.shard);
  const tasks = await plan(shots, outputsOf(options, model.origin), options);
  if (tasks.length < shots.length) {
    const done = shots.length - tasks.length;
    report.note(
      `${done} of ${shots.length} frames are already there; --overwrite draws them again.`,
    );
  }
  if (options.framing.turntable) await saveCameras(all, model.origin, options);
  if (tasks.length === 0) return;

  const lit = withOwnLighting(options, model);
  const rasterizer = await upload(model.scene, environment, lit, report);
  const findings = await untilInterrupted((signal) =>
    drawAll(rasterizer, tasks, lit, report, signal),
  ).finally(() => rasterizer.destroy());
  if (process.exitCode) report.note('Stopped. The same command resumes.');
  await review(findings, shots.length, report);
}
