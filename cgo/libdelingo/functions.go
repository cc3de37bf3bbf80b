package main

/*
#include "delingo.h"

static inline bool call_function(delingo_function_t function, char *name, uint64_t *arguments, size_t size,
                                 uint64_t **values, size_t *values_size, void *data) {
    return function(name, arguments, size, (uint64_t const **)values, values_size, data);
}
*/
import "C"

import (
	"fmt"
	"slices"
	"unsafe"

	"github.com/delingo/delingo/cgo/clingo"
)

func hostFunctions(function C.delingo_function_t, data unsafe.Pointer) clingo.Functions {
	if function == nil {
		return nil
	}
	return func(name string, arguments []clingo.Symbol) ([]clingo.Symbol, error) {
		var values *C.uint64_t
		var size C.size_t
		terminated := append([]byte(name), 0)
		if !C.call_function(function, (*C.char)(unsafe.Pointer(&terminated[0])),
			(*C.uint64_t)(unsafe.SliceData(arguments)), C.size_t(len(arguments)), &values, &size, data) {
			return nil, fmt.Errorf("the function @%s has failed", name)
		}
		return slices.Clone(unsafe.Slice((*clingo.Symbol)(values), size)), nil
	}
}
