// Carries numbers between the registers and the logic, and decides nothing. All the work is in two interrupts: one
// every millisecond, and one at each edge of a wheel sensor, which may break into the first. In between, the chip sleeps.
#include "logic.h"
#include "pins.h"
#include "registers.h"
#include "setup.h"

#define SCAN_MILLISECONDS 5
// The rising and the falling edge of four pins.
#define WHEEL_EDGES (0xccccu << 4 * PIN_WHEEL_A1)
_Static_assert(PIN_WHEEL_B2 == PIN_WHEEL_A1 + 3 && PIN_WHEEL_B2 < 8, "the wheel pins are in a row, below pin 8");

static w2c_logic logic;
static uint32_t next_alarm;
static uint32_t until_scan;

static uint32_t wheel_phases(void) {
  return GPIO_IN >> PIN_WHEEL_A1 & 0xf;
}

static uint32_t convert(uint32_t pin) {
  ADC_CS = ADC_ENABLE | ADC_INPUT(pin);
  SET_BITS(ADC_CS, ADC_START_ONCE);
  while (!(ADC_CS & ADC_READY)) {}
  return ADC_RESULT;
}

// At least 8 cycles, or 160 ns. A 74HC165 on 3.3 V needs less for any pulse, and to answer one.
static inline void settle(void) {
  __asm__ volatile("b 1f\n1: b 2f\n2: b 3f\n3: b 4f\n4:");
}

static uint32_t read_contacts(void) {
  // The registers follow their inputs while this pin is low, and hold them while it is high.
  GPIO_OUT_SET = 1u << PIN_CHAIN_HOLD;
  uint32_t contacts = 0;
  for (uint32_t bit = 1; bit < 1u << CHAIN_BITS; bit <<= 1) {
    GPIO_OUT_CLR = 1u << PIN_CHAIN_CLOCK;
    settle();
    if (GPIO_IN & 1u << PIN_CHAIN_DATA) contacts |= bit;
    GPIO_OUT_SET = 1u << PIN_CHAIN_CLOCK;
    settle();
  }
  GPIO_OUT_CLR = 1u << PIN_CHAIN_HOLD | 1u << PIN_CHAIN_CLOCK;
  return contacts | (GPIO_IN >> PIN_EMERGENCY_BUTTON & 1) << CHAIN_BITS;
}

static void send_bytes(void) {
  while (!(UART0_FR & UART_TX_FULL)) {
    const int32_t byte = (int32_t)w2c_logic_nextByte(&logic);
    if (byte < 0) return;
    UART0_DR = (uint32_t)byte;
  }
}

void on_wheel_edge(void) {
  // Cleared before the pins are read, so that an edge in between calls again.
  IO_INTR0 = WHEEL_EDGES;
  w2c_logic_wheelsMoved(&logic, wheel_phases());
}

void on_millisecond(void) {
  // An alarm that is set too late never fires, and the watchdog then restarts the chip.
  TIMER_INTR = 1;
  TIMER_ALARM0 = next_alarm += 1000;
  const uint32_t coil = convert(PIN_COIL);

  // Each of the port's queues holds 32 bytes, and the line moves 12 in a millisecond.
  while (!(UART0_FR & UART_RX_EMPTY)) w2c_logic_receive(&logic, UART0_DR & 0xff);
  if (until_scan-- == 0) {
    until_scan = SCAN_MILLISECONDS - 1;
    w2c_logic_scan(&logic, read_contacts(), convert(PIN_BRAKE_PIPE), convert(PIN_BRAKE_CYLINDER));
    PWM_CC(PIN_METER_SPEED) = w2c_logic_meters(&logic);
  }
  const uint32_t outputs = w2c_logic_millisecond(&logic, coil);
  GPIO_OUT = PINS_OF_OUTPUTS(outputs);
  send_bytes();
  feed_watchdog();
}

int main(void) {
  set_up_chip();
  wasm2c_logic_instantiate(&logic);
  const uint32_t random = random_word();
  IO_INTR0 = WHEEL_EDGES;
  w2c_logic_start(&logic, random, wheel_phases());

  IO_PROC0_INTE0 = WHEEL_EDGES;
  TIMER_INTE = 1;
  TIMER_ALARM0 = next_alarm = TIMER_RAWL + 1000;
  // The timer gets the lowest priority. The pins keep the highest.
  NVIC_IPR0 = 0xc0u << 8 * IRQ_TIMER_0;
  __asm__ volatile("" ::: "memory");
  NVIC_ISER = 1u << IRQ_TIMER_0 | 1u << IRQ_IO_BANK0;
  for (;;) __asm__ volatile("wfi");
}
