import { integerBytes, readElementary } from '../../image/elementary.js';
import { sameName } from '../../image/path.js';
import type { ProcessImage } from '../../image/process-image.js';
import type { MigrationPlan } from './plan.js';
import { Relocator } from './relocate.js';

export class ChangeRefused extends Error {}

/** Carries the variables' values into a new image. It only reads the old one. */
export function migrate(plan: MigrationPlan, old: ProcessImage, image: ProcessImage): void {
  const source = Buffer.from(old.bytes.buffer);
  const { runs } = plan;
  for (let at = 0; at < runs.length; at += 3) {
    const from = runs[at] ?? 0;
    source.copy(image.bytes, runs[at + 1], from, from + (runs[at + 2] ?? 0));
  }

  for (const { from, fromBit, to, toBit } of plan.bits) {
    const bit = (old.view.getUint8(from) >> fromBit) & 1;
    image.view.setUint8(to, (image.view.getUint8(to) & ~(1 << toBit)) | (bit << toBit));
  }

  for (const { name, from, to, was, is } of plan.enums) {
    const number = BigInt(readElementary(was.base, source, from));
    const held = was.values.find(({ value }) => value === number);
    const kept = held && is.values.find((each) => sameName(each.name, held.name));
    if (held && !kept) {
      throw new ChangeRefused(`'${name}' is ${held.name} now, which the new program lacks.`);
    }
    image.bytes.set(integerBytes(kept?.value ?? number, is.size), to);
  }

  const relocator = new Relocator(old.program, image.program);
  for (const { name, from, to, type } of plan.addresses) {
    const address = old.view.getUint32(from, true);
    const moved = relocator.relocate(address, type);
    if (moved === undefined) {
      throw new ChangeRefused(
        `'${name}' would dangle: what it refers to is gone, has another type, or is from __NEW.`,
      );
    }
    image.view.setUint32(to, moved, true);
  }
}
