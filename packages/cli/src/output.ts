import type { Progress, TransferEvent } from 'partway';
import { formatSize } from 'partway';
import { formatBar, formatProgress, printable } from './text';

type JsonLine = { type: string; [field: string]: unknown };

export interface OutputFlags {
  json?: boolean;
  quiet?: boolean;
}

/** Milliseconds between progress lines in a log. */
const LOG_GAP = 2000;
const WIDEST_BAR = 30;

/** All that the command prints. Results go to stdout; progress, notes and errors to stderr. */
export class Output {
  /** Where results go: stderr when stdout carries the transfer's own bytes. */
  results: NodeJS.WriteStream = process.stdout;
  private isBarShown = false;
  private loggedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly flags: OutputFlags) {}

  /** What the user asked for, as a JSON line or as text. */
  result(record: JsonLine, text: string): void {
    this.clearBar();
    this.results.write(`${this.flags.json ? JSON.stringify(record) : printable(text)}\n`);
  }

  /** Waits for a slow reader of the results, and says whether there still is one. */
  isStillRead(): Promise<boolean> {
    return new Promise((resolve) => this.results.write('', (error) => resolve(!error)));
  }

  /** A result that `--quiet` leaves out. */
  summary(record: JsonLine, text: string): void {
    if (this.flags.quiet && !this.flags.json) this.clearBar();
    else this.result(record, text);
  }

  problem(record: JsonLine, text: string): void {
    if (this.flags.json) this.result(record, '');
    this.note(`partway: ${text}`);
  }

  readonly onEvent = (event: TransferEvent): void => {
    if (this.flags.json) this.result(event, '');
    else if (this.flags.quiet) return;
    else if (event.type === 'resume') this.note(`Resuming: ${formatSize(event.resumedBytes)} already done.`);
    else if (event.type === 'restart') this.note(event.message);
    else if (event.type === 'warning') this.note(`Warning: ${event.message}`);
    else if (event.type === 'retry') this.note(`Retrying: ${event.message}`);
  };

  readonly onProgress = (progress: Progress): void => {
    const { parts: _parts, ...figures } = progress;
    if (this.flags.json) this.result({ type: 'progress', ...figures }, '');
    else this.status(formatProgress(progress), progress.percent, progress.percent === 100);
  };

  /** A bar on a terminal; elsewhere a line now and then. */
  status(text: string, percent: number | undefined, isLast: boolean): void {
    if (this.flags.quiet) return;
    if (process.stderr.isTTY && process.env.TERM !== 'dumb') {
      const columns = (process.stderr.columns || 80) - 1;
      const width = Math.min(WIDEST_BAR, columns - 56);
      const bar = percent === undefined || width < 5 ? '' : `${formatBar(percent / 100, width)} `;
      process.stderr.write(`\r${(bar + text).slice(0, columns)}\x1b[K`);
      this.isBarShown = true;
    } else if (isLast || performance.now() - this.loggedAt >= LOG_GAP) {
      this.loggedAt = performance.now();
      this.note(text);
    }
  }

  note(text: string): void {
    this.clearBar();
    process.stderr.write(`${printable(text)}\n`);
  }

  private clearBar(): void {
    if (this.isBarShown) process.stderr.write('\r\x1b[K');
    this.isBarShown = false;
  }
}
