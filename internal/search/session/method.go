package session

import (
	"context"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

// A method rules horizons out without solving them. What it claims must be proved.
type method interface {
	// judge is asked about rising horizons, each before it is grounded, unless a method
	// earlier in the list has a verdict on it. This is where a method does its work.
	judge(ctx context.Context, horizon int) verdict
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
}

// newMethods lists the methods, the cheapest first.
func newMethods(p *progress) []method {
	lasting := newLasting(p)
	skipper := newSkipper(lasting)
	return []method{
		contradiction{progress: p, skipper: skipper},
		// The bound may prove the same as this one, but cannot name the atoms.
		&hopeless{progress: p, lasting: lasting},
		skipper,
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
}

// follows reports that the horizon before this one has been solved.
func (p *progress) follows(horizon int) bool { return p.solved > 0 && p.lastSolved == horizon-1 }

// silent is for methods that have nothing to describe or to free.
type silent struct{}

func (silent) describe() string { return "" }
func (silent) close()           {}
