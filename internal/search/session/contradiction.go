package session

import (
	"cmp"
	"context"

	"github.com/delingo/delingo/internal/search/mistakes"
	"github.com/delingo/delingo/internal/search/result"
)

// contradiction ends a search once the rules grounded so far have no model, whatever later steps add.
type contradiction struct {
	silent
	*progress
	// skipper may be able to name the constraints that are to blame.
	skipper *skipper
}

func (c contradiction) judge(ctx context.Context, horizon int) verdict {
	if !c.mayEnd || !c.follows(horizon) || !c.Session.growing || !c.Session.Control.Conflicting() {
		return verdict{}
	}
	// A host may have added the contradiction itself.
	if c.source == nil {
		return verdict{end: true}
	}
	return verdict{end: true, reason: cmp.Or(c.skipper.judge(ctx, horizon).reason,
		"the steps so far are contradictory, so no later horizon has a model")}
}

// hopeless ends a search if some constraint needs an atom that no horizon brings. It looks once.
type hopeless struct {
	silent
	*progress
	lasting *lasting
	looked  bool
}

func (h *hopeless) judge(ctx context.Context, horizon int) verdict {
	if h.looked || h.solved < boundAfter || !h.mayEnd || !h.follows(horizon) || h.status != result.Unsatisfiable ||
		!h.schedule.WaitsForModel() || h.source == nil || h.source.HasPlain || !h.lasting.known() {
		return verdict{}
	}
	h.looked = true
	h.lasting.gather()
	reason := mistakes.Hopeless(ctx, h.lasting.Set, h.source, h.settings.ProgramConstants())
	return verdict{end: reason != "", reason: reason}
}
