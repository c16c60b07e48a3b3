import type { Notice } from '../../api.ts';
import { surveyProject, type OpenedProject, type ProjectRequest } from '../open-project.ts';
import type { Change } from './read-change.ts';
import { isLock } from './removed-gems.ts';

/** The project as it was before a change. */
export interface FormerVersion {
  /** What each changed file held; undefined if it was not there. */
  readonly contents: ReadonlyMap<string, Uint8Array | undefined>;
  readonly hasSameLock: boolean;
  readonly notices: readonly Notice[];
  /** Builds its model, once, with the gems and the config of today. */
  open(): Promise<OpenedProject>;
}

const CONTENT_MISSING: Notice = {
  kind: 'history-not-found',
  message: 'This clone lacks what some changed files held before, so what their edits break elsewhere is not checked.',
  remedy: 'Clone without `--filter`.',
};

/** One for each parent of the change. */
export function formerVersions(
  { repository, fromParents }: Change,
  request: ProjectRequest,
  isRead: (path: string) => boolean,
): FormerVersion[] {
  return fromParents.map((difference) => {
    const files = [...difference].filter(([path]) => isRead(path));
    const blobs = repository.blobs(files.flatMap(([, id]) => id ?? []));
    const known = files.filter(([, id]) => id === undefined || blobs.has(id));
    const contents = new Map(known.map(([path, id]) => [path, id === undefined ? undefined : blobs.get(id)]));
    let opened: Promise<OpenedProject> | undefined;
    return {
      contents,
      hasSameLock: ![...difference.keys()].some(isLock),
      notices: known.length < files.length ? [CONTENT_MISSING] : [],
      open: () => (opened ??= openWith(contents, request)),
    };
  });
}

async function openWith(contents: FormerVersion['contents'], request: ProjectRequest): Promise<OpenedProject> {
  const overlays = new Map(request.overlays);
  const absentPaths = new Set(request.listing?.absentPaths);
  for (const [path, content] of contents) {
    if (content) {
      overlays.set(path, content);
      absentPaths.delete(path);
    } else absentPaths.add(path);
  }
  const listing = { ...request.listing, absentPaths };
  return (await surveyProject({ ...request, overlays, listing, isHypothetical: true })).open();
}
