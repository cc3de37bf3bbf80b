package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/process"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
)

// Solve goes through the horizons that options ask for. When ctx ends it returns
// within a second, with what it has found and [Result.Interrupted] set.
func (p *Program) Solve(ctx context.Context, options Options) (*Result, error) {
	s := newSearch(p.source, &options)
	err := s.gate.run(ctx, func() error { return s.run(ctx) })
	if err != nil && ctx.Err() == nil {
		return nil, described(err)
	}
	result := s.result
	result.Interrupted = !s.complete && ctx.Err() != nil
	result.conclude(options.AllHorizons)
	return &result, nil
}

var errNoHorizon = fmt.Errorf("there is no model up to the greatest horizon, %d", MaxHorizon)

// search is one call of Solve. Its result changes only inside the gate.
type search struct {
	source  *program.Program
	options *Options
	plan    plan
	*compiler
	session *session
	skipper *skipper
	hard    bool

	gate     gate
	warn     func(message string)
	result   Result
	complete bool
}

func newSearch(source *program.Program, options *Options) *search {
	s := &search{source: source, options: options}
	s.warn = s.gate.warner(options.OnWarning)
	return s
}

func (s *search) run(ctx context.Context) (err error) {
	if s.compiler, err = newCompiler(s.options, s.warn); err != nil {
		return err
	}
	if s.plan, err = planFor(s.source, s.options); err != nil {
		return err
	}
	s.noteIndependence()
	s.skipper = newSkipper(s.options, s.plan, s.source)
	if !process.Ends(ctx) {
		defer s.closeSession()
	}
	for horizon, done := s.plan.first, s.plan.first > s.plan.last; !done; horizon++ {
		visit := s.try
		if s.skipper.rulesOut(ctx, horizon) {
			visit = s.skip
		}
		if done, err = visit(ctx, horizon); err != nil {
			return err
		}
		if ctx.Err() != nil && (!done || s.result.Interrupted) {
			return nil
		}
	}
	s.gate.pass(func() { s.complete = true })
	return nil
}

// noteIndependence deals with a search over a program that ignores the horizon.
func (s *search) noteIndependence() {
	name := s.options.horizonConstant()
	if s.source.Kind != program.Fixed || !s.plan.open || s.options.Lambda || s.source.MayUse(name) {
		return
	}
	if len(s.source.Sites) == 0 {
		s.plan.last, s.plan.open = s.plan.first, false
	} else if s.options.Horizon == nil {
		s.warn(diagnostic.Infof(clingo.Position{}, "the program does not use the constant %s; "+
			"trying the horizons from 0 on the same atoms (see --horizon, --lambda and --horizon-const)", name))
	}
}

func (s *search) closeSession() {
	if s.session != nil {
		s.session.control.Close()
		s.session = nil
	}
}

// openSession starts a control at a horizon. If it can grow, it serves all later ones.
func (s *search) openSession(horizon int) error {
	s.closeSession()
	single := s.plan.first == s.plan.last
	var constants map[string]int
	if s.source.Kind == program.Fixed || single {
		constants = s.plan.horizonConstants(s.options, horizon)
	}
	control, err := clingo.NewControl(s.options.clingoArguments(constants), s.warn)
	if err != nil {
		return err
	}
	session, err := s.attach(control, s.source.Kind != program.Fixed && !single && s.engine.Grows())
	if err != nil {
		control.Close()
		return err
	}
	s.session = session
	if err := control.Add(theory.Definition()); err != nil {
		return err
	}
	return session.add(s.source)
}

func (s *search) timed(total *time.Duration, work func() error) error {
	start := time.Now()
	defer s.gate.pass(func() { *total += time.Since(start) })
	return work()
}

