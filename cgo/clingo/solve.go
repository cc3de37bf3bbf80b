package clingo

// #include "helpers.h"
import "C"

import (
	"context"
	"runtime/cgo"
	"sync"
	"unsafe"
)

// Outcome is how a solve call ended. It has the bits of clingo_solve_result_bitset_t.
type Outcome uint

// Satisfiable reports that a model was found.
func (o Outcome) Satisfiable() bool { return o&C.clingo_solve_result_satisfiable != 0 }

// Unsatisfiable reports that there is no model.
func (o Outcome) Unsatisfiable() bool { return o&C.clingo_solve_result_unsatisfiable != 0 }

// Exhausted reports that the whole search space was covered.
func (o Outcome) Exhausted() bool { return o&C.clingo_solve_result_exhausted != 0 }

// Interrupted reports that the search was stopped from outside.
func (o Outcome) Interrupted() bool { return o&C.clingo_solve_result_interrupted != 0 }

// InterruptedOutcome returns the outcome of a search that was stopped, after a model or before.
func InterruptedOutcome(satisfiable bool) Outcome {
	if satisfiable {
		return C.clingo_solve_result_interrupted | C.clingo_solve_result_satisfiable
	}
	return C.clingo_solve_result_interrupted
}

// A ModelHandler receives one model at a time, from any solver thread, and says
// whether to look for more.
type ModelHandler func(Model) (proceed bool, err error)

// solveCall is one call to Solve. clingo keeps an interrupt that arrives outside a
// search for the next one. That is right before this search begins, but after it
// has finished it would stop a later call.
type solveCall struct {
	onModel ModelHandler
	mutex   sync.Mutex
	// control is nil once the search has finished.
	control *C.clingo_control_t
}

func (s *solveCall) interrupt() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.control != nil {
		C.clingo_control_interrupt(s.control)
	}
}

func (s *solveCall) finish() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.control = nil
}

// Solve searches under the assumptions, which are program literals. The end of
// ctx interrupts the search. onModel may be nil.
func (c *Control) Solve(ctx context.Context, assumptions []Literal, onModel ModelHandler) (Outcome, error) {
	outcome, _, err := c.solve(ctx, assumptions, false, onModel)
	return outcome, err
}

// SolveWithCore is [Control.Solve]. If there is no model, it also returns some
// of the assumptions that already allow none. They need not be minimal: if
// the earlier assumptions make one false by propagation, clasp returns all up to it.
func (c *Control) SolveWithCore(ctx context.Context, assumptions []Literal, onModel ModelHandler) (Outcome, []Literal, error) {
	outcome, core, err := c.solve(ctx, assumptions, true, onModel)
	if err == nil && c.Conflicting() {
		// clasp may not have searched at all, and then repeats the core of an earlier call.
		core = nil
	}
	return outcome, core, err
}

func (c *Control) solve(ctx context.Context, assumptions []Literal, withCore bool, onModel ModelHandler) (Outcome, []Literal, error) {
	if ctx.Err() != nil {
		return C.clingo_solve_result_interrupted, nil, nil
	}
	if onModel == nil {
		onModel = func(Model) (bool, error) { return true, nil }
	}
	if c.extension != nil {
		var err error
		if onModel, err = c.prepareExtension(onModel); err != nil {
			return 0, nil, err
		}
	}
	call := &solveCall{onModel: onModel, control: c.pointer}
	handle := cgo.NewHandle(&receiver{c.reporter, call})
	defer handle.Delete()
	// A search that fails has no finish event.
	defer call.finish()
	stop := context.AfterFunc(ctx, call.interrupt)
	defer stop()

	var result C.clingo_solve_result_bitset_t
	var core *C.clingo_literal_t
	var coreSize C.size_t
	defer func() { C.free(unsafe.Pointer(core)) }()
	coreOut := &core
	if !withCore {
		coreOut = nil
	}
	err := c.try(func() C.bool {
		return C.dl_solve(c.pointer, cArray[C.clingo_literal_t](assumptions), C.size_t(len(assumptions)),
			C.uintptr_t(handle), &result, coreOut, &coreSize)
	})
	if core == nil {
		return Outcome(result), nil, err
	}
	return Outcome(result), among(goSlice[Literal](core, coreSize), assumptions), err
}

// among copies the assumptions out of a core. clingo lists the values of external atoms there too.
func among(core, assumptions []Literal) (blamed []Literal) {
	assumed := make(map[Literal]bool, len(assumptions))
	for _, literal := range assumptions {
		assumed[literal] = true
	}
	for _, literal := range core {
		if assumed[literal] {
			blamed = append(blamed, literal)
		}
	}
	return blamed
}

// Model is a stable model. It is valid while its [ModelHandler] runs.
type Model struct {
	pointer    *C.clingo_model_t
	assignment *[]Assigned
}

// Number returns the model's running number in its solve call.
func (m Model) Number() int {
	var number C.uint64_t
	must(func() C.bool { return C.clingo_model_number(m.pointer, &number) })
	return int(number)
}

// Shown returns the atoms and terms that #show selects.
func (m Model) Shown() []Symbol { return m.symbols(C.clingo_show_type_shown) }

func (m Model) symbols(selection C.clingo_show_type_bitset_t) []Symbol {
	var size C.size_t
	must(func() C.bool { return C.clingo_model_symbols_size(m.pointer, selection, &size) })
	symbols := make([]Symbol, size)
	must(func() C.bool {
		return C.clingo_model_symbols(m.pointer, selection, cArray[C.clingo_symbol_t](symbols), size)
	})
	return symbols
}

// IsTrue returns the value of a program literal.
func (m Model) IsTrue(literal Literal) bool {
	var value C.bool
	must(func() C.bool { return C.clingo_model_is_true(m.pointer, C.clingo_literal_t(literal), &value) })
	return bool(value)
}

// Cost returns the model's cost at each priority, the highest first.
func (m Model) Cost() []int64 {
	var size C.size_t
	must(func() C.bool { return C.clingo_model_cost_size(m.pointer, &size) })
	if size == 0 {
		return nil
	}
	cost := make([]int64, size)
	must(func() C.bool { return C.clingo_model_cost(m.pointer, cArray[C.int64_t](cost), size) })
	return cost
}

// Optimal reports that the model is already known to be optimal.
func (m Model) Optimal() bool {
	var proven C.bool
	must(func() C.bool { return C.clingo_model_optimality_proven(m.pointer, &proven) })
	return bool(proven)
}

// Consequences reports that m holds brave or cautious consequences, and so is
// not itself a stable model.
func (m Model) Consequences() bool {
	var kind C.clingo_model_type_t
	must(func() C.bool { return C.clingo_model_type(m.pointer, &kind) })
	return kind != C.clingo_model_type_stable_model
}
