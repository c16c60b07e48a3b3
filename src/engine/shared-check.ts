import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { RuleSettings, type RuleSelection } from '../config/rule-settings.ts';
import type { Rule } from '../rule.ts';
import { optional } from '../workspace/disk/paths.ts';
import { byPlace, checkFiles } from './check-files.ts';
import type { Report } from './finding.ts';
import { surveyProject, type OpenedProject, type ProjectRequest, type SurveyedProject } from './open-project.ts';

export interface SharedCheckRequest extends ProjectRequest, RuleSelection {
  /** A script that calls `helpToCheck` with the same rules. Without it, one thread checks all. */
  readonly checkThreadPath?: string;
}

export interface HelperData {
  readonly request: Omit<SharedCheckRequest, 'rules'>;
  /** The helper takes part only if it sees the very same files and config. */
  readonly identity: string;
  /** Its one number is how many batches have been taken, from either end. */
  readonly taken: Int32Array;
  readonly port: MessagePort;
}

/** A thread takes about as long to read the stored model as this many files take to check. */
const FILES_FOR_A_THREAD = 600;
const BATCH = 25;
const PATIENCE_MS = 20_000;

/** Checks every target. Of a large project, a second thread takes batches from the far end. */
export async function checkShared(surveyed: SurveyedProject, request: SharedCheckRequest): Promise<Report> {
  const { rules, monitor, checkThreadPath, cwd, paths, config, gems, cache, select, ignore, listing } = request;
  const opened = await surveyed.open();
  const settings = new RuleSettings(rules, surveyed.config, request);
  const { targets } = opened.workspace;
  const hasCore = (request.jobs ?? availableParallelism()) > 1;
  const canShare = checkThreadPath && hasCore && cache !== false && !request.overlays && !monitor?.ruleRan;
  if (!canShare || targets.length < FILES_FOR_A_THREAD) return checkFiles(opened, () => true, settings, monitor);

  const { port1: inbox, port2: port } = new MessageChannel();
  const taken = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const workerData: HelperData = {
    request: { cwd, paths, config, gems, cache, select, ignore, listing },
    identity: identityOf(surveyed),
    taken,
    port,
  };
  const worker = optional(() => new Worker(checkThreadPath, { workerData, transferList: [port], execArgv: [] }));
  let isRunning = !!worker;
  // The batches that a failed thread leaves are noticed by their absence.
  worker?.on('error', () => undefined).on('exit', () => (isRunning = false));

  const batches = batchesOf(targets);
  const reports = new Map<number, Report>();
  const collect = (): void => {
    for (let posted; (posted = receiveMessageOnPort(inbox));) reports.set(...(posted.message as [number, Report]));
    monitor?.progress(Math.min(reports.size * BATCH, targets.length), targets.length);
  };
  const checkHere = (index: number): void => {
    reports.set(index, checkBatch(opened, batches[index]!, settings));
    collect();
  };
  monitor?.phase('check');
  try {
    for (let index = 0; Atomics.add(taken, 0, 1) < batches.length; index++) checkHere(index);
    for (
      const end = Date.now() + PATIENCE_MS;
      isRunning && reports.size < batches.length && Date.now() < end;
      collect()
    )
      await setTimeout(1);
    for (const index of batches.keys()) if (!reports.has(index)) checkHere(index);
  } finally {
    inbox.close();
    void worker?.terminate();
  }

  const isTarget = new Set(targets);
  const unread = checkFiles(opened, (path) => !isTarget.has(path), settings, undefined);
  const all = [unread, ...batches.map((_, index) => reports.get(index)!)];
  const findings = all.flatMap((each) => each.findings).sort(byPlace);
  return { ...unread, paths: [...targets], findings, failures: all.flatMap((each) => each.failures) };
}

export async function helpToCheck(
  { request: plain, identity, taken, port }: HelperData,
  rules: readonly Rule[],
): Promise<void> {
  const request = { ...plain, rules, jobs: 1, isHypothetical: true };
  const surveyed = await surveyProject(request);
  if (identityOf(surveyed) !== identity) return;
  const opened = await surveyed.open();
  const settings = new RuleSettings(rules, surveyed.config, request);
  const batches = batchesOf(opened.workspace.targets);
  for (let index = batches.length - 1; Atomics.add(taken, 0, 1) < batches.length; index--) {
    port.postMessage([index, checkBatch(opened, batches[index]!, settings)]);
  }
}

function checkBatch({ workspace, project }: OpenedProject, targets: readonly string[], settings: RuleSettings): Report {
  return checkFiles({ project, workspace: { ...workspace, targets, failures: [] } }, () => true, settings, undefined);
}

function batchesOf(paths: readonly string[]): string[][] {
  return Array.from({ length: Math.ceil(paths.length / BATCH) }, (_, index) =>
    paths.slice(index * BATCH, (index + 1) * BATCH),
  );
}

function identityOf({ config, survey }: SurveyedProject): string {
  return survey.fingerprint(config.identity);
}
