import { quoted } from "./printable.js";
import { errorAt } from "./source.js";

type Mark = "." | ",";

/** 1,200 and 1.200: a thousand and two hundred, or just over one. */
const EITHER_WAY: RegExp = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Watches the numbers of one table for a mark that may set thousands apart, where it would be read as decimal. */
export class DecimalMarks {
  /** The marks that some number shows to be decimal. */
  private readonly proven: Set<Mark> = new Set();
  private readonly doubtful: Map<Mark, { text: string; line: number; delimiter: string }> = new Map();

  add(text: string, { line, delimiter }: { line: number; delimiter: string }): void {
    const mark = text[Math.max(text.lastIndexOf("."), text.lastIndexOf(","))] as Mark | undefined;
    if (mark === undefined) return;
    if (!EITHER_WAY.test(text)) this.proven.add(mark);
    else if (!this.doubtful.has(mark)) this.doubtful.set(mark, { text, line, delimiter });
  }

  /** Refuses such a number if nothing shows its mark to be decimal and something speaks against it. */
  check(source: string): void {
    for (const [mark, { text, line, delimiter }] of this.doubtful) {
      const other = mark === "." ? "," : ".";
      const opposed = this.proven.has(other) || this.doubtful.has(other) || mark === delimiter;
      if (this.proven.has(mark) || !opposed) continue;
      const readings = `${text.replace(mark, "")} or ${Number(text.replace(mark, "."))}`;
      throw errorAt(source, line, `${quoted(text)} may mean ${readings}. Write it with no mark for thousands.`);
    }
  }
}
