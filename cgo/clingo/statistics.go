package clingo

// #include "helpers.h"
import "C"

import (
	"strings"
	"unsafe"
)

// Statistics is a tree of numbers, addressed by paths such as "solving.solvers.choices".
type Statistics struct{ pointer *C.clingo_statistics_t }

// Statistics returns the statistics of the last solve call.
func (c *Control) Statistics() (Statistics, error) {
	var pointer *C.clingo_statistics_t
	err := c.try(func() C.bool { return C.clingo_control_statistics(c.pointer, &pointer) })
	return Statistics{pointer}, err
}

// BorrowStatistics wraps the writable clingo_statistics_t of a statistics event.
func BorrowStatistics(pointer unsafe.Pointer) Statistics {
	return Statistics{(*C.clingo_statistics_t)(pointer)}
}

// Value returns the number at a path, and whether there is one.
func (s Statistics) Value(path string) (float64, bool) {
	var key C.uint64_t
	var value C.double
	found := C.clingo_statistics_root(s.pointer, &key)
	for name := range strings.SplitSeq(path, ".") {
		found = found && C.clingo_statistics_map_at(s.pointer, key, cString(name), &key)
	}
	found = found && C.clingo_statistics_value_get(s.pointer, key, &value)
	return float64(value), bool(found)
}

// Set stores a number in a group at the root of writable statistics.
func (s Statistics) Set(group, name string, value float64) {
	var key C.uint64_t
	must(func() C.bool {
		return C.clingo_statistics_root(s.pointer, &key) &&
			C.clingo_statistics_map_add_subkey(s.pointer, key, cString(group), C.clingo_statistics_type_map, &key) &&
			C.clingo_statistics_map_add_subkey(s.pointer, key, cString(name), C.clingo_statistics_type_value, &key) &&
			C.clingo_statistics_value_set(s.pointer, key, C.double(value))
	})
}
