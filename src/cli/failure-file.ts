import { writeFileWhole } from '../output/write-file.js';
import { count } from '../support/wording.js';
import { checkReplaceable } from './curve-files.js';
import { notice } from './terminal.js';

export const [MOST_FRAMES, MOST_VALUES] = [1000, 4_000_000];

/** Collects the LLRs of failed frames for `decode`, a frame a line. The first frame is kept whatever its length. */
export class FailureFile {
  private readonly lines: string[] = [];
  private values = 0;
  private seen = 0;

  constructor(
    private readonly path: string,
    force?: boolean,
  ) {
    checkReplaceable(path, 'failures', force);
  }

  add(make: () => Float64Array): void {
    this.seen++;
    const { length } = this.lines;
    if (length >= MOST_FRAMES || (length > 0 && this.values + this.values / length > MOST_VALUES)) return;
    const llrs = make();
    this.values += llrs.length;
    // Every value has its sign, by which an earlier such file is told from a user's own.
    this.lines.push(`${Array.from(llrs, (llr) => `${llr < 0 ? '' : '+'}${Number(llr.toPrecision(9))}`).join(' ')}\n`);
  }

  save(): void {
    writeFileWhole(this.path, this.lines.join(''));
    const limit = this.lines.length < this.seen ? `; the limit is ${MOST_FRAMES} frames and ${MOST_VALUES} values` : '';
    notice(`saved ${this.lines.length} of ${count(this.seen, 'failed frame')} in ${this.path}${limit}`);
  }
}
