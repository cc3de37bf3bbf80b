package sat

import (
	"context"
	"fmt"

	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/satisfiability"
)

// maxGroundings bounds the horizons tried for constraints that differ between
// them. No number of those can show that a later one fails too.
const maxGroundings = 200

// eachHorizon grounds the constraints at each horizon that the lasting ones do not rule out.
// allowed is the answer for those on the whole range.
func (s *search) eachHorizon(ctx context.Context, lasting *requirement.Set, allowed satisfiability.Answer, rest config.Range) (*Result, error) {
	var refutations []refutation
	for tried := 1; ; tried++ {
		horizon := allowed.Least
		if horizon > rest.Min {
			refutations = append(refutations, refutation{lasting, lasting.Indices(), config.Range{Min: rest.Min, Max: horizon - 1}})
		}
		all, leftOut, err := s.ground(ctx, horizon, false)
		if err != nil {
			return nil, err
		}
		found := s.decider.Decide(all.Requirements, horizon, horizon)
		answer := s.conclude(all, leftOut, found)
		if found.Verdict != reachability.Impossible {
			return &answer, nil
		}
		refutations = append(refutations, refutation{all, found.Core, *config.Exactly(horizon)})
		if horizon == rest.Max {
			return s.explain(ctx, answer, refutations...), nil
		}
		rest.Min = horizon + 1
		if allowed = s.decider.Decide(lasting.Requirements, rest.Min, rest.Max); allowed.Verdict == reachability.Impossible {
			return s.explain(ctx, answer, append(refutations, refutation{lasting, allowed.Core, rest})...), nil
		}
		if allowed.Verdict == reachability.Unknown || tried == maxGroundings && rest.Max == config.Unbounded {
			answer.Status = result.Unknown
			answer.Reason = fmt.Sprintf("the constraints cannot hold before horizon %d, but differ from one horizon to the next; give a horizon or a range", allowed.Least)
			return &answer, nil
		}
	}
}
