package cli

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/delingo/delingo/pkg/solve"
)

const (
	// An open search that has failed at so many horizons, for so long, may never end.
	suspectHorizons = 50
	suspectTime     = 4 * time.Second
	// why is asked about the horizon that was reached by sampleTime, as a later one may take it too long.
	sampleTime = 500 * time.Millisecond
	// Horizons that are skipped count less, as they are often on the way to a long plan.
	skipsPerFailure = 10
	// suspicionLimit bounds what why may cost a search that only has a long plan to find.
	suspicionLimit = 2 * time.Second
	maxSuspects    = 5
	// why is asked about so many horizons, since at one a goal may fail by mere parity.
	sampledHorizons = 6
)

// suspicion asks why, once and beside the search, when that keeps failing.
type suspicion struct {
	program *solve.Program
	options solve.Options
	warn    func(string)
	start   time.Time

	failures int
	sampled  int
	asked    bool
	running  sync.WaitGroup
}

func (s *suspicion) note(ctx context.Context, call solve.Call) {
	if call.Skipped && call.Horizon%skipsPerFailure != 0 {
		return
	}
	if s.failures++; call.Status != solve.Unsatisfiable {
		s.failures = 0
	}
	bounded := s.options.Horizon != nil && s.options.Horizon.Max != solve.Unbounded
	if s.failures <= suspectHorizons || time.Since(s.start) < sampleTime {
		s.sampled = call.Horizon
	}
	if s.asked || bounded || s.failures < suspectHorizons || time.Since(s.start) < suspectTime {
		return
	}
	horizon := s.sampled
	s.asked = true
	s.running.Go(func() {
		limited, cancel := context.WithTimeout(ctx, suspicionLimit)
		defer cancel()
		options := s.options
		options.Horizon = &solve.Range{Min: horizon + 1 - sampledHorizons, Max: horizon}
		if found, err := s.program.Why(limited, options); err == nil && found.Longer == nil && ctx.Err() == nil {
			s.warn(describeSuspicion(horizon, found))
		}
	})
}

func describeSuspicion(horizon int, found *solve.WhyResult) string {
	var text strings.Builder
	fmt.Fprintf(&text, "delingo: info: no model up to horizon %d, and the search may never end", horizon)
	switch {
	case !found.Minimal:
	case len(found.Conflict) == 0:
		text.WriteString("; at the last of those the rules have no model even without their constraints")
	default:
		text.WriteString("; given the rules, these constraints cannot hold together at the last of those:")
		for _, constraint := range found.Conflict[:min(len(found.Conflict), maxSuspects)] {
			fmt.Fprintf(&text, "\n  %.300s", constraint)
		}
		if more := len(found.Conflict) - maxSuspects; more > 0 {
			fmt.Fprintf(&text, "\n  and %d more", more)
		}
		if miss := found.NearMiss; len(found.Conflict) == 1 && miss != nil && len(miss.Violations) > 0 &&
			miss.Violations[0].Constraint == found.Conflict[0] && miss.Violations[0].Time == 0 {
			fmt.Fprintf(&text, "\n  A near miss breaks it at time 0, where it expects %.300s.", miss.Violations[0].Expected)
		}
	}
	fmt.Fprintf(&text, "\n  \"delingo why --horizon %d..%d\" with the same files tells more.", horizon+1-sampledHorizons, horizon)
	return text.String()
}