// try solves at one horizon, and reports whether that ends the search.
func (s *search) try(ctx context.Context, horizon int) (done bool, err error) {
	s.gate.pass(func() {
		s.result.Calls = append(s.result.Calls, Call{Horizon: horizon})
		if s.options.OnHorizon != nil {
			s.options.OnHorizon(horizon)
		}
	})
	statistics := &s.result.Statistics
	err = s.timed(&statistics.Grounding, func() error {
		if s.session == nil || !s.session.growing {
			if err := s.openSession(horizon); err != nil {
				return err
			}
		}
		return s.skipper.groundTo(ctx, s.session, horizon)
	})
	if err == nil {
		err = s.timed(&statistics.Translation, func() error { return s.session.enforce(ctx, horizon) })
		if grounder, ok := s.session.enforcer.(engine.Grounder); ok && err == nil {
			s.gate.pass(func() {
				statistics.Translation -= grounder.Grounding()
				statistics.Grounding += grounder.Grounding()
			})
		}
	}
	if err != nil {
		return false, err
	}
	var outcome clingo.Outcome
	stopped := false
	err = s.timed(&statistics.Solving, func() (err error) {
		outcome, err = s.session.control.Solve(ctx, nil, func(model clingo.Model) (bool, error) {
			err := s.report(model, horizon)
			if stopped = errors.Is(err, ErrStop); stopped {
				return false, nil
			}
			return true, err
		})
		return err
	})
	if err != nil {
		return false, err
	}
	s.record(outcome)
	if s.plan.open && horizon == MaxHorizon && outcome.Unsatisfiable() {
		return false, errNoHorizon
	}
	return stopped || s.plan.stops(horizon, statusOf(outcome)) || s.hopeless(ctx, horizon), nil
}

func (s *search) report(found clingo.Model, horizon int) (err error) {
	if s.options.Verify && !found.Consequences() {
		if err := s.session.verify(found, horizon); err != nil {
			return err
		}
	}
	model := Model{Horizon: horizon, Number: found.Number(), Cost: found.Cost()}
	if s.options.OnModel != nil {
		model.Symbols = found.Shown()
	}
	s.gate.pass(func() {
		call := &s.result.Calls[len(s.result.Calls)-1]
		call.Status, call.Models, call.Cost = Satisfiable, call.Models+1, slices.Clone(model.Cost)
		if s.options.OnModel != nil {
			err = s.options.OnModel(model)
		}
	})
	return err
}

// So many conflicts take about as long as studying the program for guides does.
// With guides, a search of the same size has far fewer.
const (
	easyConflicts       = 1000
	easyGuidedConflicts = 50
)

// judge decides whether the next horizon is studied. After one hard horizon all
// are: if they then look easy, it is because they were studied.
func (s *search) judge(conflicts int64) {
	s.hard = s.hard || conflicts >= easyConflicts || !s.easy && conflicts >= easyGuidedConflicts
	s.easy = !s.hard
}

func (s *search) record(outcome clingo.Outcome) {
	// clingo has no statistics for a call that was interrupted before it began.
	statistics, err := s.session.control.Statistics()
	s.gate.pass(func() {
		call := &s.result.Calls[len(s.result.Calls)-1]
		call.Status, call.Exhausted = statusOf(outcome), outcome.Exhausted()
		s.result.Interrupted = outcome.Interrupted()
		if err == nil {
			optimal, _ := statistics.Value("summary.models.optimal")
			call.Optimal = int(optimal)
			before := s.result.Statistics.Conflicts
			s.result.Statistics.addSolveCall(statistics)
			s.judge(s.result.Statistics.Conflicts - before)
		}
		s.result.Statistics.Formulas = int64(len(s.session.constraints))
		s.result.Statistics.Engine = engineStatistics(s.engine)
	})
}

// hopeless reports that an open search would go on forever, as the rules
// grounded so far contradict each other whatever later steps add.
func (s *search) hopeless(ctx context.Context, horizon int) bool {
	if !s.plan.open || !s.session.growing || !s.session.control.Conflicting() {
		return false
	}
	reason := "the steps so far are contradictory, so no later horizon has a model"
	if s.skipper.rulesOut(ctx, horizon+1) {
		reason = cmp.Or(s.skipper.reason(ctx, horizon+1), reason)
	}
	s.gate.pass(func() { s.result.Reason = reason })
	return true
}
