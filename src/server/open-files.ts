import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { LiveListener, LiveRequest } from '../engine/live/live-project.ts';
import { EditorBuffer } from './buffer.ts';
import { EditedProject } from './edited-project.ts';
import type { EditorFolders } from './editor-folders.ts';

/** What the command line says of every project. */
export type ServerSettings = Omit<LiveRequest, 'cwd' | 'paths'>;

/** The editor's buffers, sorted into projects. A project is open for as long as one of its files is. */
export class OpenFiles {
  private readonly buffers = new Map<string, EditorBuffer>();
  private readonly byKey = new Map<string, EditedProject>();

  constructor(
    private readonly settings: ServerSettings,
    private readonly folders: EditorFolders,
    private readonly listener: LiveListener,
  ) {}

  get projects(): EditedProject[] {
    return [...this.byKey.values()];
  }

  bufferAt(uri: string): EditorBuffer | undefined {
    return this.buffers.get(uri);
  }

  projectOf({ path }: EditorBuffer): EditedProject | undefined {
    return this.projects.find(({ buffers }) => buffers.has(path));
  }

  /** Takes a file that was opened or changed. Only the first looks at the disk. */
  update(document: TextDocument): EditorBuffer | undefined {
    const { uri, version } = document;
    const before = this.buffers.get(uri);
    const path = before?.path ?? this.folders.pathOf(uri);
    if (path === undefined) return undefined;
    const buffer = new EditorBuffer(uri, path, version, document.getText());
    this.buffers.set(uri, buffer);
    const project = this.projectOf(buffer);
    if (before) project?.setBuffers([...project.buffers.values(), buffer]);
    else this.regroup();
    return buffer;
  }

  remove(uri: string): void {
    if (this.buffers.delete(uri)) this.regroup();
  }

  /** A new config, baseline or workspace folder can move a file to another project. */
  regroup(): void {
    const groups = new Map<string, EditorBuffer[]>();
    for (const buffer of this.buffers.values()) {
      const place = this.folders.projectOf(buffer.path);
      if (!place) continue;
      const { key, cwd } = place;
      groups.set(key, [...(groups.get(key) ?? []), buffer]);
      if (!this.byKey.has(key)) this.byKey.set(key, new EditedProject({ ...this.settings, cwd }, this.listener));
    }
    for (const [key, project] of this.byKey) {
      project.setBuffers(groups.get(key) ?? []);
      if (groups.has(key)) continue;
      project.close();
      this.byKey.delete(key);
    }
  }
}
