// Code generated from internal/search/config by "go generate". DO NOT EDIT.

package solve

import (
	"time"
)

// Options says what to search for. The zero value finds one model at the
// program's #const horizon or, if it has none, at the shortest horizon.
type Options struct {
	// Horizon has the horizons to try, shortest first, until one has a model.
	Horizon *Range
	// Search is "shortest", which is the default; "any", for the first plan that is found at any of the horizons;
	// or "anytime", which goes on to ever shorter plans until one is proved shortest. The last two give one model a plan.
	Search string
	// AllHorizons goes on through the whole range.
	AllHorizons bool
	// HorizonConstant is the constant that holds the horizon, if not "horizon".
	HorizonConstant string
	// Lambda also sets the constant lambda, to the horizon plus one.
	Lambda bool
	// Constants are as clingo's -c. The horizon constant, imin, imax and istop
	// have their usual effect on the search, unless a telingo program has its own use for them.
	Constants map[string]string
	// Models is how many models to find at a horizon. With 0 it is clingo's
	// default: one, or as many as it takes to reach an optimum.
	Models int
	// ClingoOptions go to clingo unchanged.
	ClingoOptions []string

	// Engine is one of solve.Engines; the first is the default.
	Engine string
	// Strategy is how the propagator starts its automata: "auto", "eager" or "lazy".
	Strategy string
	// Disable switches off some of [Methods]. That changes no model.
	Disable []string
	// Verify checks every model's formulas by definition, and fails if one is wrong.
	Verify bool
	// ShowInference asks for Result.Inference.
	ShowInference bool
	// MaxStates bounds each automaton of the engines that spell one out. With 0 it is 100,000.
	MaxStates int
	// Mona is the program MONA, if not "mona" on the PATH. MonaTimeout bounds each
	// run of it; with 0 that is five minutes.
	Mona        string
	MonaTimeout time.Duration
	// Budget bounds the work of Sat, and that of Check on explaining
	// one violation, in operations on decision diagrams. With 0 it is ten million.
	Budget int
	// AllConflicts makes Sat and Why look for every minimal conflict.
	AllConflicts bool

	// The callbacks may be nil. They are never called at the same time.
	OnHorizon func(horizon int)
	// OnSkip follows OnHorizon for a horizon that is skipped.
	OnSkip  func(horizon int)
	OnModel func(Model) error
	// OnResult ends each horizon, also a skipped one.
	OnResult func(Call)
	// OnConflict gets each minimal conflict as it is found, if AllConflicts is set.
	OnConflict func([]Constraint)
	OnWarning  func(message string)
}

// Range is the horizons from Min to Max. Horizon H has the time points 0 to H.
type Range struct{ Min, Max int }
