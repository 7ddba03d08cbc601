#include <stdio.h>
#include "pump.h"

int main(void) {
  const pump_inputs script[] = {{.low = false}, {.low = true, .hot = true}, {.hot = true}, {.hot = false}, {.hot = false}};
  pump_state state;
  pump_outputs out;
  pump_reset(&state);
  for (int i = 0; i < 5; i++) {
    pump_step(&state, &script[i], &out);
    printf("low %d hot %d -> valve %d pump %d\n", script[i].low, script[i].hot, out.valve, out.pump);
  }
  return 0;
}
