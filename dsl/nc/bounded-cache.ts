import { detached } from './text/nc-text.js';

/** A map by text that forgets its oldest entry when it is full. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Value>();

  constructor(private readonly capacity: number) {}

  get(key: string): Value | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: Value): Value {
    if (this.entries.size >= this.capacity && !this.entries.has(key)) {
      const [oldest = ''] = this.entries.keys();
      this.entries.delete(oldest);
    }
    this.entries.set(detached(key), value);
    return value;
  }
}
