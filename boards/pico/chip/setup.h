#pragma once
#include <stdint.h>

/** Brings up the clocks, the watchdog, the pins, the serial port, the converter and the meters. Every output is low. */
void set_up_chip(void);

/** The chip restarts unless this is called every 50 ms. */
void feed_watchdog(void);

/** 32 bits that differ at each power-up. */
uint32_t random_word(void);
