package main

// #include "delingo.h"
import "C"

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/delingo/delingo/pkg/solve"
)

// kept has the automata that the host has numbers for. No number is used twice.
var (
	kept       sync.Map
	lastNumber atomic.Uintptr
)

type automatonObject struct {
	Number  uintptr
	Formula string
	Atoms   []string
	States  []solve.AutomatonState
}

type automatonObjects []automatonObject

func (all automatonObjects) release() {
	for _, a := range all {
		kept.Delete(a.Number)
	}
}

func (j *job) translate(ctx context.Context) (any, error) {
	automata, err := j.program.Automata(ctx, solve.Export{To: j.To, ProgramLetters: j.ProgramLetters}, j.options)
	objects := make(automatonObjects, len(automata))
	for i, a := range automata {
		objects[i] = automatonObject{lastNumber.Add(1), a.Formula(), a.Atoms(), a.States()}
		kept.Store(objects[i].Number, a)
	}
	return objects, err
}

func (r *request) automaton() (*solve.Automaton, error) {
	if a, ok := kept.Load(r.Automaton); ok {
		return a.(*solve.Automaton), nil
	}
	return nil, errors.New("the automaton has been released")
}

func accepts(_ context.Context, r *request, h host) (any, error) {
	a, err := r.automaton()
	if err != nil {
		return nil, err
	}
	return a.Run(r.Trace, h.warn)
}

func export(ctx context.Context, r *request, _ host) (any, error) {
	a, err := r.automaton()
	if err != nil {
		return nil, err
	}
	return a.Export(ctx, r.Format)
}

//export delingo_release_automaton
func delingo_release_automaton(number C.uintptr_t) { kept.Delete(uintptr(number)) }
