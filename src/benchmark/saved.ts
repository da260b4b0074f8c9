// Reads an exported result. It keeps what a comparison needs, and so leaves out the profiles.
import * as v from 'valibot';
import { allResults, type Report } from './types.ts';

/** A hundred times the command's longest report. */
const MAX_FILE_BYTES = 2 ** 24;

const amount = v.pipe(v.number(), v.finite(), v.minValue(0));
const positive = v.pipe(v.number(), v.finite(), v.gtValue(0));

const frameMs = v.object({
  median: positive,
  lowerQuartile: amount,
  upperQuartile: amount,
  min: amount,
  max: amount,
});

const contender = v.object({
  name: v.string(),
  setupMs: amount,
  frameMs,
  framesPerSample: positive,
  millionSubmittedPerSecond: amount,
  picture: v.optional(
    v.object({ coveredPixels: amount, differingPixels: amount, same: v.boolean() }),
  ),
  speedUp: v.optional(positive),
});

const facts = {
  name: v.string(),
  width: positive,
  height: positive,
  primitive: v.picklist(['triangle', 'point']),
  submitted: amount,
  coveredFraction: amount,
  pixelsEach: amount,
  samples: positive,
  contenders: v.array(contender),
};
const versioned = v.object({
  ...facts,
  sceneVersion: positive,
  rasterized: v.optional(amount),
  exact: v.optional(v.boolean()),
});

const shape = v.object({
  workShape: v.picklist(['hardware', 'software']),
  isDefault: v.boolean(),
  exact: v.boolean(),
  paths: v.array(
    v.union([
      v.object({ path: v.string(), pixels: amount, wrongPixels: amount }),
      v.object({ path: v.string(), error: v.string() }),
    ]),
  ),
  time: v.optional(v.object({ frameMs, samples: positive, speedUp: positive })),
  withheld: v.optional(v.string()),
});

const report = v.object({
  environment: v.object({ adapter: v.string(), software: v.boolean(), browser: v.string() }),
  workloads: v.array(v.object(facts)),
  sweep: v.array(v.object(facts)),
  // The first release has none of these.
  headline: v.optional(versioned),
  crowd: v.optional(versioned),
  workShapes: v.optional(v.array(shape)),
});

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error('It is not JSON. Choose a file that Export JSON saved.');
  }
}

export async function readSavedReport(file: Blob): Promise<Report> {
  if (file.size > MAX_FILE_BYTES) throw new Error('It is too large to be a benchmark result.');
  const parsed = v.safeParse(report, parseJson(await file.text()), { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const path = v.getDotPath(issue);
    const fault = issue.input === undefined ? 'is missing' : 'has a wrong value';
    throw new Error(`It is not a benchmark result${path ? `: ${path} ${fault}` : ''}.`);
  }
  if (allResults(parsed.output).length === 0) throw new Error('It holds no timed workload.');
  return parsed.output;
}
