#include <stdio.h>
#include "pump.h"

int main(void) {
  const pump_inputs script[] = {{.level = 14}, {.level = 3, .hot = true}, {.level = 2, .hot = true}, {.level = 2}, {.level = 13}};
  pump_state state;
  pump_outputs out;
  pump_reset(&state);
  for (int i = 0; i < 5; i++) {
    pump_step(&state, &script[i], &out);
    printf("level %2d hot %d -> %s\n", script[i].level, script[i].hot, out.mode == pump_RUN ? "run" : out.mode == pump_OPEN ? "open" : "off");
  }
  return 0;
}
