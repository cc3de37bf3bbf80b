package cli

import (
	"time"

	"github.com/delingo/delingo/pkg/solve"
)

// summary is a result as clingo would state it, with what only the command line knows.
type summary struct {
	solve.Result
	// decisive is the call that Status speaks of.
	decisive solve.Call
	// anyHorizon says that the search was not for the shortest plan alone.
	anyHorizon bool
	timedOut   bool
	total, cpu time.Duration
}

func summaryOf(result *solve.Result, allHorizons bool) summary {
	s := summary{Result: *result}
	for _, call := range s.Calls {
		if call.Horizon == s.Horizon && s.decisive.Status != solve.Satisfiable {
			s.decisive = call
		}
	}
	// In clingo's incmode, only the last step counts for this.
	if !allHorizons && !s.Interrupted {
		s.Exhausted = s.decisive.Exhausted
	}
	return s
}

func summaryOfCall(call solve.Call) summary {
	return summaryOf(&solve.Result{
		Status: call.Status, Horizon: call.Horizon, Models: call.Models, Cost: call.Cost, Calls: []solve.Call{call},
	}, false)
}

// unproved reports a plan that may not be a shortest one.
func (s summary) unproved() bool {
	return s.anyHorizon && s.Status == solve.Satisfiable && s.LowerBound < s.Horizon
}

func (s summary) last() (call solve.Call) {
	if len(s.Calls) > 0 {
		call = s.Calls[len(s.Calls)-1]
	}
	return call
}

// optimum also holds, as in clingo, when all models within a bound have been listed.
func (s summary) optimum() bool {
	return len(s.Cost) > 0 && (s.decisive.Optimal > 0 || s.decisive.Exhausted)
}

func (s summary) verdict() string {
	if s.optimum() && s.Status == solve.Satisfiable {
		return "OPTIMUM FOUND"
	}
	return s.Status.String()
}

func (s summary) optimized() bool { return len(s.Cost) > 0 && s.decisive.Optimizing }

func (s summary) hasBounds() bool { return len(s.decisive.Lower) > 0 && !s.optimum() }

func (s summary) optimalModels() (count int) {
	for _, call := range s.Calls {
		count += call.Optimal
	}
	return count
}

func (s summary) skippedCalls() (count int) {
	for _, call := range s.Calls {
		if call.Skipped {
			count++
		}
	}
	return count
}

func (s summary) interruptName() string {
	if s.timedOut {
		return "TIME LIMIT"
	}
	return "INTERRUPTED"
}

func reasoningMode(consequences *solve.Consequences) string {
	if consequences.Brave {
		return "Brave"
	}
	return "Cautious"
}

func yesOrUnknown(proved bool) string {
	if proved {
		return "yes"
	}
	return "unknown"
}
