package session

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/result"
)

// The analysis counts operations on decision diagrams, and gets some tens of milliseconds' worth
// at once. The cap bounds its memory, and how long it may delay Ctrl-C.
const (
	skipBudget, skipBudgetCap = 150_000, 1_000_000
	operationCost             = 75
)

// A skipper rules out the horizons at which the temporal constraints cannot hold by themselves.
//
// Claim: a horizon that it rules out has no model.
//
// Why: it goes only by the [lasting] constraints, which the program has at that horizon too. It asks
// whether any trace of that length meets them, with each atom free at each time point. The trace of
// a model would be such a trace. If the analysis runs out of its budget, it allows more horizons, never fewer.
//
// Example: ":- not &tel{ 3 > a }." needs the time point 3, whatever the rules say of a. So after
// horizon 0, at which the constraint is first grounded, the horizons 1 and 2 are skipped.
type skipper struct {
	silent
	*lasting

	horizons *reachability.Horizons
	// analysed counts the requirements behind horizons, and settled says that more work would not help with those.
	analysed int
	settled  bool
	share    *share
	// why is the first reason that was found.
	why string
}

func newSkipper(constraints *lasting) *skipper {
	return &skipper{lasting: constraints, share: constraints.search.newShare(whole/32, operationCost*skipBudget)}
}

func (k *skipper) judge(ctx context.Context, horizon int) verdict {
	if !k.rulesOut(ctx, horizon) {
		k.share.lose()
		return verdict{}
	}
	if k.share.gain(); k.why == "" {
		k.why = k.reason(ctx, horizon)
	}
	return verdict{skip: true, reason: k.why}
}

// update takes in what has been grounded, and starts over if that or a greater budget may tell more.
func (k *skipper) update(ctx context.Context) {
	k.gather()
	fresh := len(k.Requirements) > k.analysed
	if !fresh && (k.settled || k.analysed == 0) || k.share.balance < 2*k.share.spent {
		return
	}
	budget := min(k.share.balance/operationCost, skipBudgetCap)
	analyzer := reachability.New(ctx, k.Store, budget)
	k.horizons, k.analysed = analyzer.Horizons(k.Requirements), len(k.Requirements)
	k.settled = k.horizons.Settle() || budget == skipBudgetCap
	// What is asked of the result from now on is only looked up.
	analyzer.Allow(0)
	k.share.spend(operationCost * analyzer.Spent())
}

// rulesOut reports that a horizon after those grounded so far has no model.
func (k *skipper) rulesOut(ctx context.Context, horizon int) bool {
	if !k.known() {
		return false
	}
	if k.horizons == nil || !k.horizons.RulesOut(horizon) {
		k.update(ctx)
	}
	if k.horizons == nil || !k.horizons.RulesOut(horizon) {
		return false
	}
	// A solve call turns what heads have derived into facts. Without those, the grounder must allow for every other outcome.
	stepwise := k.session != nil && k.session.growing && k.session.deriver != nil && k.session.deriver.HasHeads()
	return !stepwise || k.horizons.NoneFrom(horizon)
}

// reason says why a horizon that is ruled out and all later ones have no model, if that is so.
func (k *skipper) reason(ctx context.Context, horizon int) string {
	if !k.horizons.NoneFrom(horizon) {
		return ""
	}
	when := "at any horizon"
	if k.horizons.NoneFrom(0) {
		horizon = 0
	} else {
		when = fmt.Sprintf("at horizon %d or later", horizon)
	}
	conflict, _ := k.Conflict(reachability.New(ctx, k.Store, min(skipBudget+4*k.share.spent/operationCost, skipBudgetCap)), config.Range{Min: horizon, Max: config.Unbounded})
	return cannotHold(conflict, when)
}

func cannotHold(conflict []result.Constraint, when string) string {
	var places []string
	for _, c := range conflict {
		if places = append(places, fmt.Sprintf("%s:%d:%d", c.File, c.Line, c.Column)); c.File == "" {
			places[len(places)-1] = fmt.Sprintf("%.200q", c.Instance)
		}
	}
	if len(conflict) == 1 {
		return fmt.Sprintf("the constraint %s cannot hold %s", places[0], when)
	}
	const maxPlaces = 10
	if places = slices.Compact(places); len(places) > maxPlaces {
		places = append(places[:maxPlaces], "...")
	}
	return fmt.Sprintf("the constraints %s cannot hold together %s", strings.Join(places, ", "), when)
}
