package clingo

/*
#include "helpers.h"

bool dl_ground(clingo_control_t *control, clingo_part_t const *parts, size_t size, uintptr_t functions);
bool dl_pass_symbols(clingo_symbol_callback_t accept, clingo_symbol_t const *symbols, size_t size, void *data);
*/
import "C"

import (
	"runtime/cgo"
	"slices"
	"unsafe"
)

// Functions evaluates the term @name(arguments). Several values make a pool, and none drops the rule's instance.
type Functions func(name string, arguments []Symbol) ([]Symbol, error)

// SetFunctions has later ground calls ask functions for all @ terms. With nil they ask the program's scripts.
func (c *Control) SetFunctions(functions Functions) { c.functions = functions }

func (c *Control) ground(parts []C.clingo_part_t) C.bool {
	var handle cgo.Handle
	if c.functions != nil {
		handle = cgo.NewHandle(&receiver{c.reporter, c.functions})
		defer handle.Delete()
	}
	return C.dl_ground_in_batches(c.pointer, unsafe.SliceData(parts), C.size_t(len(parts)), C.uintptr_t(handle), c.observer)
}

//export delingoGoCall
func delingoGoCall(name *C.char, arguments *C.clingo_symbol_t, size C.size_t, handle C.uintptr_t,
	accept C.clingo_symbol_callback_t, data unsafe.Pointer,
) C.bool {
	return dispatch(handle, func(functions Functions) error {
		values, err := functions(C.GoString(name), slices.Clone(goSlice[Symbol](arguments, size)))
		if err == nil && !C.dl_pass_symbols(accept, cArray[C.clingo_symbol_t](values), C.size_t(len(values)), data) {
			return lastError()
		}
		return err
	})
}
