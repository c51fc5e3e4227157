import {
  createHash,
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  randomUUID,
} from "node:crypto";
import { existsSync, linkSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { fileError, InputError } from "../errors.js";
import { MIB } from "../text/source.js";
import { readText } from "../text/text.js";

const PEM_BLOCK: RegExp = /-----BEGIN [A-Z ]+-----[^-]+-----END [A-Z ]+-----/g;

/** Where the unit's key is unless the user names a file. */
export function defaultKeyPath(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), ".local", "state"), "alsn", "unit.key");
}

/** A private key that is stored nowhere. What it signs shows changes, but its origin cannot be proven later. */
export function temporaryKey(): KeyObject {
  return generateKeyPairSync("ed25519").privateKey;
}

/** The 32 bytes of the public half of a key. */
export function publicBytes(key: KeyObject): Buffer {
  const publicKey = key.type === "public" ? key : createPublicKey(key);
  return publicKey.export({ type: "spki", format: "der" }).subarray(-32);
}

export function publicKeyFrom(bytes: Buffer): KeyObject {
  return createPublicKey({ key: { kty: "OKP", crv: "Ed25519", x: bytes.toString("base64url") }, format: "jwk" });
}

export function fingerprint(key: KeyObject): string {
  return `SHA256:${createHash("sha256").update(publicBytes(key)).digest("base64").replace("=", "")}`;
}

/** A hard link never replaces a file. FAT and exFAT have none, and there a rename just after a look must do. */
function nameOnce(draft: string, path: string): void {
  try {
    linkSync(draft, path);
  } catch {
    if (!existsSync(path)) renameSync(draft, path);
  }
}

/** Makes a file that is whole or absent, even after a power cut. Of two processes that race, the first wins. */
function createOnce(path: string, text: string | Buffer, mode: number): void {
  const draft = `${path}.${randomUUID()}`;
  try {
    writeFileSync(draft, text, { mode, flag: "wx", flush: true });
    nameOnce(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

function readKeys(path: string, parse: (pem: string) => KeyObject, advice: string): KeyObject[] {
  const text = readText(path, MIB);
  try {
    const keys = (text.match(PEM_BLOCK) ?? []).map(parse);
    if (keys.length > 0 && keys.every((key) => key.asymmetricKeyType === "ed25519")) return keys;
  } catch {
    // Reported below.
  }
  throw new InputError(`${path} is not an Ed25519 key in PEM form. ${advice}`);
}

/** The unit's private key, made on first use. Its public half is kept beside it as `PATH.pub`, for the depot. */
export function loadUnitKey(path: string): KeyObject {
  try {
    if (!existsSync(path)) {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      createOnce(path, temporaryKey().export({ type: "pkcs8", format: "pem" }), 0o600);
    }
  } catch (error) {
    throw fileError(error, "make the key", path);
  }
  const advice = "Name the unit's private key, or a new file to make one.";
  const [key] = readKeys(path, (pem) => createPrivateKey(pem), advice);
  try {
    const pem = createPublicKey(key).export({ type: "spki", format: "pem" });
    if (!existsSync(`${path}.pub`)) createOnce(`${path}.pub`, pem, 0o644);
  } catch {
    // A key on a read-only medium still signs.
  }
  return key;
}

/** The public keys in a file: one unit's, or a fleet's, one after another. */
export function readPublicKeys(path: string): KeyObject[] {
  return readKeys(path, (pem) => createPublicKey(pem), "Name the unit's public key, such as unit.key.pub.");
}
