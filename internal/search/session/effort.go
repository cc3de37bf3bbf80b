package session

import "github.com/delingo/delingo/cgo/clingo"

// What unrolling costs, in the units of the search over states, which are about two nanoseconds. Unlike a clock,
// these counts are the same in every run.
const (
	horizonCost = 100_000
	// literalCost is that of grounding a literal and giving it to the solver. Each solve call goes through all once more.
	literalCost, revisitCost = 200, 4
	decisionCost             = 500
	// A conflict undoes much propagation, so it costs more in a large program.
	conflictCost, literalsPerConflictCost = 5000, 4
)

// meter counts the decisions and conflicts of a search, on its first thread. It adds nothing to the solver.
type meter struct {
	perConflict, level int
	spend              func(work int)
}

func (m *meter) Init(init clingo.Init) error {
	init.SetCheckMode(clingo.CheckFixpoint)
	m.level = -1
	return nil
}

func (*meter) Propagate(clingo.Solver, []clingo.Literal) error { return nil }
func (*meter) Undo(clingo.Solver, []clingo.Literal)            {}

// Check is called before each decision, so a level that has fallen means a conflict.
func (m *meter) Check(solver clingo.Solver) error {
	if solver.Thread() != 0 {
		return nil
	}
	work, level := decisionCost, solver.Level()
	if level < m.level {
		work += m.perConflict
	}
	m.level = level
	m.spend(work)
	return nil
}
