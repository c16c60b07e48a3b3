import { workerData } from 'node:worker_threads';
import { rules } from '../../rules/index.ts';
import { helpToCheck, type HelperData } from '../engine/shared-check.ts';
import { saveMemory } from './options/tune-v8.ts';

void helpToCheck(workerData as HelperData, rules, saveMemory);
