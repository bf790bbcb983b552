import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, InputError, WorkError } from '../../../support/errors.js';

/** The little that is used of the serialport package. It is optional, so its own types may not be there. */
interface Port {
  open(done: (error: Error | null) => void): void;
  close(done: () => void): void;
  write(bytes: Uint8Array): void;
  on(event: 'data', listener: (bytes: Buffer) => void): void;
  on(event: 'error' | 'close', listener: (error?: Error) => void): void;
}

const LIBRARY: string = 'serialport';
const POLL_MILLISECONDS = 2;

/** The library gives no error codes, only the system's words. */
export function explained(cause: string): string {
  if (/lock|busy/i.test(cause)) return `${cause}; another program is using the port, so close that first`;
  if (/denied|not permitted/i.test(cause))
    return `${cause}; you may not use the port. On Linux, join the group that owns it, usually dialout, and log in again`;
  return /no such|not found/i.test(cause) ? `${cause}; is the board plugged in?` : cause;
}

/** A serial device, with eight data bits, no parity and one stop bit. */
export class SerialLine {
  private received = Buffer.alloc(0);
  private lost?: string;

  private constructor(
    private readonly port: Port,
    readonly path: string,
    readonly baud: number,
  ) {
    port.on('data', (bytes) => {
      this.received = Buffer.concat([this.received, bytes]);
    });
    for (const event of ['error', 'close'] as const) {
      port.on(event, (error) => {
        this.lost ??= error ? causeOf(error) : 'it was closed';
      });
    }
  }

  static async open(path: string, baud: number): Promise<SerialLine> {
    const { SerialPort } = await import(LIBRARY).catch((error) => {
      throw new WorkError(
        `--engine serial needs the optional package serialport; install it with npm (${causeOf(error)})`,
      );
    });
    const port: Port = new SerialPort({ path, baudRate: baud, autoOpen: false });
    const failure = await new Promise((resolve) => port.open(resolve));
    if (failure) throw new InputError(`cannot open ${path}: ${explained(causeOf(failure).replace(/^Error:? /, ''))}`);
    return new SerialLine(port, path, baud);
  }

  write(bytes: Uint8Array): void {
    this.port.write(bytes);
  }

  /** Returns `count` bytes, or fewer once nothing has come for `patience` milliseconds. */
  async read(count: number, patience: number): Promise<Buffer> {
    for (
      let seen = this.received.length, since = performance.now();
      seen < count && performance.now() - since < patience;
    ) {
      await sleep(POLL_MILLISECONDS);
      if (this.lost) throw new WorkError(`${this.path} has gone (${this.lost}); was the board unplugged?`);
      if (this.received.length > seen) [seen, since] = [this.received.length, performance.now()];
    }
    const bytes = this.received.subarray(0, count);
    this.received = this.received.subarray(count);
    return bytes;
  }

  close(): Promise<void> {
    return new Promise((resolve) => this.port.close(resolve));
  }
}
