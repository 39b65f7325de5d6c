import fs from 'node:fs';
import path from 'node:path';
import type { Reject } from '../base/record.js';

/**
 * The rejects of one run, as JSON Lines. They replace the file only at the end, since the flow may be reading that
 * very file; a run that broke off adds to it instead, so that no reject is lost unread.
 */
export class RejectsFile {
  readonly #path: string;
  readonly #draft: string;
  #descriptor: number | undefined;
  #hasFailed = false;

  constructor(file: string) {
    const existing = fs.lstatSync(file, { throwIfNoEntry: false });
    this.#path = file;
    // A device, pipe or link, such as /dev/stderr, is written to and never replaced.
    this.#draft = existing && !existing.isFile() ? file : path.join(path.dirname(file), `.${path.basename(file)}.part`);
  }

  add({ file, position, line, step, cause, content }: Reject): void {
    if (this.#descriptor === undefined) {
      fs.mkdirSync(path.dirname(this.#draft), { recursive: true });
      this.#descriptor = fs.openSync(this.#draft, 'w');
    }
    try {
      fs.writeFileSync(this.#descriptor, `${JSON.stringify({ file, position, line, step, cause, content })}\n`);
    } catch (error) {
      this.#hasFailed = true;
      throw Object.assign(error as Error, { path: this.#path });
    }
  }

  close({ complete }: { readonly complete: boolean }): void {
    if (this.#descriptor !== undefined) fs.closeSync(this.#descriptor);
    if (this.#draft === this.#path) return;
    if (this.#hasFailed) {
      fs.rmSync(this.#draft, { force: true });
    } else if (this.#descriptor === undefined) {
      if (complete) fs.rmSync(this.#path, { force: true });
    } else if (complete || !fs.existsSync(this.#path)) {
      fs.renameSync(this.#draft, this.#path);
    } else {
      this.#addNewLines();
    }
  }

  #addNewLines(): void {
    const linesOf = (file: string): string[] => fs.readFileSync(file, 'utf8').split('\n').filter(Boolean);
    const lines = new Set([...linesOf(this.#path), ...linesOf(this.#draft)]);
    fs.writeFileSync(this.#draft, [...lines, ''].join('\n'));
    fs.renameSync(this.#draft, this.#path);
  }
}
