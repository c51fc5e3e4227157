import type { ByteStream } from "./byte-stream.js";
import { errorAt } from "./source.js";
import { MAX_LINE_CHARACTERS } from "./table.js";
import { encodingOf, tidy } from "./text.js";

const SNIFFED_BYTES: number = 4096;
const STEP_BYTES: number = 1 << 14;

/** The tidy lines of a text of any length, as they arrive. */
export class LineStream {
  /** Lines handed out so far. */
  count: number = 0;
  /** The last line handed out had no line end, so it may have been cut short. */
  unfinished: boolean = false;

  private readonly decoder: TextDecoder;
  private rest: string = "";

  constructor(private readonly stream: ByteStream) {
    const head = stream.peek(SNIFFED_BYTES).subarray(0, SNIFFED_BYTES);
    this.decoder = new TextDecoder(encodingOf(head, false));
  }

  /** The next lines, or undefined at the end. */
  next(): string[] | undefined {
    const bytes = this.stream.peek(1).subarray(0, STEP_BYTES);
    if (bytes.length === 0) return this.last();
    const text = this.rest + this.decoder.decode(bytes, { stream: true });
    this.stream.skip(bytes.length);
    // A final CR waits for the next bytes, which may begin with its LF.
    const end = Math.max(text.lastIndexOf("\n"), text.slice(0, -1).lastIndexOf("\r")) + 1;
    const lines = tidy(text.slice(0, end)).split("\n").slice(0, -1);
    this.rest = text.slice(end);
    this.count += lines.length;
    if (this.rest.length <= MAX_LINE_CHARACTERS) return lines;
    const cause = `a line is longer than ${MAX_LINE_CHARACTERS} characters.`;
    throw errorAt(this.stream.source, this.count + 1, `${cause} Save one sample to a line.`);
  }

  private last(): string[] | undefined {
    if (this.rest === "") return undefined;
    const line = tidy(this.rest);
    this.rest = "";
    this.count++;
    this.unfinished = !line.endsWith("\n");
    return [line];
  }
}
