package why

import (
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
)

// Result says why there is no plan, or has one.
type Result struct {
	// Status is Unknown if the context ended before every horizon was decided, or if an open
	// range has no plan as far as it was tried. In that second case there still is a conflict.
	Status      result.Status
	Interrupted bool
	// Plan is a shortest one, if Status is Satisfiable.
	Plan *result.Model
	// Horizons are known to have no plan, and the conflicts hold at each. It is nil if none is.
	Horizons *config.Range
	// Reason says why no later horizon has a plan either, or why Status is Unknown.
	Reason string

	// Conflict has ground temporal constraints that cannot hold together, given the
	// rules. If Minimal, any fewer can. Otherwise it is the smallest so far.
	Conflict []result.Constraint
	Minimal  bool
	// EveryHorizon says that Conflict has been proved for all horizons past Horizons too.
	EveryHorizon bool
	// InRules says that the rules have no model even without the temporal constraints. Conflict then
	// has their own integrity constraints, as written, and is empty if they have no model without those either.
	InRules bool
	// With Options.AllConflicts, Conflicts has the minimal ones, and Complete says that there is no other.
	Conflicts [][]result.Constraint
	Complete  bool

	// NearMiss is nil if none was found.
	NearMiss *NearMiss
	// Longer is a shortest plan past Horizons. If it is nil, there is none up to the horizon Tried.
	Longer *result.Model
	Tried  int
}

// NearMiss is a model of the rules that breaks as few constraints as could be found.
type NearMiss struct {
	Plan       result.Model
	Violations []explain.Violation
}

// MarshalJSON has the keys of a result of Sat, and plans where clingo's JSON has models, so that they can be checked.
func (r Result) MarshalJSON() ([]byte, error) {
	fields := object{"Result": r.Status.String()}
	if r.Plan != nil {
		fields["Horizon"], fields["Call"] = r.Plan.Horizon, result.CallJSON(*r.Plan)
	}
	if r.Horizons != nil {
		fields["Horizons"] = []int{r.Horizons.Min, r.Horizons.Max}
	}
	if r.Reason != "" {
		fields["Reason"] = r.Reason
	}
	if r.Interrupted {
		fields["Interrupted"] = true
	}
	if r.Conflict != nil {
		fields["Conflict"], fields["Minimal"], fields["InRules"] = r.Conflict, r.Minimal, r.InRules
	}
	if r.EveryHorizon {
		fields["EveryHorizon"] = true
	}
	if r.Conflicts != nil {
		fields["Conflicts"], fields["Complete"] = r.Conflicts, r.Complete
	}
	if miss := r.NearMiss; miss != nil {
		fields["NearMiss"] = object{"Horizon": miss.Plan.Horizon, "Call": result.CallJSON(miss.Plan), "Violations": miss.Violations}
	}
	if r.Longer != nil {
		fields["Longer"] = object{"Horizon": r.Longer.Horizon, "Call": result.CallJSON(*r.Longer)}
	} else if r.Tried > 0 {
		fields["Tried"] = r.Tried
	}
	return result.PlainJSON(fields)
}

type object = map[string]any
