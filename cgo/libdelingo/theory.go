package main

/*
#include <stdint.h>
#include <stdlib.h>
#include "delingo.h"

struct delingo_theory { uintptr_t handle; };
*/
import "C"

import (
	"errors"
	"runtime/cgo"
	"unsafe"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/pkg/solve"
)

// theory is what a delingo_theory_t stands for.
type theory struct {
	solve.Theory
	control   *clingo.Control
	pointer   *C.clingo_control_t
	functions clingo.Functions
	// input has the options that also bear on how files are read.
	input solve.Input
	// others names the other theories.
	others []string
	// reported has the statistics as of the last step.
	reported map[string]float64
}

func (t *theory) configure(key, value string) error {
	if key == "theory" {
		t.others = append(t.others, value)
		return nil
	}
	if err := t.Configure(key, value); err != nil {
		return err
	}
	lists := map[string]*[]string{"time-argument": &t.input.TimeArguments, "step-part": &t.input.StepParts, "check-part": &t.input.CheckParts}
	if list := lists[key]; list != nil {
		*list = append(*list, value)
	}
	return nil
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

// extend registers the other theories with the control.
func (t *theory) extend() error {
	theories, err := findTheories(t.others)
	if theories == nil || err != nil {
		return err
	}
	return t.control.Extend(theories)
}

// horizonIf returns the horizon to solve next, or -1 if the search is over.
func (t *theory) horizonIf(ready bool) C.int {
	if !ready {
		return -1
	}
	return C.int(t.Horizon())
}
