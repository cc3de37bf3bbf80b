package plan

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/session"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// ErrStop ends the search without an error when the callback for models returns it.
var ErrStop = errors.New("stop the search")

// Search is solve.Program.Solve.
func Search(ctx context.Context, source *program.Program, options config.Options) (*Result, error) {
	s := &search{projects: sync.OnceValue(source.Projects)}
	options.OnWarning = s.caller.Warner(options.OnWarning)
	err := s.caller.Await(ctx, func() error { return s.run(ctx, source, options) })
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	found := s.result
	found.Interrupted = !s.complete && ctx.Err() != nil
	found.conclude(options.AllHorizons || options.Search == config.Anytime)
	return &found, nil
}

// search solves the horizons that the loop readies, and keeps the record. That changes only in deliveries to the caller.
type search struct {
	settings *config.Settings
	loop     *session.Loop
	projects func() bool

	caller   interrupt.Caller
	result   Result
	complete bool
	// byEngine is what the engine had inferred at the last horizon that was solved.
	byEngine string
}

func (s *search) run(ctx context.Context, source *program.Program, options config.Options) error {
	if err := s.start(source, options); err != nil {
		return err
	}
	if interrupt.Ends(ctx) {
		defer s.loop.Stop()
	} else {
		defer s.loop.Close()
	}
	var outcome clingo.Outcome
	for stopped := false; !stopped; {
		ready, err := s.next(ctx, result.StatusOf(outcome))
		if err != nil {
			return err
		}
		if !ready {
			break
		}
		if outcome, stopped, err = s.solve(ctx); err != nil || outcome.Interrupted() && ctx.Err() != nil {
			return err
		}
	}
	s.caller.Deliver(func() { s.complete = true })
	return nil
}

func (s *search) start(source *program.Program, options config.Options) (err error) {
	if s.settings, err = config.New(options); err != nil {
		return err
	}
	compiler, err := session.NewCompiler(s.settings, options.OnWarning)
	if err != nil {
		return err
	}
	schedule, err := s.settings.ScheduleFor(source)
	if err != nil {
		return err
	}
	if s.noteIndependence(source, &schedule); !s.settings.WantsShortest() {
		schedule = schedule.UntilModel()
	}
	s.loop = session.NewLoop(compiler, source, schedule)
	s.loop.OnHorizon, s.loop.TakesWitnesses = s.begin, true
	return nil
}

// noteIndependence deals with a search over a program that ignores the horizon.
func (s *search) noteIndependence(source *program.Program, schedule *config.Schedule) {
	name := s.settings.HorizonName()
	if source.Kind != program.Fixed || !schedule.Open || s.settings.Lambda || source.HasHeads() || source.MayUse(name) {
		return
	}
	if len(source.Sites) == 0 {
		schedule.Last, schedule.Open = schedule.First, false
	} else if s.settings.Horizon == nil {
		s.settings.OnWarning(diagnostic.Infof(clingo.Position{}, "the program does not use the constant %s; "+
			"trying the horizons from 0 on the same atoms (see --horizon, --lambda and --horizon-const)", name))
	}
}

func (s *search) next(ctx context.Context, solved result.Status) (ready bool, err error) {
	defer s.caller.Deliver(func() {
		s.result.Reason, s.result.LowerBound = s.loop.Reason, s.loop.LowerBound
		s.copyInference()
		s.copyTimes()
	})
	return s.loop.Next(ctx, solved)
}

func (s *search) begin(horizon int, skipped bool) {
	s.caller.Deliver(func() {
		call := Call{Horizon: horizon}
		if skipped {
			call.Status, call.Exhausted, call.Skipped = result.Unsatisfiable, true, true
		}
		s.result.Calls, s.result.LowerBound = append(s.result.Calls, call), s.loop.LowerBound
		s.copyInference()
		if s.settings.OnHorizon != nil {
			s.settings.OnHorizon(horizon)
		}
		if skipped && s.settings.OnSkip != nil {
			s.settings.OnSkip(horizon)
		}
		if skipped && s.settings.OnResult != nil {
			s.settings.OnResult(call)
		}
	})
}

// solve searches the current horizon. stopped says that the caller wants no more.
func (s *search) solve(ctx context.Context) (outcome clingo.Outcome, stopped bool, err error) {
	outcome, err = s.loop.Solve(ctx, func(model clingo.Model) (bool, error) {
		err := s.report(model)
		if stopped = errors.Is(err, ErrStop); stopped {
			return false, nil
		}
		return true, err
	}, s.addStatistics)
	s.caller.Deliver(s.copyTimes)
	if err == nil {
		s.record(outcome)
	}
	return outcome, stopped, err
}

func (s *search) report(found clingo.Model) (err error) {
	if s.settings.Verify && !found.Consequences() {
		if err := s.loop.Solved().Verify(found, s.loop.Horizon); err != nil {
			return err
		}
	}
	model := result.Model{Horizon: s.loop.Horizon, Number: found.Number(), Cost: found.Cost(), Optimal: found.Optimal()}
	if found.Consequences() {
		symbols, known, open := found.Estimate(s.loop.Solved().Control.Atoms(), s.loop.Solved().Ground.Terms, s.projects())
		model.Symbols, model.Consequences = symbols, &result.Consequences{Brave: found.Brave(), True: known, Open: open}
	} else if s.settings.OnModel != nil {
		model.Symbols, model.Assignment = found.Shown(), found.Assignment()
	}
	s.caller.Deliver(func() {
		call := &s.result.Calls[len(s.result.Calls)-1]
		call.Status, call.Models, call.Cost = result.Satisfiable, call.Models+1, slices.Clone(model.Cost)
		call.Consequences = model.Consequences
		if s.settings.OnModel != nil {
			err = s.settings.OnModel(model)
		}
	})
	return err
}

func (s *search) copyTimes() {
	times := &s.result.Statistics
	times.Grounding, times.Translation, times.Solving = s.loop.Grounding, s.loop.Translation, s.loop.Solving
}

func (s *search) copyInference() {
	if s.settings.ShowInference {
		s.result.Inference = s.byEngine + s.loop.Inferred()
	}
}

func (s *search) addStatistics(statistics clingo.Statistics) {
	s.caller.Deliver(func() { s.result.Statistics.addSolveCall(statistics) })
}

func (s *search) record(outcome clingo.Outcome) {
	// clingo has no statistics for a call that was interrupted before it began.
	statistics, err := s.loop.Solved().Control.Statistics()
	s.caller.Deliver(func() {
		call := &s.result.Calls[len(s.result.Calls)-1]
		call.Status, call.Exhausted = result.StatusOf(outcome), outcome.Exhausted()
		settleConsequences(call)
		if s.loop.Solved() != s.loop.Session {
			// The plan of another method is one model, whatever it costs.
			call.Optimizing = len(call.Cost) > 0
		} else if err == nil {
			noteOptimization(call, s.loop.Session.Control, statistics)
		}
		s.result.Statistics.Formulas = int64(len(s.loop.Solved().Constraints))
		s.result.Statistics.Engine = s.loop.Engine.Statistics()
		if inferrer, ok := s.loop.Engine.(engine.Inferrer); ok && s.settings.ShowInference {
			s.byEngine = inferrer.Inferred()
		}
		s.copyInference()
		if s.settings.OnResult != nil {
			s.settings.OnResult(*call)
		}
	})
}
