package propagator

import "github.com/delingo/delingo/cgo/clingo"

// Difficulty is what is expected of a problem. It decides whether inference is worth its time.
type Difficulty int

const (
	// Untried problems get inference if they require a formula.
	Untried Difficulty = iota
	// Easy ones get none.
	Easy
	// Hard ones always get it.
	Hard
)

// A search may have so many conflicts, and one more for so many literals of the
// ground program. Inference takes about as long as those do.
const (
	freeConflicts       = 200
	literalsPerConflict = 4000
)

// effort counts the conflicts of a search that has no inference, on its first thread.
// They add up over steps. Unlike a clock, the count is the same in every run.
type effort struct {
	// allowed is 0 while nothing is counted.
	conflicts, allowed int
	level              int
}

func (p *Propagator) watchEffort(init clingo.Init) {
	p.effort.allowed, p.effort.level = 0, -1
	if p.setting.OnHard != nil && p.redundant.Idle() {
		p.effort.allowed = freeConflicts + p.setting.Ground.Size()/literalsPerConflict
		init.SetCheckMode(clingo.CheckFixpoint)
	}
}

// noteEffort is called before each decision, so a level that has fallen means a conflict.
func (p *Propagator) noteEffort(solver clingo.Solver) error {
	e := &p.effort
	if solver.Thread() != 0 || e.allowed == 0 {
		return nil
	}
	if solver.Level() < e.level {
		if e.conflicts++; e.conflicts > e.allowed && p.redundant.Idle() {
			p.redundant.TurnHard()
			p.setting.OnHard()
		}
	}
	e.level = solver.Level()
	return p.setting.Poll()
}
