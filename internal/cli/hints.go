package cli

import (
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/pkg/solve"
)

// hintAfter returns what a user may want to do next, or "".
func hintAfter(result *solve.Result, options solve.Options) string {
	ranged := len(result.Calls) > 1 || options.Horizon != nil && options.Horizon.Min != options.Horizon.Max
	switch {
	case result.Interrupted:
		return ""
	case result.Models == 0 && result.Status == solve.Unsatisfiable:
		return `"delingo why" with the same files and horizons tells why there is no model`
	case !result.Optimum || len(result.Cost) == 0 || !ranged:
		return ""
	}
	hint := fmt.Sprintf("the optimum is that of horizon %d alone", result.Horizon)
	if !options.AllHorizons {
		return hint + `, and a longer plan may cost less; "--horizon A..B --all-horizons" finds the best of a range`
	}
	if best, known := cheapest(result.Calls); known {
		return fmt.Sprintf("%s; the best of all horizons tried is %s, at horizon %d", hint, joinCosts(best.Cost, " "), best.Horizon)
	}
	return hint + `; "--quiet=1" prints the best of each horizon`
}

// cheapest returns the first horizon with the least cost. Costs can be compared only if they have the same priorities.
func cheapest(calls []solve.Call) (best solve.Call, known bool) {
	calls = slices.DeleteFunc(slices.Clone(calls), func(call solve.Call) bool { return call.Status == solve.Unsatisfiable })
	levels := len(calls[len(calls)-1].Cost)
	for i, call := range calls {
		switch {
		case call.Status == solve.Satisfiable && len(call.Cost) == 0:
			// Nothing has a price at this horizon.
			calls[i].Cost = make([]int64, levels)
		case len(call.Cost) != levels || call.Optimal == 0:
			return best, false
		}
	}
	return slices.MinFunc(calls, func(a, b solve.Call) int { return slices.Compare(a.Cost, b.Cost) }), true
}

// patienceTime is how long a search for the shortest plan runs before the other kind is mentioned.
const patienceTime = 10 * time.Second

// patience mentions --search any, once, if the search has failed at some horizons and is still without a plan.
type patience struct {
	timer   *time.Timer
	failing atomic.Bool
}

func (r *run) suggestAnySearch(options solve.Options) *patience {
	p := &patience{}
	p.timer = time.AfterFunc(patienceTime, func() {
		if p.failing.Load() && options.Search == config.Shortest && !options.AllHorizons && !r.silences("no-other") {
			r.warn(`delingo: info: the shortest plan takes long to find; "--search any" may find a longer one much sooner`)
		}
	})
	return p
}

func (p *patience) note(call solve.Call) { p.failing.Store(call.Status == solve.Unsatisfiable) }

func (p *patience) stop() { p.timer.Stop() }
