// The HX8K top level in Verilator, behind a pseudo-terminal whose name it prints.
// `serial-board FAULT N` plants a fault at the Nth byte: lose-in, lose-out, change-in, unplug or silent.
#include <fcntl.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>

#include "Vldpc_hx8k.h"

// 12 MHz over 115200 baud. The host's side is 2% slow, as a real one may be.
constexpr int BOARD_BIT = 104, HOST_BIT = 106;
constexpr long CYCLES_UNTIL_ASLEEP = 100000;

int main(int argc, char **argv) {
  const std::string fault = argc > 2 ? argv[1] : "";
  const long at = argc > 2 ? atol(argv[2]) : -1;
  const int line = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  if (line < 0 || grantpt(line) || unlockpt(line)) return 1;
  // The other end stays open, so that hosts can come and go.
  const int other = open(ptsname(line), O_RDWR | O_NOCTTY);
  termios settings;
  tcgetattr(other, &settings);
  cfmakeraw(&settings);
  tcsetattr(other, TCSANOW, &settings);

  Vldpc_hx8k board;
  board.rx = 1;
  long taken = 0, given = 0, quiet = 0;
  int sending = 0, sent = 0, hearing = -1, heard = 0;
  for (long cycle = 0;; cycle++) {
    if (cycle == 2000) {
      printf("%s\n", ptsname(line));
      fflush(stdout);
    }
    if (++quiet > CYCLES_UNTIL_ASLEEP) {
      pollfd watched[] = {{line, POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}};
      poll(watched, 2, -1);
      if (watched[1].revents) return 0;
      quiet = 0;
    }
    unsigned char byte;
    if (cycle % HOST_BIT == 0) {
      if (sending == 0 && read(line, &byte, 1) == 1) {
        const bool now = ++taken == at;
        if (now && fault == "unplug") return 0;
        if (now && fault == "change-in") byte ^= 1;
        if (!(now && fault == "lose-in") && !(fault == "silent" && taken >= at)) sending = 10, sent = 0x200 | byte << 1;
        quiet = 0;
      }
      if (sending > 0) board.rx = sent & 1, sent >>= 1, sending--;
    }
    board.clk = 0, board.eval();
    board.clk = 1, board.eval();
    if (hearing < 0 && board.tx) continue;
    if (++hearing % BOARD_BIT == BOARD_BIT / 2) heard = heard >> 1 | board.tx << 9;
    if (hearing == 9 * BOARD_BIT + BOARD_BIT / 2) {
      byte = heard >> 1, hearing = -1, quiet = 0;
      if (!(++given == at && fault == "lose-out") && write(line, &byte, 1) != 1) return 1;
    }
  }
}
