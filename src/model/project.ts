import type { ProjectInput, SourceFile } from './project-input.ts';

export type ProjectFile = SourceFile;

export class Project {
  private readonly byPath: Map<string, ProjectFile>;

  constructor(input: ProjectInput) {
    this.byPath = new Map(input.files.map((file) => [file.path, file]));
  }

  fileAt(path: string): ProjectFile | undefined {
    return this.byPath.get(path);
  }
}
