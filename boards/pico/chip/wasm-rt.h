// All the runtime that wasm2c's translation of the logic needs: one page of memory, and somewhere for a trap to go.
#pragma once
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define LIKELY(x) __builtin_expect(!!(x), 1)
#define UNLIKELY(x) __builtin_expect(!!(x), 0)

_Noreturn void halt(void);
#define wasm_rt_trap(cause) halt()

// The logic's only memory is one page, and it cannot grow.
#define WASM_PAGE_BYTES 0x10000
typedef struct {
  uint8_t data[WASM_PAGE_BYTES] __attribute__((aligned(8)));
  uint32_t size, pages;
} wasm_rt_memory_t;
#define wasm_rt_allocate_memory(memory, ...) ((memory)->size = WASM_PAGE_BYTES, (memory)->pages = 1)
#define wasm_rt_grow_memory(memory, pages) UINT32_MAX
#define wasm_rt_free_memory(memory)
#define wasm_rt_is_initialized() true

// The sandbox's check of each address would double the logic's time on this processor, so it is left out. No address
// comes from outside, and the logic checks the index of every array that it writes to.
#define WASM_RT_MEMCHECK_GUARD_PAGES 1

// Every load and store goes through this. The logic keeps each number aligned, and saying so saves moving it bytewise.
// The processor faults on an access that is not.
#define wasm_rt_aligned(address, bytes) __builtin_assume_aligned(address, (bytes) < 4 ? (bytes) : 4)
#define wasm_rt_memcpy(to, from, bytes)                                                      \
  (__builtin_constant_p(bytes) && ((bytes) == 2 || (bytes) == 4)                             \
       ? __builtin_memcpy(wasm_rt_aligned(to, bytes), wasm_rt_aligned(from, bytes), (bytes)) \
       : __builtin_memcpy(to, from, bytes))

// The translation names these types for indirect calls, though the logic makes none.
typedef enum { WASM_RT_I32 } wasm_rt_type_t;
typedef const char *wasm_rt_func_type_t;
typedef void (*wasm_rt_function_ptr_t)(void);
typedef void *wasm_rt_tailcallee_t, *wasm_rt_externref_t;
typedef struct {
  wasm_rt_func_type_t func_type;
  wasm_rt_function_ptr_t func;
  wasm_rt_tailcallee_t func_tailcallee;
  void *module_instance;
} wasm_rt_funcref_t;
typedef struct {
  wasm_rt_funcref_t *data;
  uint32_t size;
} wasm_rt_funcref_table_t;
typedef struct {
  wasm_rt_externref_t *data;
  uint32_t size;
} wasm_rt_externref_table_t;
#define wasm_rt_funcref_null_value ((wasm_rt_funcref_t){0})
#define wasm_rt_externref_null_value NULL
