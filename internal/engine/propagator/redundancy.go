package propagator

import (
	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// Formula is a ground formula that is read at time 0.
type Formula struct {
	Automaton *automaton.Alternating
	// Atoms has each slot's atom, without the time. Late says that an absent one may yet appear.
	Atoms []clingo.Symbol
	Late  bool
	// Holds is the solver literal that is true exactly if the formula is.
	Holds    clingo.Literal
	Position clingo.Position
}

// Redundancy adds clauses that change no model, and make the search shorter.
// Its methods are called in the propagator's Init, in this order.
type Redundancy interface {
	// NoteStep is called before every solve call, and the others only after Enforce.
	NoteStep(clingo.Init)
	// AbsentAtomAppeared says that a formula's atom, which was false for want of a rule, has got one.
	AbsentAtomAppeared(*cnf.Step)
	// Consider offers the eager instances that are new.
	Consider(*cnf.Step, []Formula)
	// Extend adds the clauses up to the horizon. atom gives the solver literal of a formula's atom.
	Extend(step *cnf.Step, atom func(atom clingo.Symbol, time int) clingo.Literal)
}

func (in *instance) atStart() Formula {
	f := Formula{Automaton: in.automaton, Holds: in.anchors[0], Position: in.position}
	for _, t := range in.tracks {
		f.Atoms, f.Late = append(f.Atoms, t.atom), f.Late || t.late
	}
	return f
}
