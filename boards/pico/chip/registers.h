// The few registers of the RP2040 that the firmware uses, under the data sheet's names.
#pragma once
#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t *)(address))
// A write to one of these two aliases sets or clears the given bits, and leaves the rest.
#define SET_BITS(reg, bits) (REGISTER((uintptr_t)&(reg) + 0x2000) = (bits))
#define CLEAR_BITS(reg, bits) (REGISTER((uintptr_t)&(reg) + 0x3000) = (bits))

#define RESETS_RESET REGISTER(0x4000c000)
#define RESETS_DONE REGISTER(0x4000c008)
#define RESET_ADC (1u << 0)
#define RESET_IO_BANK0 (1u << 5)
#define RESET_PADS_BANK0 (1u << 8)
#define RESET_PLL_SYS (1u << 12)
#define RESET_PWM (1u << 14)
#define RESET_TIMER (1u << 21)
#define RESET_UART0 (1u << 22)

#define XOSC_CTRL REGISTER(0x40024000)
#define XOSC_STATUS REGISTER(0x40024004)
#define XOSC_STARTUP REGISTER(0x4002400c)
#define XOSC_1_TO_15_MHZ 0xaa0u
#define XOSC_ENABLE (0xfabu << 12)
#define XOSC_STABLE (1u << 31)

#define PLL_SYS_CS REGISTER(0x40028000)
#define PLL_SYS_PWR REGISTER(0x40028004)
#define PLL_SYS_FBDIV REGISTER(0x40028008)
#define PLL_SYS_PRIM REGISTER(0x4002800c)
#define PLL_LOCK (1u << 31)
#define PLL_PD (1u << 0)
#define PLL_POSTDIVPD (1u << 3)
#define PLL_VCOPD (1u << 5)
#define PLL_POSTDIVS(first, second) ((first) << 16 | (second) << 12)

#define CLK_REF_CTRL REGISTER(0x40008030)
#define CLK_REF_DIV REGISTER(0x40008034)
#define CLK_REF_SELECTED REGISTER(0x40008038)
#define CLK_SYS_CTRL REGISTER(0x4000803c)
#define CLK_SYS_DIV REGISTER(0x40008040)
#define CLK_SYS_SELECTED REGISTER(0x40008044)
#define CLK_PERI_CTRL REGISTER(0x40008048)
#define CLK_ADC_CTRL REGISTER(0x40008060)
#define CLK_ADC_DIV REGISTER(0x40008064)
#define CLK_REF_FROM_XOSC 2u
#define CLK_SYS_FROM_REF 0u
#define CLK_SYS_FROM_AUX 1u
#define CLK_SYS_AUX_PLL_SYS (0u << 5)
#define CLK_PERI_AUX_CLK_SYS (0u << 5)
#define CLK_ADC_AUX_PLL_SYS (1u << 5)
#define CLK_ENABLE (1u << 11)
#define CLK_UNDIVIDED (1u << 8)

#define ROSC_RANDOMBIT REGISTER(0x4006001c)

#define PSM_WDSEL REGISTER(0x40010008)
#define PSM_ALL_BUT_OSCILLATORS 0x1fffcu
#define WATCHDOG_CTRL REGISTER(0x40058000)
#define WATCHDOG_LOAD REGISTER(0x40058004)
#define WATCHDOG_TICK REGISTER(0x4005802c)
#define WATCHDOG_ENABLE (1u << 30)
#define WATCHDOG_TICK_ENABLE (1u << 9)

#define TIMER_ALARM0 REGISTER(0x40054010)
#define TIMER_RAWL REGISTER(0x40054028)
#define TIMER_INTR REGISTER(0x40054034)
#define TIMER_INTE REGISTER(0x40054038)

#define GPIO_CTRL(pin) REGISTER(0x40014004 + 8 * (pin))
#define FUNCTION_UART 2u
#define FUNCTION_PWM 4u
#define FUNCTION_SIO 5u
#define FUNCTION_NONE 31u
// These two serve pins 0 to 7, with four bits a pin.
#define IO_INTR0 REGISTER(0x400140f0)
#define IO_PROC0_INTE0 REGISTER(0x40014100)

#define PAD(pin) REGISTER(0x4001c004 + 4 * (pin))
#define PAD_SCHMITT (1u << 1)
#define PAD_PULL_DOWN (1u << 2)
#define PAD_PULL_UP (1u << 3)
#define PAD_4_MA (1u << 4)
#define PAD_INPUT_ENABLE (1u << 6)
#define PAD_OUTPUT_DISABLE (1u << 7)

#define GPIO_IN REGISTER(0xd0000004)
#define GPIO_OUT REGISTER(0xd0000010)
#define GPIO_OUT_SET REGISTER(0xd0000014)
#define GPIO_OUT_CLR REGISTER(0xd0000018)
#define GPIO_OE_SET REGISTER(0xd0000024)

#define UART0_DR REGISTER(0x40034000)
#define UART0_FR REGISTER(0x40034018)
#define UART0_IBRD REGISTER(0x40034024)
#define UART0_FBRD REGISTER(0x40034028)
#define UART0_LCR_H REGISTER(0x4003402c)
#define UART0_CR REGISTER(0x40034030)
#define UART_RX_EMPTY (1u << 4)
#define UART_TX_FULL (1u << 5)
#define UART_8N1_WITH_FIFOS (3u << 5 | 1u << 4)
#define UART_ENABLE_BOTH_WAYS (1u << 9 | 1u << 8 | 1u << 0)

#define ADC_CS REGISTER(0x4004c000)
#define ADC_RESULT REGISTER(0x4004c004)
#define ADC_ENABLE (1u << 0)
#define ADC_START_ONCE (1u << 2)
#define ADC_READY (1u << 8)
// Pins 26 to 29 are its inputs 0 to 3.
#define ADC_INPUT(pin) (((pin)-26u) << 12)

// A slice serves an even pin with the low half of CC, and the next pin with the high half.
#define PWM_SLICE(pin) (0x40050000 + 20 * ((pin) / 2 % 8))
#define PWM_CSR(pin) REGISTER(PWM_SLICE(pin))
#define PWM_DIV(pin) REGISTER(PWM_SLICE(pin) + 4)
#define PWM_CC(pin) REGISTER(PWM_SLICE(pin) + 12)
#define PWM_TOP(pin) REGISTER(PWM_SLICE(pin) + 16)

#define NVIC_ISER REGISTER(0xe000e100)
#define NVIC_IPR0 REGISTER(0xe000e400)
#define IRQ_TIMER_0 0
#define IRQ_IO_BANK0 13
