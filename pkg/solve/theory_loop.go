package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/program"
)

// Start takes the place of Register for a caller who only wants to call solve.
// It grounds the control up to the first of the horizons, which may be nil as in
// [Options.Horizon]. The control has the program already, or gets source, which
// may be nil too. It reports whether there is a horizon to solve at.
func (t *Theory) Start(control *clingo.Control, source *Program, horizons *Range) (ready bool, err error) {
	err = guarded(func() error {
		options := t.options
		options.Horizon = horizons
		if err := options.validate(); err != nil {
			return err
		}
		if err := t.start(control, source, &options); err != nil {
			return err
		}
		t.horizon, ready = t.plan.first, t.plan.first <= t.plan.last
		if !ready {
			return nil
		}
		return t.reach()
	})
	return ready && err == nil, err
}

func (t *Theory) start(control *clingo.Control, source *Program, options *Options) error {
	if source != nil {
		if err := source.source.AddTo(control); err != nil {
			return err
		}
	}
	name := options.horizonConstant()
	// The kind of program shows only in grounding, and the constant must be set before that.
	first, err := newPlan(options, program.Fixed, control.Constant)
	if err != nil {
		return err
	}
	single := first.first == first.last
	if value, defined := control.Constant(name); single && (!defined || value != clingo.Number(first.first)) {
		if err := control.Add(fmt.Sprintf("#const %s = %d. [override]", name, first.first)); err != nil {
			return err
		}
	}
	if err := t.register(control, !single); err != nil {
		return err
	}
	s := t.session
	if source != nil {
		s.sites = source.source.Sites
	}
	if source != nil && source.source.Kind != program.Fixed {
		s.kind = source.source.Kind
	} else if err := s.discoverKind(); err != nil {
		return err
	}
	if s.kind == program.Fixed && !single {
		return fmt.Errorf("cannot search for a horizon: the program has no step(t) part, and a control cannot be grounded afresh; "+
			"give one horizon (horizon=H or -c %s=H), write the program in incmode, or run \"delingo solve\"", name)
	}
	t.plan, err = newPlan(options, s.kind, control.Constant)
	// The control may have rules and constants that source lacks, so only the ground rules can tell what lasts.
	t.skipper = newSkipper(options, t.plan, nil)
	return err
}

// discoverKind grounds time 0 as for incmode. For any other program that comes
// to grounding base, once the query is withdrawn.
func (s *session) discoverKind() error {
	s.kind = program.Incmode
	if err := s.groundTo(context.Background(), 0); err != nil {
		return err
	}
	if found, err := s.control.HasParts(program.Parts[program.Incmode]); found || err != nil {
		return err
	}
	s.kind = program.Fixed
	if found, err := s.control.HasParts(program.Parts[program.Telingo]); found || err != nil {
		return cmp.Or(err, errors.New("a telingo program must be rewritten before clingo reads it: "+
			"give its files to delingo (files=[...]), not to the control"))
	}
	return s.control.SetExternal(program.IncmodeQuery(0), clingo.ExternalRelease)
}

func (t *Theory) reach() error {
	if err := t.skipper.groundTo(context.Background(), t.session, t.horizon); err != nil {
		return err
	}
	return t.session.enforce(context.Background(), t.horizon)
}

// Advance takes the outcome of solving after Start or the last Advance. Unless
// that ends the search, it grounds the next horizon that the constraints do not
// rule out, and returns true.
func (t *Theory) Advance(outcome clingo.Outcome) (ready bool, err error) {
	err = guarded(func() error {
		if t.session == nil {
			return errUnregistered
		}
		if outcome.Interrupted() || t.plan.stops(t.horizon, statusOf(outcome)) || t.session.control.Conflicting() {
			return nil
		}
		if ready = t.skipAhead(outcome); !ready {
			return nil
		}
		return t.reach()
	})
	return ready && err == nil, err
}

// skipAhead moves on to the next horizon that is worth solving, if there is one.
// The caller's last outcome stands for the search, so a horizon that ends it is
// solved even if it is ruled out, unless that outcome says the same.
func (t *Theory) skipAhead(last clingo.Outcome) bool {
	ctx, next := context.Background(), t.horizon+1
	for ; t.skipper.rulesOut(ctx, next) && !t.plan.stops(next, Unsatisfiable); next++ {
		if !t.skipper.horizons.NoneFrom(next) {
			continue
		}
		if !last.Unsatisfiable() {
			break
		}
		t.warn(diagnostic.Infof(clingo.Position{}, "%s", t.skipper.reason(ctx, next)))
		return false
	}
	t.horizon = next
	return true
}

// Horizon returns the horizon that Start or Advance has reached.
func (t *Theory) Horizon() int { return t.horizon }
