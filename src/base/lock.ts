import fs from 'node:fs';
import path from 'node:path';
import { open } from 'lmdb';
import { PadflowError } from './errors.js';

/** Another run is writing to the same place. */
export class BusyError extends PadflowError {}

export interface Lock {
  release(): Promise<void>;
}

/** The locks of this process. A transaction that nothing refers to would be collected, and its lock with it. */
const heldHere = new Map<string, unknown>();

/**
 * Takes the write lock of a folder, or throws a `BusyError` that says `what` is busy. Node has no file locks, and a pid
 * file outlives a killed process. So the holder keeps a read transaction open in a tiny LMDB file: LMDB ties its
 * readers to locks of the kernel, which end with the process however it ends.
 */
export function lockFolder(folder: string, what: string): Lock {
  fs.mkdirSync(folder, { recursive: true });
  const file = path.join(fs.realpathSync(folder), '.writer');
  const busy = (holder: string): BusyError =>
    new BusyError(`${what} is busy: ${holder} is writing to it. Try again when that has finished`);
  if (heldHere.has(file)) throw busy('this process');
  // LMDB crashes, rather than throws, on a full or read-only disk, so try an ordinary write first.
  fs.writeFileSync(`${file}-probe`, Buffer.alloc(32_768));
  fs.rmSync(`${file}-probe`, { force: true });

  const register = open({ path: file, noSubdir: true, noSync: true });
  let holder: string | undefined;
  // The write transaction keeps two processes from both finding the lock free.
  const held = register.transactionSync(() => {
    register.readerCheck();
    holder = /^\s*(\d+)\s+\S+\s+\d+\s*$/m.exec(register.readerList())?.[1];
    return holder ? undefined : { transaction: register.useReadTransaction() };
  });
  if (!held) {
    void register.close();
    throw busy(`process ${holder}`);
  }
  heldHere.set(file, [register, held]);
  return {
    async release() {
      held.transaction.done();
      await register.close();
      heldHere.delete(file);
    },
  };
}
