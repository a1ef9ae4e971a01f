import { emitKeypressEvents } from 'node:readline';
import { formatSize, type PartProgress, type Progress } from 'partway';
import type { QueueItem, TransferManager } from 'partway/queue';
import { formatBar, formatProgress, printable } from './text';

const FRAME_GAP = 150;
const HELP = '↑↓ select   p pause   r resume   c cancel   + - priority   q quit';
const LINES_AN_ITEM = 3;
const PART_GLYPHS = '▁▂▃▄▅▆▇';

/** One cell for each part, or for each run of parts where they do not all fit. */
function formatParts(parts: readonly PartProgress[], width: number): string {
  const each = Math.ceil(parts.length / width);
  const cells = Array.from({ length: each && Math.ceil(parts.length / each) }, (_, index) => {
    const run = parts.slice(index * each, (index + 1) * each);
    const share = run.reduce((sum, part) => sum + part.bytesDone / (part.bytesTotal || 1), 0) / run.length;
    if (run.every((part) => part.state === 'done')) return '█';
    return share === 0 ? '·' : PART_GLYPHS[Math.min(6, Math.floor(share * 7))];
  });
  return cells.join('');
}

function itemLines(
  item: QueueItem,
  progress: Progress | undefined,
  isSelected: boolean,
  columns: number,
): string[] {
  const { bytesDone, bytesTotal } = progress ?? item;
  const share = item.state === 'completed' ? 1 : bytesDone / (bytesTotal || Number.POSITIVE_INFINITY);
  const resting = bytesTotal === undefined ? '' : `${formatSize(bytesDone)} of ${formatSize(bytesTotal)}`;
  const failure = ['failed', 'link-expired'].includes(item.state) ? item.error?.message : undefined;
  return [
    `${isSelected ? '▶' : ' '} ${item.id}  ${item.state.padEnd(12)} ${item.category.padEnd(8)} ${item.priority ? `(${item.priority}) ` : ''}${item.name}`,
    `  ${formatBar(share, 24)} ${progress ? formatProgress(progress) : resting}`,
    `  ${progress ? formatParts(progress.parts, Math.max(1, columns - 4)) : (failure ?? '')}`,
  ].map(printable);
}

/** Shows the queue full-screen and takes keys, until the returned function is called. */
export function showQueue(manager: TransferManager, initial: QueueItem[], quit: () => void): () => void {
  const { stdin, stderr: screen } = process;
  const items = new Map(
    initial.filter((item) => !['completed', 'cancelled'].includes(item.state)).map((item) => [item.id, item]),
  );
  const progress = new Map<string, Progress>();
  let selected = 0;
  let message = '';
  let cancelling: string | undefined;
  manager.on('state', (item) => {
    items.set(item.id, item);
    if (item.state !== 'running') progress.delete(item.id);
  });
  manager.on('progress', (id, latest) => items.get(id)?.state === 'running' && progress.set(id, latest));
  manager.on('removed', (id) => items.delete(id));
  manager.on('warning', (warning) => {
    message = warning;
  });

  const draw = (): void => {
    const [columns, rows] = [screen.columns || 80, screen.rows || 24];
    const fitting = Math.max(1, Math.floor((rows - 3) / LINES_AN_ITEM));
    selected = Math.max(0, Math.min(selected, items.size - 1));
    const top = selected - (selected % fitting);
    const shown = [...items.values()].slice(top, top + fitting);
    const lines = [
      `partway queue: ${progress.size} running, ${items.size} in all`,
      ...shown.flatMap((item, index) =>
        itemLines(item, progress.get(item.id), top + index === selected, columns),
      ),
      printable(message) || HELP,
    ];
    // Wrapping is off, so the terminal cuts long lines, wide characters and all.
    screen.write(`\x1b[H${lines.map((line) => `\x1b[2K${line}`).join('\n')}\x1b[J`);
  };

  const onKey = (text: string | undefined, { name, ctrl }: { name?: string; ctrl?: boolean }): void => {
    const item = [...items.values()][selected];
    const confirmed = text === 'y' ? cancelling : undefined;
    [message, cancelling] = ['', undefined];
    let command: Promise<unknown> | undefined;
    if (ctrl && name === 'c') process.emit('SIGINT');
    else if (text === 'q') quit();
    else if (confirmed) command = manager.cancel(confirmed);
    else if (name === 'up' || text === 'k') selected--;
    else if (name === 'down' || text === 'j') selected++;
    else if (item && text === 'p') command = manager.pause(item.id);
    else if (item && text === 'r')
      command = item.state === 'cancelled' ? manager.retry(item.id) : manager.resume(item.id);
    else if (item && text === 'c')
      [message, cancelling] = [`Cancel ${item.name} and delete its progress? y/n`, item.id];
    else if (item && (text === '+' || text === '-'))
      command = manager.setPriority(item.id, item.priority + Number(`${text}1`));
    command?.catch((error: Error) => {
      message = error.message;
    });
    draw();
  };

  const restore = (): void => void screen.write('\x1b[?7h\x1b[?25h\x1b[?1049l');
  screen.write('\x1b[?1049h\x1b[?25l\x1b[?7l');
  process.once('exit', restore);
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on('keypress', onKey);
  const timer = setInterval(draw, FRAME_GAP);
  return () => {
    clearInterval(timer);
    stdin.off('keypress', onKey).setRawMode(false).pause();
    process.off('exit', restore);
    restore();
  };
}
