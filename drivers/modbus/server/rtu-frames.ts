import { EXCEPTION_FLAG, FunctionCode } from '../protocol.js';
import { isFrame, replyLength } from '../serial.js';

/** A legal frame has 256 bytes at most. A byte count of 255 makes one a little longer. */
const MOST_KEPT = 272;

function isException(bytes: Buffer): boolean {
  return ((bytes[1] ?? 0) & EXCEPTION_FLAG) !== 0;
}

/** With its unit and its CRC. Undefined for a function that is not served. */
function requestLength(bytes: Buffer): number | undefined {
  const code = bytes[1] ?? 0;
  if (code >= FunctionCode.readCoils && code <= FunctionCode.writeRegister) return 8;
  if (code === FunctionCode.writeCoils || code === FunctionCode.writeRegisters) {
    return 9 + (bytes[6] ?? 0);
  }
  return code === FunctionCode.readWriteRegisters ? 13 + (bytes[10] ?? 0) : undefined;
}

/**
 * Finds the requests on a serial line. The specification parts frames by silence, which a USB
 * adapter's buffer and a busy computer both distort. So a frame is known by its length and its CRC,
 * and may begin only where a chunk or another frame does: the data inside a damaged frame, or inside
 * another device's reply, is never searched for something that looks like a request.
 */
export class RtuFrames {
  /** What has come since each place at which a frame may begin, oldest first. */
  private candidates: Buffer[] = [];

  /** Gives the requests that `chunk` completes, for any unit, without their CRC. */
  take(chunk: Buffer): Buffer[] {
    const requests: Buffer[] = [];
    let waiting = [...this.candidates.map((bytes) => Buffer.concat([bytes, chunk])), chunk];
    let kept: Buffer[] = [];
    for (let bytes = waiting.shift(); bytes; bytes = waiting.shift()) {
      const asRequest = isException(bytes) ? undefined : (requestLength(bytes) ?? bytes.length);
      // The first bytes of a long request can pass for a reply, so only a request ends the search.
      if (isFrame(bytes, asRequest)) {
        requests.push(bytes.subarray(0, asRequest - 2));
        kept = [];
      } else kept.push(bytes);
      // Both lengths can fit: a frame and a zero byte have a right CRC too.
      const lengths = new Set(
        [asRequest, replyLength(bytes)].filter((each) => isFrame(bytes, each)),
      );
      const rests = [...lengths].sort((a, b) => a - b).map((length) => bytes.subarray(length));
      const shortest = rests.at(-1)?.length ?? Infinity;
      waiting = [...rests, ...waiting.filter((later) => later.length < shortest)];
    }
    this.candidates = kept.filter(({ length }) => length > 0 && length < MOST_KEPT);
    return requests;
  }

  /**
   * Once the line is silent: a request that came whole, but is too short or too long for its
   * function. It is owed an exception, unless it could be the echo of a reply.
   */
  takeMalformed(): Buffer | undefined {
    const frame = this.candidates.find(
      (bytes) =>
        isFrame(bytes, bytes.length) && !isException(bytes) && !isFrame(bytes, replyLength(bytes)),
    );
    if (frame) this.clear();
    return frame?.subarray(0, -2);
  }

  /** After a long silence, no frame is under way. */
  clear(): void {
    this.candidates = [];
  }
}
