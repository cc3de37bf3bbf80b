package session

import "github.com/delingo/delingo/cgo/clingo"

// What unrolling costs, in units of work. These are the same in every run, and one takes some four nanoseconds.
// On sixteen programs of several authors, the time of a search was within a factor of two of its count.
const (
	horizonCost = 100_000
	// literalCost is that of grounding a literal and giving it to the solver. Each solve call goes through all once more.
	literalCost, revisitCost     = 200, 2
	decisionCost, assignmentCost = 200, 100
)

// meter counts the decisions and assignments of a search, on its first thread. It adds nothing to the solver.
type meter struct {
	// assigned is -1 before the first decision.
	assigned int
	// wanted is asked before each solve call. spend's error ends the search.
	wanted func() bool
	spend  func(work, wasted int) error
}

func (m *meter) Init(init clingo.Init) error {
	if init.SetCheckMode(clingo.CheckNever); m.wanted() {
		init.SetCheckMode(clingo.CheckFixpoint)
	}
	m.assigned = -1
	return nil
}

func (*meter) Propagate(clingo.Solver, []clingo.Literal) error { return nil }
func (*meter) Undo(clingo.Solver, []clingo.Literal)            {}

// Check is called before each decision.
func (m *meter) Check(solver clingo.Solver) error {
	if solver.Thread() != 0 {
		return nil
	}
	assigned := solver.Assigned()
	change := assignmentCost * (assigned - m.assigned)
	if m.assigned < 0 {
		change = 0
	}
	m.assigned = assigned
	return m.spend(decisionCost+max(change, 0), max(-change, 0))
}
