import { bitsFor } from '../../support/integers.js';

/** Which banks are taken in the coming cycles, and whether a check's edges can be fitted in between. */
export class BankCalendar {
  /** After `fit`: the index, among the banks given, of the edge for each cycle from now. */
  readonly edgeAt: Int32Array;
  private readonly mask: number;
  private readonly taken: Uint8Array;
  private readonly nextWaiting: Int32Array;
  private readonly cameFrom: Int32Array;
  private readonly queue: Int32Array;
  private now = 0;

  constructor(
    private readonly lanes: number,
    largestDegree: number,
  ) {
    this.mask = 2 ** bitsFor(largestDegree) - 1;
    this.taken = new Uint8Array((this.mask + 1) * lanes);
    [this.edgeAt, this.nextWaiting, this.cameFrom, this.queue] = [0, 1, 2, 3].map(
      () => new Int32Array(largestDegree + 1),
    );
  }

  isFree(bank: number, ahead: number): boolean {
    return this.taken[((this.now + ahead) & this.mask) * this.lanes + bank] === 0;
  }

  take(bank: number, ahead: number): void {
    this.taken[((this.now + ahead) & this.mask) * this.lanes + bank] = 1;
  }

  advance(): void {
    const first = (this.now++ & this.mask) * this.lanes;
    this.taken.fill(0, first, first + this.lanes);
  }

  /**
   * Matches `degree` edges to the cycles from now on, each to one in which its bank is free. Each cycle takes the
   * first edge that is left and can go there; if none can, earlier ones make room. Returns false if no matching exists.
   */
  fit(banks: Int32Array, degree: number): boolean {
    const { nextWaiting, edgeAt } = this;
    // A linked list of the edges that wait, whose head is at `degree`.
    for (let edge = 0; edge < degree; edge++) nextWaiting[edge] = edge + 1;
    nextWaiting[degree] = 0;
    for (let ahead = 0; ahead < degree; ahead++) {
      const edge = this.takeWaiting(banks, degree, ahead);
      if (edge >= 0) edgeAt[ahead] = edge;
      else if (!this.makeRoom(banks, degree, ahead)) return false;
    }
    return true;
  }

  private takeWaiting(banks: Int32Array, degree: number, ahead: number): number {
    const { nextWaiting } = this;
    for (let before = degree, edge = nextWaiting[degree]; edge < degree; before = edge, edge = nextWaiting[edge]) {
      if (!this.isFree(banks[edge], ahead)) continue;
      nextWaiting[before] = nextWaiting[edge];
      return edge;
    }
    return -1;
  }

  /** Looks breadth first for a chain of edges, each moving to the cycle of the one before, that ends where a waiting edge can go. */
  private makeRoom(banks: Int32Array, degree: number, empty: number): boolean {
    const { edgeAt, cameFrom, queue } = this;
    cameFrom.fill(-1, 0, empty);
    queue[0] = empty;
    for (let head = 0, tail = 1; head < tail; head++) {
      for (let ahead = empty - 1; ahead >= 0; ahead--) {
        if (cameFrom[ahead] >= 0 || !this.isFree(banks[edgeAt[ahead]], queue[head])) continue;
        cameFrom[ahead] = queue[head];
        queue[tail++] = ahead;
        let edge = this.takeWaiting(banks, degree, ahead);
        if (edge < 0) continue;
        for (let at = ahead; at !== empty; at = cameFrom[at]) {
          const displaced = edgeAt[at];
          edgeAt[at] = edge;
          edge = displaced;
        }
        edgeAt[empty] = edge;
        return true;
      }
    }
    return false;
  }
}
