// The least that any run without a resident process must do: list the working directory, and `stat` each file.
import { readdirSync, statSync } from 'node:fs';

function countUnder(folder) {
  let count = 0;
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    count += entry.isDirectory() ? countUnder(path) : Number(statSync(path).isFile());
  }
  return count;
}

console.log(`${countUnder(process.cwd())} files`);
