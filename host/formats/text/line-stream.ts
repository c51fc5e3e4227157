import type { ByteStream } from "./byte-stream.js";
import { errorAt } from "./source.js";
import { MAX_LINE_CHARACTERS } from "./table.js";
import { encodingOf, tidy } from "./text.js";

const SNIFFED_BYTES: number = 4096;
const STEP_BYTES: number = 1 << 14;

export interface LineOptions {
  /** The encoding, from the first bytes. */
  encodingOf?: (head: Buffer) => string;
  maxLineCharacters?: number;
}

/** The tidy lines of a text of any length, as they arrive. */
export class LineStream {
  /** Lines handed out so far. */
  count: number = 0;
  /** The last line handed out had no line end, so it may have been cut short. */
  unfinished: boolean = false;

  private readonly decoder: TextDecoder;
  private readonly maxLineCharacters: number;
  private rest: string = "";

  constructor(
    private readonly stream: ByteStream,
    options: LineOptions = {},
  ) {
    const head = stream.peek(SNIFFED_BYTES).subarray(0, SNIFFED_BYTES);
    this.decoder = new TextDecoder(options.encodingOf?.(head) ?? encodingOf(head, false));
    this.maxLineCharacters = options.maxLineCharacters ?? MAX_LINE_CHARACTERS;
  }

  /** The next lines, or undefined at the end. */
  next(): string[] | undefined {
    const bytes = this.stream.peek(1).subarray(0, STEP_BYTES);
    if (bytes.length === 0) return this.last();
    const text = this.decoder.decode(bytes, { stream: true });
    this.stream.skip(bytes.length);
    // A final CR waits for the next bytes, which may begin with its LF.
    const end = Math.max(text.lastIndexOf("\n"), text.slice(0, -1).lastIndexOf("\r")) + 1;
    const lines =
      end === 0
        ? []
        : tidy(this.rest + text.slice(0, end))
            .split("\n")
            .slice(0, -1);
    this.rest = end === 0 ? this.rest + text : text.slice(end);
    this.count += lines.length;
    if (this.rest.length <= this.maxLineCharacters) return lines;
    const cause = `a line is longer than ${this.maxLineCharacters} characters.`;
    throw errorAt(this.stream.source, this.count + 1, `${cause} Save one sample to a line.`);
  }

  private last(): string[] | undefined {
    if (this.rest === "") return undefined;
    const line = tidy(this.rest);
    this.rest = "";
    this.unfinished = !line.endsWith("\n");
    const lines = line.replace(/\n$/, "").split("\n");
    this.count += lines.length;
    return lines;
  }
}
