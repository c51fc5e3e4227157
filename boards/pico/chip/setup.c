// Brings the chip up, in the order that silicon needs. A block can leave its reset only once its clock runs, and a
// clock's source can be changed only while nothing runs from it.
#include "setup.h"

#include "pins.h"
#include "registers.h"

#define CRYSTAL_MHZ 12u
// The converter needs 48 MHz, and that is ample for the processor, so one PLL serves both.
#define SYSTEM_HZ 48000000u
#define BAUD 115200u
#define WATCHDOG_MICROSECONDS 50000u
#define METER_HZ 200u

static void restart_blocks(uint32_t blocks) {
  SET_BITS(RESETS_RESET, blocks);
  CLEAR_BITS(RESETS_RESET, blocks);
  while ((RESETS_DONE & blocks) != blocks) {}
}

static void start_crystal(void) {
  // 64 ms in steps of 256 cycles, which allows for a crystal that is slow to start.
  XOSC_STARTUP = 64 * 1000 * CRYSTAL_MHZ / 256;
  XOSC_CTRL = XOSC_ENABLE | XOSC_1_TO_15_MHZ;
  while (!(XOSC_STATUS & XOSC_STABLE)) {}

  CLEAR_BITS(CLK_SYS_CTRL, CLK_SYS_FROM_AUX);
  while (CLK_SYS_SELECTED != 1u << CLK_SYS_FROM_REF) {}
  CLK_REF_CTRL = CLK_REF_FROM_XOSC;
  while (CLK_REF_SELECTED != 1u << CLK_REF_FROM_XOSC) {}
  CLK_REF_DIV = CLK_UNDIVIDED;
  // The timer and the watchdog both count this microsecond tick.
  WATCHDOG_TICK = WATCHDOG_TICK_ENABLE | CRYSTAL_MHZ;
}

void feed_watchdog(void) {
  // Erratum RP2040-E1: it counts down by two at each tick.
  WATCHDOG_LOAD = 2 * WATCHDOG_MICROSECONDS;
}

static void start_watchdog(void) {
  // Without this selection the watchdog resets nothing.
  PSM_WDSEL = PSM_ALL_BUT_OSCILLATORS;
  feed_watchdog();
  // This also clears the bits that would pause it for a debugger.
  WATCHDOG_CTRL = WATCHDOG_ENABLE;
}

static void start_clocks(void) {
  // 12 MHz times 100 is 1,200 MHz, within the oscillator's range. Divided by 5 twice, that is 48 MHz.
  restart_blocks(RESET_PLL_SYS);
  PLL_SYS_CS = 1;
  PLL_SYS_FBDIV = 100;
  CLEAR_BITS(PLL_SYS_PWR, PLL_PD | PLL_VCOPD);
  while (!(PLL_SYS_CS & PLL_LOCK)) {}
  PLL_SYS_PRIM = PLL_POSTDIVS(5u, 5u);
  CLEAR_BITS(PLL_SYS_PWR, PLL_POSTDIVPD);

  CLK_SYS_DIV = CLK_UNDIVIDED;
  CLK_SYS_CTRL = CLK_SYS_AUX_PLL_SYS | CLK_SYS_FROM_REF;
  SET_BITS(CLK_SYS_CTRL, CLK_SYS_FROM_AUX);
  while (CLK_SYS_SELECTED != 1u << CLK_SYS_FROM_AUX) {}

  CLK_PERI_CTRL = CLK_PERI_AUX_CLK_SYS;
  SET_BITS(CLK_PERI_CTRL, CLK_ENABLE);
  CLK_ADC_CTRL = CLK_ADC_AUX_PLL_SYS;
  CLK_ADC_DIV = CLK_UNDIVIDED;
  SET_BITS(CLK_ADC_CTRL, CLK_ENABLE);
}

static void start_serial_port(void) {
  const uint32_t divisor_in_64ths = (4 * SYSTEM_HZ + BAUD / 2) / BAUD;
  UART0_IBRD = divisor_in_64ths / 64;
  UART0_FBRD = divisor_in_64ths % 64;
  // The divisor takes effect with this write, so it comes after.
  UART0_LCR_H = UART_8N1_WITH_FIFOS;
  UART0_CR = UART_ENABLE_BOTH_WAYS;
}

static void start_converter(void) {
  ADC_CS = ADC_ENABLE;
  while (!(ADC_CS & ADC_READY)) {}
}

static void start_meters(void) {
  _Static_assert(PIN_METER_SPEED % 2 == 0 && PIN_METER_PERMITTED == PIN_METER_SPEED + 1, "the meters share a slice");
  PWM_DIV(PIN_METER_SPEED) = SYSTEM_HZ / METER_HZ / METER_FULL_SCALE << 4;
  PWM_TOP(PIN_METER_SPEED) = METER_FULL_SCALE - 1;
  PWM_CC(PIN_METER_SPEED) = 0;
  PWM_CSR(PIN_METER_SPEED) = 1;
}

static void connect(uint32_t pins, uint32_t function, uint32_t pad) {
  for (uint32_t pin = 0; pin < 30; pin++) {
    if (!(pins >> pin & 1)) continue;
    PAD(pin) = pad;
    GPIO_CTRL(pin) = function;
  }
}

static void connect_pins(void) {
  const uint32_t input = PAD_INPUT_ENABLE | PAD_SCHMITT;
  GPIO_OUT = 0;
  GPIO_OE_SET = OUTPUT_PINS;
  connect(OUTPUT_PINS, FUNCTION_SIO, PAD_4_MA | PAD_PULL_DOWN);
  connect(METER_PINS, FUNCTION_PWM, PAD_4_MA);
  // Each input has a divider on the board, which a pull would upset.
  connect(INPUT_PINS, FUNCTION_SIO, input);
  // The pull-up keeps a cut line idle.
  connect(SERIAL_PINS, FUNCTION_UART, input | PAD_4_MA | PAD_PULL_UP);
  connect(ANALOGUE_PINS, FUNCTION_NONE, PAD_OUTPUT_DISABLE);
}

void set_up_chip(void) {
  start_crystal();
  start_watchdog();
  start_clocks();
  restart_blocks(RESET_IO_BANK0 | RESET_PADS_BANK0 | RESET_TIMER | RESET_UART0 | RESET_ADC | RESET_PWM);
  start_serial_port();
  start_converter();
  start_meters();
  connect_pins();
}

// The ring oscillator runs free of the crystal, and its jitter is the chip's one source of chance. One bit of it is
// biased and like the last, so 512 are read over 4 ms and stirred together.
uint32_t random_word(void) {
  uint32_t word = 0;
  for (int i = 0; i < 512; i++) {
    for (const uint32_t from = TIMER_RAWL; TIMER_RAWL - from < 8;) {}
    word = (word ^ word >> 15 ^ (ROSC_RANDOMBIT & 1)) * 0x2c1b3c6du + 1;
  }
  return word;
}
