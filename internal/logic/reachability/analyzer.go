package reachability

import (
	"context"
	"maps"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
)

// Requirement says that a formula holds at a time point.
type Requirement struct {
	Formula formula.ID
	// Atoms numbers the atom of each slot. Requirements share atoms by these numbers.
	Atoms []int
	// Time is not negative. If Weak, a trace that ends before it meets the requirement too.
	Time int
	Weak bool
}

// Key is the same for equal requirements only.
func (r Requirement) Key() string {
	time := r.Time
	if r.Weak {
		time = ^time
	}
	return string(appendKey(appendKey(nil, time, nil), int(r.Formula), r.Atoms))
}

// These put other work into the budget's unit, which is about one map access.
const (
	pieceCost   = 8
	gateCost    = 8
	horizonCost = 8
	machineCost = 64
)

// Analyzer remembers its work from one question to the next. It adds formulas
// to its store, and is not safe for concurrent use.
type Analyzer struct {
	ctx           context.Context
	store         *formula.Store
	budget, spent int
	tooLarge      bool

	conjuncts map[formula.ID][]conjunct
	automata  map[formula.ID]*automaton.Alternating
	runs      map[string]*run
}

// New returns an analyzer that gives up when its budget is spent or ctx ends.
func New(ctx context.Context, store *formula.Store, budget int) *Analyzer {
	return &Analyzer{
		ctx: ctx, store: store, budget: budget,
		conjuncts: map[formula.ID][]conjunct{}, automata: map[formula.ID]*automaton.Alternating{}, runs: map[string]*run{},
	}
}

// Spent returns the work done so far.
func (a *Analyzer) Spent() int { return a.spent }

// TooLarge reports that a formula was past [automaton.MaxGates], which no budget would change.
func (a *Analyzer) TooLarge() bool { return a.tooLarge }

// Allow sets how much work may be done from now on.
func (a *Analyzer) Allow(work int) { a.budget = a.spent + work }

// ForgetUnfinished drops the work that a budget has cut short or may yet, so that a greater one can do it again.
func (a *Analyzer) ForgetUnfinished() {
	maps.DeleteFunc(a.runs, func(_ string, r *run) bool { return !r.closed })
	clear(a.conjuncts)
}

// afford books some work, and reports whether there may be more.
func (a *Analyzer) afford(work int) bool {
	a.spent += work
	return a.spent <= a.budget && a.ctx.Err() == nil
}

// automaton returns nil for a formula that is too large.
func (a *Analyzer) automaton(f formula.ID) *automaton.Alternating {
	compiled, known := a.automata[f]
	if !known {
		var err error
		if compiled, err = automaton.Compile(a.store, f); err != nil {
			a.spent, a.tooLarge = a.spent+automaton.MaxGates, true
		}
		a.automata[f] = compiled
	}
	return compiled
}
