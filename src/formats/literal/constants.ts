/** What the names of a file are given. A name counts by its last part, as `N` does for `code.N`. */
export class Constants {
  /** NaN for a name that is given different values. */
  private readonly values = new Map<string, number>();
  private readonly computed = new Set<string>();

  constructor(private readonly ignoresCase: boolean) {}

  /** Without a value, the name is given something that is no plain number. */
  add(path: string, value?: number): void {
    const name = this.keyOf(path.slice(path.lastIndexOf('.') + 1));
    if (value === undefined) this.computed.add(name);
    else this.values.set(name, (this.values.get(name) ?? value) === value ? value : Number.NaN);
  }

  /** Good enough for a size, which the number of values must then bear out. */
  size(name: string): number | undefined {
    const value = this.values.get(this.keyOf(name));
    return Number.isNaN(value) ? undefined : value;
  }

  /** The value of a name that is never given another. */
  value(name: string): number | undefined {
    return this.computed.has(this.keyOf(name)) ? undefined : this.size(name);
  }

  private keyOf(name: string): string {
    return this.ignoresCase ? name.toLowerCase() : name;
  }
}
