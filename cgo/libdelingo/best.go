package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/delingo/delingo/pkg/solve"
)

// bestPlans keeps the models that a caller would call the plans. While clingo optimises or
// looks for consequences, each model makes those before it obsolete.
type bestPlans struct {
	models     []solve.Model
	enumerates bool
}

var optimisationMode = regexp.MustCompile(`--opt-mo?d?e?[= ](\w+)`)

// newBest sets the options to find some plans, or all with 0. If there are costs, those are optimal plans.
func newBest(options *solve.Options, count int) (*bestPlans, error) {
	if count < 0 {
		return nil, fmt.Errorf("the number of models cannot be %d; 0 asks for all", count)
	}
	mode := optimisationMode.FindStringSubmatch(strings.Join(options.ClingoOptions, " "))
	// For one plan, clingo's default goes on until it is optimal.
	if count != 1 {
		if options.Models = count; count == 0 {
			options.Models = solve.AllModels
		}
		if mode == nil {
			options.ClingoOptions = append(slices.Clip(options.ClingoOptions), "--opt-mode=optN")
		}
	}
	return &bestPlans{enumerates: mode != nil && strings.EqualFold(mode[1], "enum")}, nil
}

// add takes the next model of a search.
func (b *bestPlans) add(model solve.Model) {
	if last := len(b.models) - 1; last >= 0 && b.models[last].Horizon == model.Horizon {
		if before := b.models[last]; before.Consequences != nil || len(before.Cost) > 0 && !before.Optimal && !b.enumerates {
			b.models = b.models[:last]
		}
	}
	b.models = append(b.models, model)
}

// plans returns the plans, marked as optimal if the search has proved that since.
func (b *bestPlans) plans(found *solve.Result) []solve.Model {
	proved := map[int]bool{}
	for _, call := range found.Calls {
		proved[call.Horizon] = call.Optimal > 0 && !b.enumerates
	}
	for i, model := range b.models {
		b.models[i].Optimal = model.Optimal || proved[model.Horizon]
	}
	// The search "anytime" finds the shortest plan last.
	slices.SortStableFunc(b.models, func(a, b solve.Model) int { return a.Horizon - b.Horizon })
	return b.models
}

// whyNone says in words why a search has found no model.
func whyNone(found *solve.Result) string {
	switch {
	case found.Interrupted && found.Horizon < 0:
		return "the search was stopped before its first horizon"
	case found.Interrupted:
		return fmt.Sprintf("the search was stopped at horizon %d", found.Horizon)
	case found.Reason != "":
		return found.Reason
	case len(found.Calls) == 0:
		return "there is no horizon to try"
	case found.Status == solve.Unknown:
		return fmt.Sprintf("the solver gave up at a limit, and found no plan up to horizon %d", found.Horizon)
	case len(found.Calls) == 1:
		return fmt.Sprintf("there is no plan at horizon %d", found.Horizon)
	}
	return fmt.Sprintf("there is no plan at any horizon from %d to %d", found.Calls[0].Horizon, found.Horizon)
}
