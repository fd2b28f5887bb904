// What `import ... from 'sinker/drivers'` gives. docs/devices.md describes it.
export { checkMappings, Drivers } from './drivers.js';
export type { DriverOptions } from './drivers.js';
export { requireRealTime, withDevices, withoutDevices } from './machine.js';
