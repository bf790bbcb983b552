import { printable } from '../support/wording.js';

export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function print(lines: string | readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  stream.write(
    [lines]
      .flat()
      .map((line) => `${line}\n`)
      .join(''),
  );
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

/** One line on standard error. */
export function tell(label: 'error' | 'fault' | 'warning' | 'notice', message: string): void {
  const coloured = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  const prefix = coloured
    ? `\u001b[${label === 'error' || label === 'fault' ? 31 : 33}m${label}:\u001b[0m`
    : `${label}:`;
  process.stderr.write(`${prefix} ${printable(message)}\n`);
}

export function notice(message: string): void {
  tell('notice', message);
}

/** A line on a terminal that the next one replaces. An empty one clears it. */
export function showStatus(text: string): void {
  if (process.stderr.isTTY && process.env.TERM !== 'dumb') process.stderr.write(`\r\u001b[K${text}`);
}

/** Runs work that Ctrl-C, or a batch system's signal, asks to stop. The exit status then says so. */
export function whileInterruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stop = (): void => {
    process.exitCode = 130;
    controller.abort();
  };
  // The work's synchronous start has nothing to keep, so until it ends Ctrl-C still ends the process.
  const result = work(controller.signal);
  // These stay, so that a second signal cannot cut off the saving of the results.
  for (const signal of SIGNALS) process.on(signal, stop);
  return result;
}
