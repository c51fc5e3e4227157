// A day of logged speeds is a million rows. As objects they would take several times the file's size, so each input
// keeps its rows as three lists of plain numbers.

export type InputValue = number | boolean | string;

export interface InputChange {
  line: number;
  seconds: number;
  value: InputValue;
}

/** The rows of one input. */
export class ChangeList {
  lines: number[] = [];
  seconds: number[] = [];
  values: InputValue[] = [];

  static of(changes: readonly InputChange[]): ChangeList {
    const list = new ChangeList();
    for (const { line, seconds, value } of changes) list.add(line, seconds, value);
    return list;
  }

  add(line: number, seconds: number, value: InputValue): void {
    this.lines.push(line);
    this.seconds.push(seconds);
    this.values.push(value);
  }

  /** Puts the rows in order of time. Rows of one time keep the order of their lines. */
  sort(): void {
    const { lines, seconds, values } = this;
    if (seconds.every((time, at) => at === 0 || seconds[at - 1] <= time)) return;
    const order = lines.map((_, at) => at).sort((a, b) => seconds[a] - seconds[b]);
    this.lines = order.map((at) => lines[at]);
    this.seconds = order.map((at) => seconds[at]);
    this.values = order.map((at) => values[at]);
  }

  rows(): InputChange[] {
    return this.lines.map((line, at) => ({ line, seconds: this.seconds[at], value: this.values[at] }));
  }
}
