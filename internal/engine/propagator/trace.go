package propagator

import (
	"fmt"
	"iter"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/cnf"
	"github.com/delingo/delingo/internal/solver/ground"
)

// track has one atom's solver literal at each time point, or 0 until it is needed.
type track struct {
	atom     clingo.Symbol
	literals []literal
	// late says that an absent atom may yet appear.
	late bool
	// chosen says that some of its atoms are in the head of a choice rule. It is only kept up for the order of decisions.
	chosen bool
	// period is 0 unless this marks the blocks of a wide window, and window nil unless it is one that measures the clock. Those have no atom.
	period int
	window *clockedWindow
}

// binding remembers what an atom at a time point was when it got its literal.
type binding struct {
	track   *track
	symbol  clingo.Symbol
	program literal
	// standIn is the literal of an atom that the program could not derive, or 0.
	standIn literal
}

// trace ties the formulas' atoms to solver literals, for good.
//
// An atom that the program cannot derive is false, yet a later step may derive
// it: encodings often choose the action of time t-1 in step t. So where that
// can happen such an atom has a stand-in literal, which an external atom
// holds false and which is tied to the real atom once that appears. For its
// first step the guard is that step's own external. After that it is the
// epoch's, which lasts until an old stand-in comes to life. Clauses learnt from
// atoms that stay absent thus survive.
type trace struct {
	setting  Setting
	tracks   map[clingo.Symbol]*track
	periodic map[int]*track
	bindings []binding

	// settled counts the bindings from before the current step, and guarded those
	// whose stand-ins the epoch already holds false.
	settled, guarded int
	// appeared has the bindings whose atoms have a new literal.
	appeared []int
}

func (t *trace) track(atom clingo.Symbol) *track {
	found, ok := t.tracks[atom]
	if !ok {
		found = &track{atom: atom, late: t.setting.Growing && t.setting.Late(ground.TimedPredicate(atom))}
		t.tracks[atom] = found
	}
	return found
}

// redefined yields the bindings whose atoms have a new literal, with that. Atoms that are false for good vanish.
func (t *trace) redefined(atoms clingo.Atoms) iter.Seq2[int, literal] {
	return func(yield func(int, literal) bool) {
		for i, bound := range t.bindings {
			if now := atoms.Find(bound.symbol).Literal; now != 0 && now != bound.program && !yield(i, now) {
				return
			}
		}
	}
}

// refresh takes the new literals in. It reports whether the epoch held any of them false, and so must end.
func (t *trace) refresh(atoms clingo.Atoms) (epochEnds bool) {
	for i, now := range t.redefined(atoms) {
		t.bindings[i].program = now
		t.appeared = append(t.appeared, i)
		epochEnds = epochEnds || t.bindings[i].standIn != 0 && i < t.guarded
	}
	t.settled = len(t.bindings)
	if epochEnds {
		t.guarded = 0
	}
	return epochEnds
}

// guard ties the stand-ins of atoms that appeared, and hands the others to the
// epoch. It reports whether it tied any.
func (t *trace) guard(s *setup) (tied bool, err error) {
	for _, i := range t.appeared {
		bound := &t.bindings[i]
		// The grounder also gives a literal to an absent atom that a recursive rule merely negates.
		now := s.SolverLiteral(bound.program)
		if now == cnf.False {
			continue
		}
		if bound.standIn == 0 {
			return false, fmt.Errorf("the atom %s, which a formula speaks of, is defined again in a later step", bound.symbol)
		}
		s.Equate(bound.standIn, now)
		bound.standIn, tied = 0, true
	}
	for _, bound := range t.bindings[t.guarded:t.settled] {
		if bound.standIn != 0 {
			s.Add(-s.epoch, -bound.standIn)
		}
	}
	t.appeared, t.guarded = nil, t.settled
	return tied, nil
}

// literal returns the solver literal of a track's atom at a time point.
func (t *trace) literal(s *setup, of *track, time int) literal {
	if missing := time + 1 - len(of.literals); missing > 0 {
		of.literals = append(of.literals, make([]literal, missing)...)
	}
	if of.literals[time] != 0 {
		return of.literals[time]
	}
	if of.window != nil {
		of.literals[time] = of.window.literal(s, time)
		return of.literals[time]
	}
	if of.period > 0 {
		if of.literals[time] = cnf.False; time%of.period == 0 {
			of.literals[time] = cnf.True
		}
		return of.literals[time]
	}
	atom := s.Atoms.FindAt(of.atom, time)
	bound, result := binding{track: of, symbol: atom.Symbol, program: atom.Literal}, s.literalOf(atom)
	if result == cnf.False && of.late {
		result = s.Fresh()
		bound.standIn = result
		s.Add(-s.Current, -result)
	}
	of.literals[time], t.bindings = result, append(t.bindings, bound)
	return result
}

// bindAll gives tracks their literals up to the horizon. Only a program that can change needs a binding for each atom.
func (t *trace) bindAll(s *setup, tracks []*track, isChosen func(literal) bool) {
	var unbound []*track
	var atoms []clingo.Symbol
	for _, each := range tracks {
		if t.setting.Growing || t.setting.Hosted || each.period > 0 || len(each.literals) > 0 {
			for time := s.Horizon; time >= 0; time-- {
				t.literal(s, each, time)
			}
			continue
		}
		each.literals = slices.Repeat([]literal{cnf.False}, s.Horizon+1)
		unbound, atoms = append(unbound, each), append(atoms, each.atom)
	}
	for place, atom := range ground.Occurrences(s.Atoms, atoms, s.Horizon) {
		of := unbound[place]
		of.literals[atom.Time], of.chosen = s.literalOf(atom.Atom), of.chosen || isChosen(atom.Literal)
	}
}

func (s *setup) literalOf(atom clingo.Atom) literal {
	switch {
	case atom.Fact:
		return cnf.True
	case atom.Literal == 0:
		return cnf.False
	}
	return s.SolverLiteral(atom.Literal)
}
