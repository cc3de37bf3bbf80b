package main

/*
#include "delingo.h"

static inline bool pass_statement(delingo_ast_callback_t add, void *statement, void *data) { return add(statement, data); }
*/
import "C"

import (
	"errors"
	"fmt"
	"os"
	"unsafe"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

func main() {}

func warn(message string) { _, _ = fmt.Fprintln(os.Stderr, message) }

// succeeds runs an exported function's work, and sets clingo's error if that fails or panics.
func succeeds(work func() error) C.bool {
	err := clingo.Guard(work)
	if err != nil {
		clingo.SetError(errors.New(diagnostic.Describe(err)))
	}
	return err == nil
}

func passStatement(add C.delingo_ast_callback_t, statement clingo.Node, data unsafe.Pointer) C.bool {
	return C.pass_statement(add, statement.Pointer(), data)
}

func goStrings(strings C.delingo_strings_t, size C.size_t) (converted []string) {
	for _, text := range unsafe.Slice((**C.char)(unsafe.Pointer(strings)), size) {
		converted = append(converted, C.GoString(text))
	}
	return converted
}
