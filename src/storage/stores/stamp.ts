// A restored archive has old notes of what its stores hold, and nothing inside it can show that. So each sync rewrites
// a small file beside the data, and notes the time of that change, which the system sets and no copy can keep.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const fileOf = (folder: string, mirror: number): string => path.join(folder, `mirror-${mirror}.stamp`);

export function readStamp(folder: string, mirror: number): string {
  const file = fileOf(folder, mirror);
  const stats = fs.statSync(file, { bigint: true, throwIfNoEntry: false });
  return stats ? `${fs.readFileSync(file, 'utf8')} ${stats.ctimeNs}` : 'none';
}

export function renewStamp(folder: string, mirror: number): string {
  const file = fileOf(folder, mirror);
  // The old file may be another user's, or a hard link into a backup.
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, randomUUID());
  return readStamp(folder, mirror);
}
