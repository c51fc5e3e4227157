import { InputError } from "../../formats/errors.js";
import { FrameParser } from "../../formats/link/framing.js";
import {
  MAX_PAYLOAD_BYTES,
  MAX_SERVICE_BODY_BYTES,
  parseJson,
  type Request,
  readServiceMessage,
  requestSchema,
  ServiceKind,
  serviceFrame,
} from "../../formats/link/service.js";
import type { ListedRecording } from "../../formats/recording/folder.js";
import type { RecordingSource } from "../../formats/recording/source.js";

const NOT_AT_STANDSTILL: string =
  "the unit does not see a standstill. Stop the vehicle, check that the I/O board is on, and try again.";

/** The unit's end of the service port. It holds a source of recordings and nothing else of the unit. */
export class ServiceServer {
  private readonly parser: FrameParser = new FrameParser(MAX_SERVICE_BODY_BYTES, (body) => this.take(body));
  private listed: readonly ListedRecording[] = [];
  private listing: Buffer = Buffer.alloc(0);
  /** One request is worked on at a time, so that a flood of them cannot load the disk. */
  private working: boolean = false;

  constructor(
    private readonly source: RecordingSource,
    private readonly atStandstill: () => boolean,
    private readonly send: (frame: Buffer) => void,
  ) {}

  receive(chunk: Uint8Array): void {
    this.parser.push(chunk);
  }

  private take(body: Buffer): void {
    const message = readServiceMessage(body);
    if (message?.kind !== ServiceKind.Request) return;
    const reply = (kind: ServiceKind, payload: Uint8Array | string): void =>
      this.send(serviceFrame(kind, message.number, payload));
    if (this.working) {
      reply(ServiceKind.Busy, "");
      return;
    }
    this.working = true;
    this.serve(parseJson(message.payload, requestSchema))
      .then((payload) => reply(ServiceKind.Reply, payload))
      .catch((error: Error) => reply(ServiceKind.Refusal, error.message))
      .finally(() => {
        this.working = false;
      });
  }

  private async serve(request: Request | undefined): Promise<Uint8Array | string> {
    if (!this.atStandstill()) throw new InputError(NOT_AT_STANDSTILL);
    if (!request) throw new InputError("the unit does not know this request. Use the same version of alsn as it.");
    if (request.do === "list") {
      if (request.offset === 0) this.listing = Buffer.from(JSON.stringify(await this.list()));
      return this.listing.subarray(request.offset, request.offset + MAX_PAYLOAD_BYTES);
    }
    const isNamed = ({ name }: ListedRecording): boolean => name === request.name;
    if (!this.listed.some(isNamed) && !(await this.list()).some(isNamed)) {
      throw new InputError(`the unit has no recording ${JSON.stringify(request.name)}. Download again.`);
    }
    if (request.do === "read") {
      return this.source.read(request.name, request.offset, Math.min(request.length, MAX_PAYLOAD_BYTES));
    }
    if (request.do === "sha256") return this.source.sha256(request.name, request.bytes);
    await this.source.markDownloaded(request.name, request.bytes);
    return "";
  }

  private async list(): Promise<readonly ListedRecording[]> {
    this.listed = await this.source.list();
    return this.listed;
  }
}
