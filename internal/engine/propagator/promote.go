package propagator

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/cnf"
)

// literalsPerCell is about the size of a cell's clauses. An instance is promoted
// once its explanations are as large as its clauses would be, so staying lazy
// never wastes more than promotion costs.
const literalsPerCell = 4

// instanceState is what one thread knows of a lazy instance.
type instanceState struct {
	spent int
	// A promoted instance is retired from lazy propagation once the solver has all its clauses.
	promoted, retired bool
}

// promotions is the queue of instances to make eager. Their literals and
// clauses last for this step and thread; the next step adds them for good.
type promotions struct {
	queue []int32
	// unsent has the remaining clauses of the first instance in the queue.
	unsent []literal
}

func (s *search) charge(instance int32, literals int) {
	state := &s.instances[instance]
	state.spent += literals
	cells := int(s.layout.instances[instance].width) * int(s.horizon+1)
	if s.promotion && !state.promoted && state.spent > literalsPerCell*cells && cells < maxCells/2 {
		state.promoted = true
		if s.promoteAtOnce {
			s.queue = append(s.queue, instance)
		}
	}
}

// recordsModels reports that clasp blocks each model by a clause over its
// decisions. It replaces a decision on a literal that was added during search by
// that decision's consequences, which blocks other models too.
func recordsModels(control *clingo.Control) bool {
	mode := control.Option("solve.enum_mode")
	return mode == "record" || mode == "domRec"
}

// promote adds clauses until one makes the solver backtrack. It runs again
// before the next decision, so nothing is decided on a half-defined literal.
func (s *search) promote(solver clingo.Solver) error {
	for ; len(s.queue) > 0; s.queue, s.unsent = s.queue[1:], nil {
		if s.unsent == nil {
			in := s.layout.instances[s.queue[0]]
			atom := func(slot, time int) literal { return in.tracks[slot].literals[time] }
			target := clauseTarget{cnf.New(solver.NewLiteral), newEager(in.automaton), int(s.horizon), cnf.True, atom, nil}
			if err := in.tie(target, in.untied); err != nil {
				return err
			}
			s.unsent = target.Clauses
		}
		for len(s.unsent) > 0 {
			end := slices.Index(s.unsent, 0)
			// The clause is sent again after a backtrack, which is harmless if it did arrive.
			if !solver.AddClause(s.unsent[:end], clingo.StepClause) {
				return nil
			}
			s.unsent = s.unsent[end+1:]
		}
		s.instances[s.queue[0]].retired = true
	}
	return nil
}
