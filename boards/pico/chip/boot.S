// From the ROM to main(). The ROM copies the first 256 bytes of the flash into RAM, checks their CRC, and runs them.
// They only make the flash readable, by the plain read command that every flash chip has. The reset handler then copies
// the whole program into RAM, so that its timing does not depend on the flash or its cache.
    .syntax unified
    .thumb

    .equ SSI, 0x18000000
    .equ CTRLR0, 0x00
    .equ CTRLR1, 0x04
    .equ SSIENR, 0x08
    .equ BAUDR, 0x14
    .equ SPI_CTRLR0, 0xf4
    .equ VTOR, 0xe000ed08

    .macro set address, value
    ldr r0, =\address
    ldr r1, =\value
    str r1, [r0]
    .endm

// It runs at another address than it is linked for. The build writes the CRC into its last four bytes.
    .section .boot, "ax"
    set SSI + SSIENR, 0
    set SSI + BAUDR, 4
    // 32-bit frames, in the mode that sends a command and an address and then reads.
    set SSI + CTRLR0, (31 << 16) | (3 << 8)
    set SSI + CTRLR1, 0
    // Command 03, of 8 bits, then 24 bits of address, all on one wire.
    set SSI + SPI_CTRLR0, (0x03 << 24) | (2 << 8) | (6 << 2)
    set SSI + SSIENR, 1
    set VTOR, vectors
    ldr r0, [r1]
    mov sp, r0
    ldr r0, [r1, #4]
    bx r0
    .ltorg
    .org 256

    .section .vectors, "ax"
vectors:
    .word stack_top
    .word reset
    .rept 14
    .word halt
    .endr
    // Interrupt 0 is the timer's first alarm, and 13 is the pins'.
    .word on_millisecond
    .rept 12
    .word halt
    .endr
    .word on_wheel_edge
    .rept 18
    .word halt
    .endr

    .thumb_func
    .global reset
reset:
    ldr r0, =program_in_flash
    ldr r1, =program_start
    ldr r2, =program_end
1:  ldmia r0!, {r3}
    stmia r1!, {r3}
    cmp r1, r2
    blo 1b
    ldr r2, =zeroed_end
    movs r3, #0
2:  stmia r1!, {r3}
    cmp r1, r2
    blo 2b
    ldr r0, =main
    bx r0
    .ltorg

// Any fault ends here. The drives stop alternating, so the relays open, and the watchdog restarts the chip.
    .text
    .thumb_func
    .global halt
halt:
    cpsid i
3:  b 3b
