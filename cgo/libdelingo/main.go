// Command libdelingo is the shared library behind the Python package. Build it
// with -buildmode=c-shared and the tag hostclingo; delingo.h documents it.
package main

/*
#include <stdint.h>
#include <stdlib.h>
#include "delingo.h"

struct delingo_theory { uintptr_t handle; };

static inline bool pass_statement(delingo_ast_callback_t add, void *statement, void *data) { return add(statement, data); }
*/
import "C"

import (
	"errors"
	"fmt"
	"os"
	"runtime/cgo"
	"unsafe"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/pkg/solve"
)

func main() {}

// theory is what a delingo_theory_t stands for.
type theory struct {
	solve.Theory
	control *clingo.Control
	pointer *C.clingo_control_t
	// reported has the statistics as of the last step.
	reported map[string]float64
}

func warn(message string) { _, _ = fmt.Fprintln(os.Stderr, message) }

// succeeds runs an exported function's work, and sets clingo's error if that fails or panics.
func succeeds(work func() error) C.bool {
	err := clingo.Guard(work)
	if err != nil {
		clingo.SetError(errors.New(diagnostic.Describe(err)))
	}
	return err == nil
}

func withTheory(pointer *C.delingo_theory_t, work func(*theory) error) C.bool {
	return succeeds(func() error {
		if pointer == nil {
			return errors.New("the theory has been closed")
		}
		return work(cgo.Handle(pointer.handle).Value().(*theory))
	})
}

func newTheory() *C.delingo_theory_t {
	pointer := (*C.delingo_theory_t)(C.malloc(C.sizeof_delingo_theory_t))
	pointer.handle = C.uintptr_t(cgo.NewHandle(&theory{Theory: solve.Theory{OnWarning: warn}, reported: map[string]float64{}}))
	return pointer
}

func (t *theory) free(pointer *C.delingo_theory_t) {
	t.Close()
	if t.control != nil {
		t.control.Close()
	}
	cgo.Handle(pointer.handle).Delete()
	C.free(unsafe.Pointer(pointer))
}

// adopt makes a control the theory's only one.
func (t *theory) adopt(control *C.clingo_control_t) (err error) {
	switch {
	case control == nil:
		return errors.New("the control is NULL")
	case t.control == nil:
		t.control, err = clingo.BorrowControl(unsafe.Pointer(control))
		t.pointer = control
	case t.pointer != control:
		return errors.New("the theory belongs to another control; each control needs a theory of its own")
	}
	return err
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
