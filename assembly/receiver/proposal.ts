// The reader fits a code only where something suggests one: the scout, or the rhythm of the cycles already read. This is
// such a suggestion.
import { Code } from "../layout";
import { MOST_EDGES } from "./timings";

/** The last samples of a trace, in which codes are looked for. */
export const VIEW: i32 = 44;
/** The samples from one look to the next. Each look is for codes whose last edge lies in a stretch this long. */
export const STRIDE: i32 = 4;
/** The samples of gap that are waited for after a single pulse, and after a group. One pulse has little else to show. */
const SINGLE_MARGIN: i32 = 10;
const GROUP_MARGIN: i32 = 5;

export function marginOf(code: Code): i32 {
  return code == Code.RedYellow ? SINGLE_MARGIN : GROUP_MARGIN;
}

export class Proposal {
  code: Code = Code.None;
  /** In samples from the start of the view. */
  readonly edges: StaticArray<f32> = new StaticArray<f32>(MOST_EDGES);
  amps: f32 = 0;
  /** From the nominal carrier, in turns a sample. */
  turns: f32 = 0;
  lagSamples: f32 = 0;
  /** It was foretold by a run, and not searched for in the trace. So chance is far less likely to fit it. */
  foretold: bool = false;

  get end(): f32 {
    return this.edges[2 * this.code - 1];
  }
}
