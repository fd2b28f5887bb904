import type { ModbusServerSettings } from '../../../runtime/index.js';
import type { Plan } from '../../driver.js';
import type { Mapper } from '../../image/mapper.js';
import { TcpServer } from '../../link/tcp-server.js';
import { layOut } from '../cells.js';
import { Registers } from './registers.js';
import { RtuServer } from './rtu.js';
import { converseOverTcp } from './tcp.js';

/** One server for TCP and one for a serial line, as far as the settings ask for them. */
export function planModbusServer(settings: ModbusServerSettings, mapper: Mapper): Plan[] {
  const { listen, serial } = settings;
  const layout = layOut(settings.map, 'served', mapper);
  const plans: Plan[] = [];
  if (listen) {
    plans.push(async (host) => {
      const registers = new Registers(layout, host);
      const converse = () => converseOverTcp(registers);
      return new TcpServer({ ...settings, listen, protocol: 'Modbus', converse }, host);
    });
  }
  if (serial) {
    plans.push(async (host) => new RtuServer(settings, serial, new Registers(layout, host), host));
  }
  return plans;
}
