package proof

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/timeline"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Window is a prober for the completion of the rules of one time point and the one before.
//
// What it proves holds in every stable model, under any assumptions and after any later step. Its clauses are
//   - each rule, read as an implication;
//   - for each atom that is decided by its rules, if all of those are here: the atom implies one of their bodies;
//   - the values that atoms have for good, and the mutexes that have been proved.
//
// Every stable model satisfies each of them, and a later step only adds rules for new atoms. All else is left
// open, which only proves less. So "b(1) :- a(1). c(1) :- b(1)." proves that c(1) needs a(1), unless
// b(1) is external, or has another rule that reads time 2.
type Window struct {
	*prober.Prober
	program  *timeline.Timeline
	premises *premises
	// atoms lists the program atoms that have a literal here. places has each one's place in it, from 1.
	atoms    []windowAtom
	places   []int32
	supports []Support
	// atomBehind has the program atom of each of the prober's variables, or 0.
	atomBehind []literal
	consistent bool
	// update counts the calls to [Prover.Update] before the window was made.
	update int
}

type windowAtom struct {
	atom  literal
	local prober.Literal
	// supports counts the rules with the atom in the head. lastSupport is the latest one's place, from 1.
	supports, lastSupport int32
	complete              bool
}

// A Support is a rule, as one of its heads sees it.
type Support struct {
	// Body is true exactly if the rule's body is.
	Body prober.Literal
	rule ground.Mark
	// previous is the place of that head's support before, or 0.
	previous int32
}

// Time returns the later of the window's time points.
func (w *Window) Time() int { return w.premises.time }

// Supports returns the window's rules with an atom in the head.
func (w *Window) Supports(atom clingo.Literal) (supports []Support) {
	for at := w.entry(atom).lastSupport; at > 0; at = w.supports[at-1].previous {
		supports = append(supports, w.supports[at-1])
	}
	slices.Reverse(supports)
	return supports
}

// IsComplete reports that an atom is false unless the body of one of its supports is true.
func (w *Window) IsComplete(atom clingo.Literal) bool { return w.entry(atom).complete }

// Conditions returns the literals in a rule's body.
func (w *Window) Conditions(s Support) []clingo.Literal { return w.program.Rule(s.rule).Body }

func (w *Window) has(atom literal) bool { return int(atom) < len(w.places) && w.places[atom] != 0 }

func (w *Window) entry(atom literal) *windowAtom {
	if !w.has(atom) {
		w.enter(atom)
	}
	return &w.atoms[w.places[atom]-1]
}

func (w *Window) enter(atom literal) {
	added := windowAtom{atom: atom, local: prober.False}
	switch w.program.Value(atom) {
	case clingo.True:
		added.local = prober.True
	case clingo.Unassigned:
		added.local = w.NewVariable()
		w.atomBehind = append(w.atomBehind, make([]literal, int(added.local/2)-len(w.atomBehind))...)
		w.atomBehind = append(w.atomBehind, atom)
	}
	w.places = append(w.places, make([]int32, max(0, int(atom)+1-len(w.places)))...)
	w.atoms = append(w.atoms, added)
	w.places[atom] = int32(len(w.atoms))
}

// Local returns the prober's literal for a program literal. 0 stands for an absent atom.
func (w *Window) Local(l clingo.Literal) prober.Literal {
	return w.entry(timeline.Atom(l)).local ^ prober.Literal(l>>31&1)
}

// Locals returns the [Window.Local] of each literal.
func (w *Window) Locals(literals []clingo.Literal) []prober.Literal {
	converted := make([]prober.Literal, len(literals))
	for i, l := range literals {
		converted[i] = w.Local(l)
	}
	return converted
}

// ProgramLiteral is the inverse of [Window.Local]. It returns 0 for a constant or a rule's body.
func (w *Window) ProgramLiteral(l prober.Literal) clingo.Literal {
	if int(l/2) >= len(w.atomBehind) {
		return 0
	}
	if l&1 == 1 {
		return -w.atomBehind[l/2]
	}
	return w.atomBehind[l/2]
}

// Implies reports that a program literal follows from what is assumed, by unit propagation.
func (w *Window) Implies(l clingo.Literal) bool { return w.IsTrue(w.Local(l)) }

// Externals returns the window's atoms that are set from outside, as query(t) is.
func (w *Window) Externals() (locals []prober.Literal) {
	for _, each := range w.atoms {
		if w.program.IsExternal(each.atom) {
			locals = append(locals, each.local)
		}
	}
	return locals
}
