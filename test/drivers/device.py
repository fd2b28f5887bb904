"""Units 1 and 2 on pymodbus, over TCP or on the serial line that the argument names.

It prints its TCP port, and then answers each line of JSON on standard input:
  ["put", unit, function, address, byte order, word order, kind, value]
  ["get", unit, function, address, count]
pymodbus's own payload builder makes the registers of a value.
"""
import asyncio
import json
import logging
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.payload import BinaryPayloadBuilder
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer

logging.disable(logging.CRITICAL)


def unit():
    tables = {name: ModbusSequentialDataBlock(0, [0] * 400) for name in ("di", "co", "hr", "ir")}
    return ModbusSlaveContext(zero_mode=True, **tables)


context = ModbusServerContext(slaves={1: unit(), 2: unit()}, single=False)


def answer(action, number, function, address, *rest):
    if action == "get":
        return [int(value) for value in context[number].getValues(function, address, *rest)]
    byte_order, word_order, kind, values = rest
    if kind != "raw":
        builder = BinaryPayloadBuilder(byteorder=byte_order, wordorder=word_order)
        getattr(builder, "add_" + kind)(int(values) if "int" in kind else values)
        values = builder.to_registers()
    context[number].setValues(function, address, values)
    return values


async def main():
    if sys.argv[1] == "tcp":
        server = ModbusTcpServer(context, address=("127.0.0.1", 0))
        serving = asyncio.create_task(server.serve_forever())
        await server.serving
        print(server.server.sockets[0].getsockname()[1], flush=True)
    else:
        server = ModbusSerialServer(context, framer=ModbusRtuFramer, port=sys.argv[1], baudrate=19200)
        await server.start()
        print(0, flush=True)
    while line := await asyncio.to_thread(sys.stdin.readline):
        print(json.dumps(answer(*json.loads(line))), flush=True)


asyncio.run(main())
