import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { RuleSettings, type RuleSelection } from '../config/rule-settings.ts';
import type { Rule } from '../rule.ts';
import { optional } from '../workspace/disk/paths.ts';
import { byPlace, checkFiles, type CheckedProject } from './check-files.ts';
import type { Report } from './finding.ts';
import type { Monitor } from './monitor.ts';
import { surveyProject, type ProjectRequest, type SurveyedProject } from './open-project.ts';
import { RenewedProject } from './renewed-project.ts';

export interface SharedCheckRequest extends ProjectRequest, RuleSelection {
  /** A script that calls `helpToCheck` with the same rules. Without it, one thread checks all. */
  readonly checkThreadPath?: string;
}

export interface HelperData {
  readonly request: Omit<SharedCheckRequest, 'rules'>;
  /** The helper takes part only if it sees the very same files and config. */
  readonly identity: string;
  readonly targets: readonly string[];
  readonly recordsReads: boolean;
  /** Its one number is how many batches have been taken, from either end. */
  readonly taken: Int32Array;
  readonly port: MessagePort;
}

interface CheckedBatch extends Pick<CheckedProject, 'reads'> {
  readonly index: number;
  readonly report: Report;
}

/** A thread takes about as long to read the stored model as this many files take to check. */
const FILES_FOR_A_THREAD = 600;
const BATCH = 25;
const PATIENCE_MS = 20_000;

/** Some of a project's targets. */
export interface Assignment extends Pick<CheckedProject, 'reads'> {
  readonly targets: readonly string[];
}

/** Of many files, a second thread takes batches from the far end. */
export async function checkShared(
  surveyed: SurveyedProject,
  model: RenewedProject,
  { targets, reads }: Assignment,
  request: SharedCheckRequest,
): Promise<Report> {
  const { rules, monitor } = request;
  const settings = new RuleSettings(rules, surveyed.config, request);
  const batches = batchesOf(targets);
  const reports = new Map<number, Report>();
  const taken = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  monitor?.phase('check');
  // A huge model is let go before a second thread adds its own.
  if (batches.length > 1) await model.makeRoom();
  const helper = startHelper(surveyed, { targets, recordsReads: !!reads, taken }, request);

  const collect = (): void => {
    for (let posted; helper && (posted = receiveMessageOnPort(helper.inbox));) {
      const batch = posted.message as CheckedBatch;
      reports.set(batch.index, batch.report);
      batch.reads?.forEach((numbers, path) => reads!.set(path, numbers));
    }
    monitor?.progress(Math.min(reports.size * BATCH, targets.length), targets.length);
  };
  const checkHere = async (index: number): Promise<void> => {
    if (index > 0) await model.makeRoom();
    reports.set(index, checkBatch(model, { targets: batches[index]!, reads }, settings, monitor));
    collect();
  };
  try {
    for (let index = 0; Atomics.add(taken, 0, 1) < batches.length; index++) await checkHere(index);
    const end = Date.now() + PATIENCE_MS;
    for (; helper?.isRunning && reports.size < batches.length && Date.now() < end; collect()) await setTimeout(1);
    for (const index of batches.keys()) if (!reports.has(index)) await checkHere(index);
  } finally {
    helper?.stop();
  }

  const isTarget = new Set(model.targets);
  const unread = checkFiles(model.current, (path) => !isTarget.has(path), settings, undefined);
  const all = [unread, ...batches.map((_, index) => reports.get(index)!)];
  const findings = all.flatMap((each) => each.findings).sort(byPlace);
  return { ...unread, paths: [...targets], findings, failures: all.flatMap((each) => each.failures) };
}

interface Helper {
  readonly inbox: MessagePort;
  isRunning: boolean;
  stop(): void;
}

/** Undefined where a second thread would not pay, or could not see the same project. */
function startHelper(
  surveyed: SurveyedProject,
  work: Pick<HelperData, 'targets' | 'recordsReads' | 'taken'>,
  request: SharedCheckRequest,
): Helper | undefined {
  const { monitor, checkThreadPath, cwd, paths, config, gems, cache, select, ignore, listing } = request;
  const canShare = checkThreadPath && cache !== false && !request.overlays && !monitor?.ruleRan;
  if (!canShare || work.targets.length < FILES_FOR_A_THREAD || (request.jobs ?? availableParallelism()) < 2)
    return undefined;
  const { port1: inbox, port2: port } = new MessageChannel();
  const plain = { cwd, paths, config, gems, cache, select, ignore, listing, lentModel: surveyed.survey.modelToLend() };
  const workerData: HelperData = { ...work, request: plain, identity: identityOf(surveyed), port };
  const worker = optional(() => new Worker(checkThreadPath, { workerData, transferList: [port], execArgv: [] }));
  const stop = (): void => {
    inbox.close();
    void worker?.terminate();
  };
  const helper = { inbox, isRunning: !!worker, stop };
  // The batches that a failed thread leaves are noticed by their absence.
  worker?.on('error', () => undefined).on('exit', () => (helper.isRunning = false));
  return helper;
}

export async function helpToCheck(
  { request: plain, identity, targets, recordsReads, taken, port }: HelperData,
  rules: readonly Rule[],
  saveMemory?: () => void,
): Promise<void> {
  const request = { ...plain, rules, saveMemory, jobs: 1, isHypothetical: true };
  const surveyed = await surveyProject(request);
  if (identityOf(surveyed) !== identity) return;
  const model = await RenewedProject.open(surveyed);
  const settings = new RuleSettings(rules, surveyed.config, request);
  const batches = batchesOf(targets);
  for (let index = batches.length - 1; Atomics.add(taken, 0, 1) < batches.length; index--) {
    const reads = recordsReads ? new Map<string, Int32Array>() : undefined;
    await model.makeRoom();
    const report = checkBatch(model, { targets: batches[index]!, reads }, settings);
    port.postMessage({ index, report, reads } satisfies CheckedBatch);
  }
}

function checkBatch(
  { current: { project, workspace } }: RenewedProject,
  { targets, reads }: Assignment,
  settings: RuleSettings,
  monitor?: Monitor,
): Report {
  const timer = monitor?.ruleRan && { phase() {}, progress() {}, ruleRan: monitor.ruleRan };
  return checkFiles(
    { project, workspace: { ...workspace, targets, failures: [] }, reads },
    () => true,
    settings,
    timer,
  );
}

function batchesOf(paths: readonly string[]): string[][] {
  return Array.from({ length: Math.ceil(paths.length / BATCH) }, (_, index) =>
    paths.slice(index * BATCH, (index + 1) * BATCH),
  );
}

function identityOf({ config, survey }: SurveyedProject): string {
  return survey.fingerprint(config.identity);
}
