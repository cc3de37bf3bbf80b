// Code generated from internal/question/plan by "go generate". DO NOT EDIT.

package solve

import (
	"time"
)

// Result is what came of a search.
type Result struct {
	// Status is that of the last horizon tried. With AllHorizons, or after
	// an interrupt, it is Satisfiable if any horizon had a model.
	Status Status
	// Horizon is the one that Status speaks of, or -1 if none was tried.
	Horizon int
	// LowerBound is the first horizon that has not been ruled out. A plan of that horizon is a shortest one.
	LowerBound int
	// Models counts the models of all horizons.
	Models int
	// Exhausted says that no horizon tried has a further model, or a better one.
	Exhausted bool
	// Interrupted says that the context ended before the search did.
	Interrupted bool
	// Cost is that of the last model at Horizon, and Optimum says that none is better.
	Cost    []int64
	Optimum bool
	// Reason says why no later horizon has a model, if that is known.
	Reason string
	// Inference has the state variables, transitions, letters and bounds that the engine found, if the options ask for them.
	Inference  string
	Calls      []Call
	Statistics Statistics
}

// Statistics says where the effort went.
type Statistics struct {
	// Times and search counts add up all horizons. Translation is the time from
	// the ground theory atoms to automata, and Solving includes preprocessing.
	Grounding, Translation, Solving time.Duration
	Choices, Conflicts, Restarts    int64
	// These are the parts of Solving before each horizon's first model, and after its last.
	FirstModel, AfterLastModel time.Duration
	// Winner is the one of the Threads that ended the last search.
	Threads, Winner int64
	// These describe the problem at the last horizon. Formulas counts its ground temporal atoms.
	Rules, Atoms, Variables, Constraints, Formulas int64
	Engine                                         []Statistic
}
