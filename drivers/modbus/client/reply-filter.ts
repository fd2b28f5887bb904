import { EventEmitter } from 'node:events';
import { EXCEPTION_FLAG, FunctionCode } from '../protocol.js';
import { isFrame, replyLength } from '../serial.js';

const NOTHING: Buffer = Buffer.alloc(0);
const EXCEPTION_LENGTH = 5;

/** The unit, the function and, for a read, the byte count that the reply must begin with. */
function headerFor(request: Buffer): Buffer {
  const [unit = 0, code = 0] = request;
  if (code > FunctionCode.readInputRegisters) return Buffer.of(unit, code);
  const count = request.readUInt16BE(4);
  const readsBits = code <= FunctionCode.readDiscreteInputs;
  return Buffer.of(unit, code, readsBits ? Math.ceil(count / 8) : 2 * count);
}

/**
 * What modbus-serial takes for a serial port. It passes on only what has the form of the reply that
 * is due. If noise ended a request, the true reply could be taken for that of the next.
 */
export class ReplyFilter extends EventEmitter {
  readonly isOpen = true;
  private header: Buffer | undefined;
  private received = NOTHING;

  constructor(private readonly transmit: (frame: Buffer) => void) {
    super();
  }

  open(opened: () => void): void {
    opened();
  }

  write(request: Buffer): void {
    this.header = headerFor(request);
    this.received = NOTHING;
    this.transmit(request);
  }

  abandon(): void {
    this.header = undefined;
  }

  receive(chunk: Buffer): void {
    const { header } = this;
    if (!header) return;
    const exception = Buffer.of(header.readUInt8(0), header.readUInt8(1) | EXCEPTION_FLAG);
    let bytes: Buffer = Buffer.concat([this.received, chunk]);
    const beginsWith = (start: Buffer) => bytes.subarray(0, start.length).equals(start);
    while (bytes.length >= EXCEPTION_LENGTH) {
      const length = replyLength(bytes);
      if (beginsWith(header) || (beginsWith(exception) && isFrame(bytes, length))) {
        if (bytes.length < length) break;
        this.abandon();
        this.emit('data', bytes.subarray(0, length));
        return;
      }
      bytes = bytes.subarray(isFrame(bytes, length) ? length : 1);
    }
    this.received = bytes;
  }
}
