package session

import (
	"math"

	"github.com/delingo/delingo/cgo/clingo"
)

// What unrolling costs, in the units of the search over states, which are about two nanoseconds. Unlike a clock,
// these counts are the same in every run.
const (
	horizonCost = 100_000
	// literalCost is that of grounding a literal and giving it to the solver. Each solve call goes through all once more.
	literalCost, revisitCost     = 400, 4
	decisionCost, assignmentCost = 200, 100
	// The propagation that ends in a conflict is not seen. It takes longer in a large program.
	conflictCost, literalsPerConflictCost = 20_000, 2
)

// meter counts the decisions, assignments and conflicts of a search, on its first thread. It adds nothing to the solver.
type meter struct {
	perConflict, level, assigned int
	spend                        func(work int)
}

func (m *meter) Init(init clingo.Init) error {
	init.SetCheckMode(clingo.CheckFixpoint)
	m.level, m.assigned = -1, math.MaxInt
	return nil
}

func (*meter) Propagate(clingo.Solver, []clingo.Literal) error { return nil }
func (*meter) Undo(clingo.Solver, []clingo.Literal)            {}

// Check is called before each decision, so a level that has fallen means a conflict.
func (m *meter) Check(solver clingo.Solver) error {
	if solver.Thread() != 0 {
		return nil
	}
	level, assigned := solver.Level(), solver.Assigned()
	work := decisionCost + assignmentCost*max(assigned-m.assigned, 0)
	if level < m.level {
		work += m.perConflict
	}
	m.level, m.assigned = level, assigned
	m.spend(work)
	return nil
}
