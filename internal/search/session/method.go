package session

import (
	"context"
	"slices"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

// A method rules horizons out without solving them, or finds a plan. What it rules out must be proved, and a plan confirmed.
type method interface {
	// judge is asked about rising horizons, each before it is grounded, unless a method
	// earlier in the list has a verdict on it. This is where a method does its work.
	judge(ctx context.Context, horizon int) verdict
	// overtake is called now and then while that horizon is solved. A verdict ends the solve call.
	overtake(ctx context.Context) verdict
	// describe returns whole lines for --show-inference, or nothing.
	describe() string
	close()
}

// verdict is what a method knows of a horizon. The zero value says nothing.
type verdict struct {
	// skip says that the horizon has no model. The result lists it as skipped.
	skip bool
	// end says that the search is over before the horizon. It needs [progress.mayEnd].
	end bool
	// reason says why no later horizon has a model either, if that is so.
	reason string
	// proof names the method, if the reason is that the program's transition system has no plan.
	proof string
	// witness is a plan, at this horizon or, if any plan will do, at a later one. No plan has a horizon below atLeast.
	witness *witness
	atLeast int
}

// newMethods lists the methods, the cheapest first.
func newMethods(p *progress) []method {
	lasting := newLasting(p)
	skipper := newSkipper(lasting)
	states := newStateSearch(p)
	p.states = states
	return []method{
		// It works first, so that its plan waits for no other method. Its proofs come later, as they name no constraint.
		finder{states},
		contradiction{progress: p, skipper: skipper},
		// The bound may prove the same as this one, but cannot name the atoms.
		&hopeless{progress: p, lasting: lasting},
		skipper,
		refuter{stateSearch: states},
		&bound{progress: p, lasting: lasting},
	}
}

// progress is the search so far. The loop writes it, and the methods read it.
type progress struct {
	*Compiler
	// Session has the last horizon that was not skipped. It is nil before the first.
	Session *Session

	// source is nil in a host's control, which may have rules and constants that no source shows.
	source   *program.Program
	schedule config.Schedule
	// mayEnd says that the search need not list each horizon of its range.
	mayEnd bool
	// solved counts the horizons that were not skipped. lastSolved is the last of those, and status what came of it.
	solved, lastSolved int
	status             result.Status
	account
	studies
	// TakesWitnesses says that the loop's user solves with [Loop.Solve], and reads [Loop.Solved].
	TakesWitnesses bool
	// Proving says that no plan is expected, so that most work goes into a proof.
	Proving bool
	// Limit, unless it is nil, bounds the work.
	Limit *Limit
	// states is one of the methods.
	states *stateSearch
}

// follows reports that the horizon before this one has been solved.
func (p *progress) follows(horizon int) bool { return p.solved > 0 && p.lastSolved == horizon-1 }

// wantsOneModel reports that one model is all that is asked of the search.
func (p *progress) wantsOneModel() bool {
	return p.Session != nil && p.schedule.EndsAtFirstModel() && !p.source.Optimizes() && !readsShownAtoms(p.Session.Control) &&
		slices.Contains([]string{"-1", "1"}, p.Session.Control.Option("solve.models"))
}

// silent is for methods that have nothing to describe or to free.
type silent struct{ betweenCalls }

func (silent) describe() string { return "" }
func (silent) close()           {}

// betweenCalls is for methods that do no work during a solve call.
type betweenCalls struct{}

func (betweenCalls) overtake(context.Context) verdict { return verdict{} }
