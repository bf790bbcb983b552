/** Follows one frame's count of unsatisfied checks, as rtl/common/ldpc_give_up.v does. */
export class GiveUp {
  private first = -1;
  private lowest = Infinity;
  private strikes = 0;

  constructor(private readonly patience = Infinity) {}

  /** Takes the count of the iteration that has just ended, and says whether the frame stops. Only the earlier counts decide that. */
  after(unsatisfied: number): boolean {
    const hopeless = this.strikes >= this.patience;
    if (this.first < 0) this.first = unsatisfied;
    const promising = unsatisfied < Math.max(this.lowest, this.first >> 1);
    this.strikes = promising ? 0 : this.strikes + 1;
    this.lowest = Math.min(this.lowest, unsatisfied);
    return hopeless;
  }
}
