import fs from 'node:fs';
import path from 'node:path';
import { brief, check, checkSetUp } from './compare.js';
import { losesSpelling, parseJson, toJson } from './json.js';
import { record } from './record.js';
import { Sandbox } from './sandbox.js';

const isCheck = (step) => step.name !== undefined || step.expect !== undefined;

export function findCaseFiles(location) {
  if (!fs.statSync(location).isDirectory()) return [location];
  return fs
    .readdirSync(location, { recursive: true })
    .filter((name) => name.endsWith('.json'))
    .sort()
    .map((name) => path.join(location, name));
}

function saveCase(file, { steps, ...header }) {
  const headerLines = Object.entries(header).map(([key, value]) => `${toJson(key)}: ${toJson(value)},\n `);
  fs.writeFileSync(file, `{${headerLines.join('')}"steps": [\n${steps.map(toJson).join(',\n')}\n]}\n`);
}

/** Returns {skipped}, or {problem, response} where no problem means success. */
async function runStep(step, sandbox, options) {
  const skipped = options.reference && step.spec && !(options.record && step.equivalent && !step.expect);
  if (skipped && !step.equivalent) return { skipped };
  // A skipped step still sends its equivalent, since later steps may rely on what it writes.
  const sent = options.reference && step.equivalent ? { ...step, ...step.equivalent } : step;
  try {
    const response = await sandbox.send(sent);
    if (!isCheck(step)) return { problem: checkSetUp(response), response };
    if (skipped) return { skipped };
    if (options.record) step.expect = record(sent, response);
    return { problem: check(step, response), response };
  } catch (error) {
    return { problem: error.message || String(error.code) };
  }
}

/** Counts the file's checks in `tally`, and tells `options.log` of each failure. */
export async function runCase(file, tally, options) {
  const testCase = parseJson(fs.readFileSync(file, 'utf8'), losesSpelling);
  const sandbox = new Sandbox(options.url, path.dirname(file));
  try {
    for (const [index, step] of testCase.steps.entries()) {
      if (options.interrupted) return;
      const label = `${file} #${index + 1} ${step.name ?? step.request}`;
      const { skipped, problem, response } = await runStep(step, sandbox, options);
      if (isCheck(step)) tally[skipped ? 'skipped' : problem ? 'failed' : 'passed'] += 1;
      if (!problem) {
        if (options.verbose && isCheck(step)) options.log(`${skipped ? 'skip' : 'ok  '} ${label}`);
        continue;
      }
      const lost = isCheck(step) ? 0 : testCase.steps.slice(index).filter(isCheck).length;
      options.log(`FAIL ${label}: ${isCheck(step) ? '' : `set-up failed, and ${lost} checks with it: `}${problem}`);
      if (options.verbose) {
        options.log(`     > ${step.request} ${step.data ?? brief(step.body, 4000)}`);
        options.log(`     < ${brief(response, 4000)}`);
      }
      tally.failed += lost;
      if (!isCheck(step)) return;
    }
    if (options.record) saveCase(file, testCase);
  } finally {
    await sandbox.cleanUp();
  }
}
