import { formatSize, type Progress } from 'partway';

/** Shows control and text-direction characters as escapes, so that a name cannot drive the terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

export function formatTime(milliseconds: number): string {
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 60) return `${seconds}s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)}m ${seconds % 60}s`;
  if (seconds < 86_400) return `${Math.floor(seconds / 3600)}h ${Math.floor((seconds % 3600) / 60)}m`;
  return `${Math.floor(seconds / 86_400)}d ${Math.floor((seconds % 86_400) / 3600)}h`;
}

export function formatBar(fraction: number, width: number): string {
  const filled = Math.floor(Math.min(1, fraction) * width);
  return '█'.repeat(filled) + '░'.repeat(width - filled);
}

export function formatProgress({ bytesDone, bytesTotal, percent, speed, timeLeft }: Progress): string {
  const amount =
    bytesTotal === undefined
      ? formatSize(bytesDone)
      : `${Math.floor(percent ?? 0)}%  ${formatSize(bytesDone)} of ${formatSize(bytesTotal)}`;
  return `${amount}  ${formatSize(speed)}/s${timeLeft ? `  ${formatTime(timeLeft)} left` : ''}`;
}
