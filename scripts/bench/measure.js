import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const GNU_TIME = ['time', 'gtime'].find((name) => spawnSync(name, ['-f', '%M', 'true']).status === 0);

/**
 * One run's wall time and, where GNU time is installed, the peak memory of its largest process.
 * Throws if the tool fails or passes over files, since such a run would look fast.
 */
export function measure(tool, { cwd, cache, file, fileCount, gemHome, scratch }) {
  const [outputPath, memoryPath] = [join(scratch, 'output'), join(scratch, 'memory')];
  const command = [tool.program, ...tool.args(cache, file)];
  const [program, ...args] = GNU_TIME ? [GNU_TIME, '-q', '-f', '%M', '-o', memoryPath, ...command] : command;
  const env = { ...tool.env, ...tool.environmentFor?.(cache, gemHome) };
  const descriptor = openSync(outputPath, 'w');
  const start = performance.now();
  const { status } = spawnSync(program, args, { cwd, env, stdio: ['ignore', descriptor, descriptor] });
  const seconds = (performance.now() - start) / 1000;
  closeSync(descriptor);

  const ending = readFileSync(outputPath, 'utf8').slice(-2000);
  if (!tool.statuses.includes(status)) throw new Error(`${tool.name} ended with status ${status}:\n${ending}`);
  if (tool.countsFiles && fileCount && !new RegExp(`\\b${fileCount} files?\\b`).test(ending.replaceAll(',', ''))) {
    throw new Error(`${tool.name} did not read ${fileCount} files:\n${ending}`);
  }
  return { seconds, megabytes: GNU_TIME && (Number(readFileSync(memoryPath, 'utf8')) * 1024) / 1e6 };
}
