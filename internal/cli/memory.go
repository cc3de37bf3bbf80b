package cli

// #include <stdlib.h>
// #ifdef __GLIBC__
// #include <malloc.h>
// #endif
//
// static void reuse_large_blocks(void) {
// #ifdef __GLIBC__
//     mallopt(M_MMAP_THRESHOLD, 32 << 20);
//     mallopt(M_TRIM_THRESHOLD, 64 << 20);
//     mallopt(M_TOP_PAD, 1 << 20);
// #endif
// }
import "C"

// reuseLargeBlocks has glibc keep freed blocks of some megabytes. The solver copies its tables into slightly
// larger ones at every step, and glibc would get each from the kernel afresh, one page fault at a time.
func reuseLargeBlocks() { C.reuse_large_blocks() }
