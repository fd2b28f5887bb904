// A frame is a transaction id, a protocol id, the length of the rest, a unit id and a request.
import type { Conversation } from '../../link/connection.js';
import type { Registers } from './registers.js';
import { answerRequest } from './requests.js';

const PROTOCOL = 2;
const LENGTH = 4;
const UNIT = 6;
const REQUEST = 7;
/**
 * A legal frame has 260 bytes at most. One with a byte count of 255 is a little longer, and is
 * still owed its exception.
 */
const LONGEST_FRAME = 280;

export function converseOverTcp(registers: Registers): Conversation {
  return {
    // A read that follows a write must show it.
    window: 1,
    measure(bytes) {
      if (bytes.length < UNIT) return 'incomplete';
      const length = UNIT + bytes.readUInt16BE(LENGTH);
      return length > REQUEST && length <= LONGEST_FRAME ? length : 'invalid';
    },
    answer(frame) {
      if (frame.readUInt16BE(PROTOCOL) !== 0) return undefined;
      const wrap = (reply: Buffer) => {
        const answer = Buffer.allocUnsafe(REQUEST + reply.length);
        for (let at = 0; at < REQUEST; at++) answer[at] = frame[at] ?? 0;
        answer.writeUInt16BE(1 + reply.length, LENGTH);
        answer.set(reply, REQUEST);
        return answer;
      };
      const reply = answerRequest(frame.subarray(REQUEST), registers);
      return reply instanceof Promise ? reply.then(wrap) : wrap(reply);
    },
  };
}
