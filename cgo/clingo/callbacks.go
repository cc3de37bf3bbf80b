package clingo

// #include "helpers.h"
import "C"

import (
	"errors"
	"runtime/cgo"
	"unsafe"
)

// A receiver is what a handle passed to clingo stands for.
type receiver struct {
	*reporter
	target any
}

var errClosed = errors.New("the delingo theory of this control has been closed")

// receive returns nil for a handle that was deleted while clingo still holds it.
func receive(handle C.uintptr_t) (r *receiver) {
	defer func() { _ = recover() }()
	return cgo.Handle(handle).Value().(*receiver)
}

// dispatch runs a callback, and turns its error or panic into clingo's error.
func dispatch[T any](handle C.uintptr_t, callback func(T) error) C.bool {
	err := errClosed
	if r := receive(handle); r != nil {
		if err = Guard(func() error { return callback(r.target.(T)) }); err == nil {
			return true
		}
		r.fail(err)
	}
	SetError(err)
	return false
}

//export delingoGoLog
func delingoGoLog(code C.clingo_warning_t, message *C.char, handle C.uintptr_t) {
	dispatch(handle, func(r *reporter) error {
		r.log(code == C.clingo_warning_runtime_error, C.GoString(message))
		return nil
	})
}

//export delingoGoStatement
func delingoGoStatement(node *C.clingo_ast_t, handle C.uintptr_t) C.bool {
	return dispatch(handle, func(statements *[]Node) error {
		*statements = append(*statements, Node{node})
		return nil
	})
}

//export delingoGoModel
func delingoGoModel(model unsafe.Pointer, handle C.uintptr_t) C.bool {
	proceed := false
	dispatch(handle, func(call *solveCall) (err error) {
		proceed, err = call.onModel(Model{pointer: (*C.clingo_model_t)(model)})
		proceed = proceed && err == nil
		return err
	})
	return C.bool(proceed)
}

//export delingoGoFinish
func delingoGoFinish(handle C.uintptr_t) {
	dispatch(handle, func(call *solveCall) error { call.finish(); return nil })
}

//export delingoGoInit
func delingoGoInit(init *C.clingo_propagate_init_t, handle C.uintptr_t) C.bool {
	return dispatch(handle, func(p *registered) error { return p.Init(Init{init, p.control}) })
}

//export delingoGoPropagate
func delingoGoPropagate(solver C.dl_solver, changes *C.clingo_literal_t, size C.size_t, handle C.uintptr_t) C.bool {
	return dispatch(handle, func(p *registered) error {
		if err := p.undoFailure.Load(); err != nil {
			return *err
		}
		return p.Propagate(Solver{solver}, goSlice[Literal](changes, size))
	})
}

//export delingoGoUndo
func delingoGoUndo(solver C.dl_solver, changes *C.clingo_literal_t, size C.size_t, handle C.uintptr_t) {
	dispatch(handle, func(p *registered) error {
		// Undo cannot fail in clingo, so the next call that can reports the panic.
		if err := Guard(func() error { p.Undo(Solver{solver}, goSlice[Literal](changes, size)); return nil }); err != nil {
			failure := err
			p.undoFailure.Store(&failure)
		}
		return nil
	})
}

//export delingoGoCheck
func delingoGoCheck(solver C.dl_solver, handle C.uintptr_t) C.bool {
	return dispatch(handle, func(p *registered) error {
		if err := p.undoFailure.Load(); err != nil {
			return *err
		}
		return p.Check(Solver{solver})
	})
}

//export delingoGoDecide
func delingoGoDecide(solver C.dl_solver, handle C.uintptr_t, decision *C.clingo_literal_t) C.bool {
	return dispatch(handle, func(h Heuristic) error {
		*decision = C.clingo_literal_t(h.Decide(Solver{solver}))
		return nil
	})
}

//export delingoGoRule
func delingoGoRule(choice C.bool, head *C.clingo_atom_t, headSize C.size_t,
	body *C.clingo_literal_t, bodySize C.size_t, handle C.uintptr_t,
) C.bool {
	return dispatch(handle, func(o Observer) error {
		return o.Rule(bool(choice), goSlice[Literal](head, headSize), goSlice[Literal](body, bodySize))
	})
}

//export delingoGoRules
func delingoGoRules(batch *C.clingo_literal_t, size C.size_t, handle C.uintptr_t) C.bool {
	return dispatch(handle, func(o Observer) (err error) {
		for words := goSlice[Literal](batch, size); len(words) > 0 && err == nil; {
			body := 3 + words[1]
			end := body + words[2]
			words, err = words[end:], o.Rule(words[0] != 0, words[3:body:body], words[body:end:end])
		}
		return err
	})
}

//export delingoGoWeightRule
func delingoGoWeightRule(choice C.bool, head *C.clingo_atom_t, headSize C.size_t, bound C.clingo_weight_t,
	body *C.clingo_weighted_literal_t, bodySize C.size_t, handle C.uintptr_t,
) C.bool {
	return dispatch(handle, func(o Observer) error {
		return o.WeightRule(bool(choice), goSlice[Literal](head, headSize), int(bound),
			goSlice[WeightedLiteral](body, bodySize))
	})
}

//export delingoGoExternal
func delingoGoExternal(atom C.clingo_atom_t, value C.clingo_external_type_t, handle C.uintptr_t) C.bool {
	return dispatch(handle, func(o Observer) error { return o.External(Literal(atom), ExternalValue(value)) })
}

//export delingoGoShowTerm
func delingoGoShowTerm(term C.clingo_symbol_t, condition *C.clingo_literal_t, size C.size_t, handle C.uintptr_t) C.bool {
	return dispatch(handle, func(o Observer) error {
		if terms, ok := o.(TermObserver); ok {
			terms.ShowTerm(ShownTerm{Symbol(term), append([]Literal(nil), goSlice[Literal](condition, size)...)})
		}
		return nil
	})
}

//export delingoGoBeginStep
func delingoGoBeginStep(handle C.uintptr_t) C.bool {
	return dispatch(handle, func(o Observer) error {
		if steps, ok := o.(StepObserver); ok {
			steps.BeginStep()
		}
		return nil
	})
}
