package prove

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"strconv"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/session"
)

// These are the work of a search for each unit of the budget. With the default budget, a proof may take about a minute.
// Where there can be none, unrolling gets some seconds, and so does the question whether the program has any plan.
const proofWork, hopelessWork, planWork = 3000, 150, 100

// These are the methods beside those that a loop names.
const (
	bySolving  = "solving each horizon"
	byAnalysis = "an analysis of the rules and formulas"
)

// inquiry is one call of Prove. Its result changes only in deliveries to the caller.
type inquiry struct {
	settings *config.Settings
	schedule config.Schedule
	caller   interrupt.Caller
	result   Result
}

// Prove is solve.Program.Prove.
func Prove(ctx context.Context, source *program.Program, property program.Input, options config.Options) (*Result, error) {
	q := &inquiry{}
	options.OnWarning = q.caller.Warner(options.OnWarning)
	property.Warn = options.OnWarning
	err := q.caller.Await(ctx, func() error { return q.run(ctx, source, property, options) })
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	found := q.result
	found.Interrupted = err != nil && found.Verdict == Undecided
	return &found, nil
}

func (q *inquiry) publish(change func(to *Result)) { q.caller.Deliver(func() { change(&q.result) }) }

func (q *inquiry) run(ctx context.Context, source *program.Program, property program.Input, options config.Options) error {
	refutation, err := source.Refuting(property)
	if err != nil {
		return err
	}
	defer refutation.Close()
	if err := q.configure(refutation.Program, options); err != nil {
		return err
	}
	if holds, err := q.refute(ctx, refutation); !holds || err != nil {
		return err
	}
	return q.findAnyPlan(ctx, source)
}

// configure asks for every horizon, whatever the program's constants say, and for any model of each.
func (q *inquiry) configure(source *program.Program, given config.Options) (err error) {
	options := config.Options{
		Horizon: given.Horizon, HorizonConstant: given.HorizonConstant, Lambda: given.Lambda, Constants: map[string]string{},
		ClingoOptions: given.ClingoOptions, Strategy: given.Strategy, Disable: given.Disable, Budget: given.Budget,
		OnHorizon: given.OnHorizon, OnWarning: given.OnWarning,
	}
	maps.Copy(options.Constants, given.Constants)
	options.Constants[config.ForSearchOnly("imax")] = strconv.Itoa(config.MaxHorizon + 1)
	if q.settings, err = config.New(options); err != nil {
		return err
	}
	asked, err := q.settings.HorizonsAsked(source)
	if err != nil {
		return err
	}
	q.settings.Horizon = cmp.Or(asked, &config.Range{Max: config.Unbounded})
	q.schedule, err = q.settings.ScheduleFor(source)
	q.schedule = q.schedule.UntilModel()
	return err
}

var errBudget = errors.New("the budget is spent; see --budget")

// search is a loop that ends at its first plan, or at a limit.
type search struct {
	*session.Loop
	ctx    context.Context
	cancel context.CancelCauseFunc
}

// newSearch has no limit if work is 0.
func (q *inquiry) newSearch(ctx context.Context, source *program.Program, settings *config.Settings, work int) (*search, error) {
	compiler, err := session.NewCompiler(settings, settings.OnWarning)
	if err != nil {
		return nil, err
	}
	schedule := q.schedule
	if schedule.Open && !settings.DependsOnHorizon(source) {
		schedule.Last, schedule.Open = schedule.First, false
	}
	s := &search{Loop: session.NewLoop(compiler, source, schedule)}
	s.ctx, s.cancel = context.WithCancelCause(ctx)
	// Far below what would overflow, this is years.
	budget := min(settings.AnalysisBudget(), 1<<45)
	if s.TakesWitnesses = true; work > 0 {
		s.Limit = &session.Limit{Work: work * budget, Hopeless: min(work, hopelessWork) * budget, Reached: func() { s.cancel(errBudget) }}
	}
	return s, nil
}

func (s *search) close() {
	s.cancel(nil)
	s.Close()
}

// run lends the first plan to use. If the status is unknown, there is an error.
func (s *search) run(use func(clingo.Model)) (result.Status, error) {
	for {
		ready, err := s.Next(s.ctx, result.Unsatisfiable)
		if err == nil && !ready {
			return result.Unsatisfiable, nil
		}
		var outcome clingo.Outcome
		if err == nil {
			outcome, err = s.Solve(s.ctx, func(model clingo.Model) (bool, error) {
				use(model)
				return false, nil
			}, func(clingo.Statistics) {})
		}
		switch {
		case outcome.Satisfiable():
			// The loop gives its last warnings as it ends.
			_, _ = s.Next(s.ctx, result.Satisfiable)
			return result.Satisfiable, nil
		case err != nil || !outcome.Unsatisfiable():
			return result.Unknown, cmp.Or(context.Cause(s.ctx), err, errGaveUp)
		}
	}
}

var errGaveUp = errors.New("the solver gave up")

// refute searches for a counterexample, and reports that there is none.
func (q *inquiry) refute(ctx context.Context, refutation *program.Refutation) (holds bool, err error) {
	work := proofWork
	if !q.schedule.Open && q.settings.Budget == 0 {
		work = 0
	}
	s, err := q.newSearch(ctx, refutation.Program, q.settings, work)
	if err != nil {
		return false, err
	}
	defer s.close()
	s.Proving, s.OnHorizon = true, q.announce
	found := &counterexample{refutation: refutation, budget: q.settings.AnalysisBudget()}
	switch status, err := s.run(func(model clingo.Model) { found.capture(ctx, s.Loop, model) }); {
	case status == result.Satisfiable:
		q.publish(func(to *Result) { to.Verdict, to.Counterexample = Violated, found.plan })
		violations, err := found.violations()
		q.publish(func(to *Result) { to.Violations = violations })
		return false, err
	case status == result.Unsatisfiable:
		method := cmp.Or(s.Proof, map[bool]string{true: bySolving, false: byAnalysis}[s.Reason == ""])
		q.publish(func(to *Result) { to.Verdict, to.Method, to.Horizons = Holds, method, q.settings.Horizon })
		return true, nil
	case errors.Is(err, errBudget) || errors.Is(err, errGaveUp) || ctx.Err() != nil:
		if obstacle := s.Obstacle(); obstacle != nil {
			err = fmt.Errorf("no proof, as %w", obstacle)
		}
		if ctx.Err() == nil {
			q.publish(func(to *Result) { to.Reason = err.Error() })
		}
		return false, ctx.Err()
	default:
		return false, err
	}
}

// announce notes that the horizons before one have no counterexample.
func (q *inquiry) announce(horizon int, _ bool) {
	q.publish(func(to *Result) {
		if horizon > q.schedule.First {
			to.Horizons = &config.Range{Min: q.schedule.First, Max: horizon - 1}
		}
		if q.settings.OnHorizon != nil {
			q.settings.OnHorizon(horizon)
		}
	})
}

// findAnyPlan tells whether the property holds only because the program has no plan.
func (q *inquiry) findAnyPlan(ctx context.Context, source *program.Program) error {
	source, err := source.Keeping(func(clingo.Position) bool { return true })
	if err != nil {
		return err
	}
	defer source.Close()
	quiet := *q.settings
	quiet.OnWarning = func(string) {}
	s, err := q.newSearch(ctx, source, &quiet, planWork)
	if err != nil {
		return err
	}
	defer s.close()
	s.Proving = true
	// The verdict stands, whatever keeps this search from its end.
	status, _ := s.run(func(clingo.Model) {})
	q.publish(func(to *Result) { to.Plans = status })
	return nil
}
