import { randomInt } from "node:crypto";
import { InputError } from "../../formats/errors.js";
import { FrameParser } from "../../formats/link/framing.js";
import {
  listingSchema,
  MAX_SERVICE_BODY_BYTES,
  parseJson,
  type Request,
  readServiceMessage,
  ServiceKind,
  type ServiceMessage,
  serviceFrame,
} from "../../formats/link/service.js";
import { isRecordingName, type ListedRecording } from "../../formats/recording/folder.js";
import type { RecordingSource } from "../../formats/recording/source.js";
import { printable } from "../../formats/text/printable.js";

/** Some 100,000 recordings. */
const MAX_LISTING_BYTES: number = 8 * 2 ** 20;

export interface Patience {
  /** A request with no reply is sent again after this long. */
  repeatMs: number;
  /** And given up after this long with no word from the unit. */
  giveUpMs: number;
}

/** The depot's end of the service port. Every request can be repeated safely, so a lost frame only costs time. */
export class ServiceClient implements RecordingSource {
  private readonly parser: FrameParser = new FrameParser(MAX_SERVICE_BODY_BYTES, (body) => this.take(body));
  private readonly waiting: Map<number, (message: ServiceMessage) => void> = new Map();
  private number: number = randomInt(2 ** 32);

  constructor(
    private readonly portName: string,
    private readonly send: (frame: Buffer) => void,
    private readonly patience: Patience,
  ) {}

  receive(chunk: Uint8Array): void {
    this.parser.push(chunk);
  }

  async list(): Promise<ListedRecording[]> {
    const parts: Buffer[] = [];
    for (let offset = 0; offset < MAX_LISTING_BYTES; ) {
      const part = await this.ask({ do: "list", offset });
      if (part.length === 0) break;
      parts.push(part);
      offset += part.length;
    }
    const listed = parseJson(Buffer.concat(parts), listingSchema);
    if (listed?.every(({ name }) => isRecordingName(name))) return listed;
    throw new InputError(`${this.portName}: the unit's list of recordings is unreadable. Download again.`);
  }

  async read(name: string, offset: number, length: number): Promise<Uint8Array> {
    return (await this.ask({ do: "read", name, offset, length })).subarray(0, length);
  }

  async sha256(name: string, bytes: number): Promise<string> {
    return (await this.ask({ do: "sha256", name, bytes })).toString();
  }

  async markDownloaded(name: string, bytes: number): Promise<void> {
    await this.ask({ do: "mark", name, bytes });
  }

  private take(body: Buffer): void {
    const message = readServiceMessage(body);
    if (message && message.kind !== ServiceKind.Request) this.waiting.get(message.number)?.(message);
  }

  private async ask(request: Request): Promise<Buffer> {
    const reply = await this.exchange(request);
    if (reply?.kind === ServiceKind.Reply) return reply.payload;
    if (reply) throw new InputError(`${this.portName}: ${printable(reply.payload.toString())}`);
    throw new InputError(
      `${this.portName}: no answer for ${this.patience.giveUpMs / 1000} s. Check the cable, the baud rate and the ` +
        "unit's --service-port. Downloading again resumes where this stopped.",
    );
  }

  /** Sends a request until it is answered or refused. Undefined if the unit stays silent. */
  private exchange(request: Request): Promise<ServiceMessage | undefined> {
    this.number = (this.number + 1) >>> 0;
    const { number } = this;
    const frame = serviceFrame(ServiceKind.Request, number, JSON.stringify(request));
    return new Promise((resolve) => {
      const finish = (message?: ServiceMessage): void => {
        clearInterval(repeat);
        clearTimeout(giveUp);
        this.waiting.delete(number);
        resolve(message);
      };
      const repeat = setInterval(() => this.send(frame), this.patience.repeatMs);
      const giveUp = setTimeout(finish, this.patience.giveUpMs);
      this.waiting.set(number, (message) => (message.kind === ServiceKind.Busy ? giveUp.refresh() : finish(message)));
      this.send(frame);
    });
  }
}
