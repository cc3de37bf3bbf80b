package plan

import (
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/search/result"
)

// Call is what came of one horizon.
type Call = result.Call

// Result is what came of a search.
type Result struct {
	// Status is that of the last horizon tried. With AllHorizons, or after
	// an interrupt, it is Satisfiable if any horizon had a model.
	Status result.Status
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
	Engine                                         []engine.Statistic
}

func (s *Statistics) addSolveCall(from clingo.Statistics) {
	count := func(paths ...string) (sum int64) {
		for _, path := range paths {
			value, _ := from.Value(path)
			sum += int64(value)
		}
		return sum
	}
	elapsed := func(path string) time.Duration {
		seconds, _ := from.Value(path)
		return time.Duration(seconds * float64(time.Second))
	}
	s.FirstModel += elapsed("summary.times.sat")
	s.AfterLastModel += elapsed("summary.times.unsat")
	s.Threads, s.Winner = count("summary.concurrency"), count("summary.winner")
	s.Choices += count("solving.solvers.choices")
	s.Conflicts += count("solving.solvers.conflicts")
	s.Restarts += count("solving.solvers.restarts")
	s.Rules, s.Atoms, s.Variables = count("problem.lp.rules"), count("problem.lp.atoms"), count("problem.generator.vars")
	s.Constraints = count("problem.generator.constraints", "problem.generator.constraints_binary", "problem.generator.constraints_ternary")
}

// conclude derives the overall result from the calls.
func (r *Result) conclude(anyHorizon bool) {
	r.Horizon, r.Exhausted = -1, len(r.Calls) > 0 && !r.Interrupted
	var decisive *Call
	for i := range r.Calls {
		call := &r.Calls[i]
		r.Models += call.Models
		r.Exhausted = r.Exhausted && call.Exhausted
		if decisive == nil || call.Status == result.Satisfiable || decisive.Status != result.Satisfiable || !anyHorizon && !r.Interrupted {
			decisive = call
		}
	}
	if decisive == nil {
		return
	}
	r.Status, r.Horizon, r.Cost = decisive.Status, decisive.Horizon, decisive.Cost
	r.Optimum = decisive.Optimal > 0
	if r.Status == result.Unsatisfiable && r.Models == 0 && !r.Exhausted {
		r.Status = result.Unknown
	}
}
