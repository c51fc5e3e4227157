/* The boot block and the vectors stay in the flash. The program is stored after them, and runs in RAM. */
MEMORY {
  FLASH (rx) : ORIGIN = 0x10000000, LENGTH = 2048K
  RAM (rwx) : ORIGIN = 0x20000000, LENGTH = 256K
}
ENTRY(reset)
PHDRS { flash PT_LOAD; program PT_LOAD; zeroed PT_LOAD; }

SECTIONS {
  .boot : { KEEP(*(.boot)) KEEP(*(.vectors)) . = ALIGN(8); } > FLASH :flash
  .program : ALIGN(8) {
    program_start = .;
    *(.text*) *(.rodata*) *(.data*)
    . = ALIGN(8);
    program_end = .;
  } > RAM AT > FLASH :program
  program_in_flash = LOADADDR(.program);
  .bss (NOLOAD) : { *(.bss*) *(COMMON) . = ALIGN(4); zeroed_end = .; } > RAM :zeroed
  stack_top = ORIGIN(RAM) + LENGTH(RAM);
  /DISCARD/ : { *(.ARM.exidx*) }
}
