import { randomInt } from 'node:crypto';
import type { AdsServerSettings } from '../../../runtime/index.js';
import type { Plan } from '../../driver.js';
import type { Mapper } from '../../image/mapper.js';
import { partsOf } from '../../image/places.js';
import type { Connection } from '../../link/connection.js';
import { TcpServer } from '../../link/tcp-server.js';
import { Image } from './image.js';
import { Notifier } from './notifier.js';
import { Session } from './session.js';

export function planAdsServer(settings: AdsServerSettings, mapper: Mapper): Plan {
  for (const named of settings.writable) {
    const access = mapper.findWritable(named);
    if (!access || partsOf(mapper.symbols, access).length > 0) continue;
    const hint = 'A pointer is never writable. To name what it points to, add ^.';
    mapper.refuse(named.location, `${mapper.describe(access)} holds no data to write.`, hint);
  }
  const writable = settings.writable.map(({ variable }) => variable);
  return async (host) => {
    const image = new Image(host.runtime, writable);
    const shared = { image, notifier: new Notifier(image), restartIndex: randomInt(0x10000) };
    const converse = (connection: Connection) => new Session(shared, connection);
    return new TcpServer({ ...settings, protocol: 'ADS', converse }, host);
  };
}
