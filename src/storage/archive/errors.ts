import { constants } from 'node:os';
import { codeOf, messageOf, PadflowError } from '../../base/errors.js';

const { EACCES, EDQUOT, EFBIG, EIO, ENOMEM, ENOSPC, EPERM, EROFS } = constants.errno;

const DAMAGED = 'it is damaged, or was overwritten while in use. Run this again, and if that fails restore a backup';

/** By the number of the system's error, or of LMDB's own. */
const CAUSES: Readonly<Record<number, string>> = {
  [ENOSPC]: 'the disk is full',
  [EDQUOT]: 'the disk quota is used up',
  [EFBIG]: 'the file has reached the largest size allowed',
  // LMDB also gives this for a write of which only a part fitted.
  [EIO]: 'the disk is full, or is failing',
  [ENOMEM]:
    'there is too little memory or address space. The whole file is mapped into the address space, ' +
    'so raise or remove a limit such as ulimit -v',
  [EACCES]: 'permission denied',
  [EPERM]: 'permission denied',
  [EROFS]: 'the file system is read-only',
  [-30797]: DAMAGED,
  [-30796]: DAMAGED,
  [-30793]: DAMAGED,
  [-30790]: 'too many processes are reading it',
};

/** The cause of an error of LMDB, in the user's words. Those errors, and no others, have a number as their code. */
export function storageCauseOf(error: unknown): string | undefined {
  const code = codeOf(error);
  if (typeof code !== 'number' || error instanceof DOMException) return undefined;
  return code in CAUSES ? `${CAUSES[code]} (${messageOf(error)})` : messageOf(error);
}

/** An error of LMDB as one that names the archive and the cause. Any other stays as it is. */
export function storageError(folder: string, cause: unknown, action: 'open' | 'write to' = 'write to'): unknown {
  const why = storageCauseOf(cause);
  return why ? new PadflowError(`cannot ${action} the archive ${folder}: ${why}`, { cause }) : cause;
}
