/** What kind of remark a notice is. */
export interface NoticeOptions {
  /** Data was removed, or could not be read. The command line shows such a notice under `--quiet` too. */
  readonly isDataLoss?: boolean;
}

export const DATA_LOSS: NoticeOptions = { isDataLoss: true };
