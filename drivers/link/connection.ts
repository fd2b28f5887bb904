import type { Socket } from 'node:net';

export type Answer = Buffer | undefined;

/** One protocol, as a server speaks it with one client. */
export interface Conversation {
  /** How many requests may be under way at once. They are answered in order all the same. */
  readonly window: number;
  /** The length of the frame that `bytes` begin with, once its header is there. */
  measure(bytes: Buffer): number | 'incomplete' | 'invalid';
  answer(frame: Buffer): Answer | Promise<Answer>;
  end?(): void;
}

const NOTHING: Buffer = Buffer.alloc(0);

/** Cuts a client's stream into frames. A client that does not read its answers is not read either. */
export class Connection {
  lastActiveMs = performance.now();
  private readonly conversation: Conversation;
  private unread = NOTHING;
  private underWay = 0;
  private lastAnswer: Promise<void> = Promise.resolve();
  private clientHasEnded = false;

  constructor(
    readonly socket: Socket,
    converse: (connection: Connection) => Conversation,
  ) {
    this.conversation = converse(this);
    socket.on('data', (chunk) => {
      this.unread = this.unread.length === 0 ? chunk : Buffer.concat([this.unread, chunk]);
      this.work();
    });
    socket.on('end', () => {
      this.clientHasEnded = true;
      this.work();
    });
    socket.on('drain', () => this.work());
    socket.on('error', () => socket.destroy());
    socket.on('close', () => this.conversation.end?.());
  }

  get congested(): boolean {
    return this.socket.writableNeedDrain;
  }

  /** Sends a frame after the answers that are under way. */
  send(answer: Answer | Promise<Answer>): void {
    if (this.underWay === 0 && !(answer instanceof Promise)) return this.write(answer);
    this.underWay++;
    this.lastAnswer = Promise.all([answer, this.lastAnswer]).then(
      ([frame]) => {
        this.underWay--;
        this.write(frame);
        this.work();
      },
      () => void this.socket.destroy(),
    );
  }

  private write(frame: Answer): void {
    if (!frame || !this.socket.writable) return;
    this.lastActiveMs = performance.now();
    this.socket.write(frame);
  }

  private work(): void {
    const { socket, conversation } = this;
    while (!socket.destroyed) {
      const length = conversation.measure(this.unread);
      // There is no way to find the next frame.
      if (length === 'invalid') return void socket.destroy();
      if (length === 'incomplete' || length > this.unread.length) break;
      if (this.congested || this.underWay >= conversation.window) return void socket.pause();
      const frame = this.unread.subarray(0, length);
      this.unread = length === this.unread.length ? NOTHING : this.unread.subarray(length);
      this.send(conversation.answer(frame));
    }
    if (this.clientHasEnded && this.underWay === 0) socket.end();
    else if (socket.isPaused()) socket.resume();
  }
}
