/* libmodbus on loopback.
 *
 *   modbus-peer serve             a server on a free port, which it prints
 *   modbus-peer ask PORT COUNT    reads ten registers COUNT times, and prints the median in us
 */
#define _POSIX_C_SOURCE 200809L
#include <modbus/modbus.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <time.h>

enum { kRegisters = 10, kFirstValue = 41 };

static int serve(void) {
  modbus_t* context = modbus_new_tcp("127.0.0.1", 0);
  modbus_mapping_t* tables = modbus_mapping_new(0, 0, kRegisters, 0);
  tables->tab_registers[0] = kFirstValue;
  int listener = modbus_tcp_listen(context, 1);
  struct sockaddr_in address;
  socklen_t size = sizeof address;
  if (getsockname(listener, (struct sockaddr*)&address, &size) != 0) return 1;
  printf("The Modbus server listens on 127.0.0.1:%d.\n", ntohs(address.sin_port));
  fflush(stdout);
  while (modbus_tcp_accept(context, &listener) >= 0) {
    uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
    for (int length; (length = modbus_receive(context, request)) >= 0;) {
      modbus_reply(context, request, length, tables);
    }
    modbus_close(context);
  }
  return 1;
}

static double nowUs(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static int compare(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

static int ask(int port, int count) {
  modbus_t* context = modbus_new_tcp("127.0.0.1", port);
  modbus_set_response_timeout(context, 10, 0);
  double* times = malloc(count * sizeof *times);
  if (!times || modbus_connect(context) != 0) return 1;
  for (int at = 0; at < count; at++) {
    uint16_t words[kRegisters];
    const double start = nowUs();
    if (modbus_read_registers(context, 0, kRegisters, words) != kRegisters) return 1;
    times[at] = nowUs() - start;
    if (words[0] != kFirstValue) return 1;
  }
  qsort(times, count, sizeof *times, compare);
  printf("%.1f\n", times[count / 2]);
  return 0;
}

int main(int count, char** args) {
  return count == 4 ? ask(atoi(args[2]), atoi(args[3])) : serve();
}
