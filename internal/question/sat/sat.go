package sat

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/search/satisfiability"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Result says whether a program's temporal constraints can hold when their atoms are free.
type Result struct {
	// Status speaks of the constraints that are not in LeftOut.
	Status result.Status
	// Horizon is one at which they hold, or -1. Witness has the true atoms of such a trace, by time.
	// Shortest says that no earlier horizon has one. That is so unless the budget or the time ran out.
	Horizon  int
	Witness  []clingo.Symbol
	Shortest bool
	// Conflict has constraints that cannot hold together. Minimal says that none of them can be spared.
	Conflict []result.Constraint
	Minimal  bool
	// With Options.AllConflicts, Conflicts has the minimal ones, and Complete says that there is no other.
	Conflicts [][]result.Constraint
	Complete  bool
	// Constraints counts the different ground constraints that were considered.
	Constraints int
	// LeftOut has the temporal atoms whose effect depends on the program's choices.
	LeftOut []result.Constraint
	// Reason says why Status is Unknown, or why the witness is not Shortest or the conflicts are not Complete.
	Reason      string
	Interrupted bool
}

// Decide is solve.Program.Sat.
func Decide(ctx context.Context, source *program.Program, options config.Options) (*Result, error) {
	caller := &interrupt.Caller{}
	options.OnWarning = caller.Warner(options.OnWarning)
	settings, err := config.New(options)
	if err != nil {
		return nil, err
	}
	answer := &Result{}
	s := &search{source: source, options: settings, store: formula.NewStore(), publish: func(soFar Result, found []result.Constraint) {
		caller.Deliver(func() {
			if answer = &soFar; found != nil && options.OnConflict != nil {
				options.OnConflict(found)
			}
		})
	}}
	err = caller.Await(ctx, func() error {
		final, err := s.run(ctx)
		if err == nil {
			s.publish(*final, nil)
		}
		return err
	})
	switch {
	case ctx.Err() != nil && answer.Status == result.Unknown:
		return &Result{Horizon: -1, Interrupted: true, Reason: "interrupted"}, nil
	case ctx.Err() == nil && err != nil:
		return nil, err
	}
	return answer, nil
}

type search struct {
	source  *program.Program
	options *config.Settings
	store   *formula.Store
	decider *satisfiability.Decider
	scopes  map[clingo.Position]program.Scope
	// single says that one horizon is asked for, which a program with steps is then told too.
	// varying says that there are several, and that some constraints may not be the same at all.
	single, varying bool
	// publish sets the answer that stands if the time runs out, and passes on a new conflict, if any.
	publish func(soFar Result, found []result.Constraint)
}

func (s *search) run(ctx context.Context) (*Result, error) {
	asked, err := s.options.HorizonsAsked(s.source)
	if err != nil {
		return nil, err
	}
	horizons := *cmp.Or(asked, &config.Range{Min: 0, Max: config.Unbounded})
	s.single, s.scopes = horizons.Min == horizons.Max, s.source.Scopes(s.options.ProgramConstants())
	s.varying = !s.single && slices.ContainsFunc(s.source.Sites, func(site theory.Site) bool { return !s.scopes[site.Position].Lasting })
	sample := horizons.Min
	if s.source.Kind != program.Fixed && !s.single {
		// This is the first horizon that has every part.
		sample = 1
	}
	lasting, leftOut, err := s.ground(ctx, sample, !s.single)
	if err != nil {
		return nil, err
	}
	s.decider = satisfiability.New(ctx, s.store)
	s.decider.Allow(s.options.AnalysisBudget())
	found := s.decider.Shortest(lasting.Requirements, horizons.Min, horizons.Max, func(long satisfiability.Answer) bool {
		if !s.varying {
			s.publish(s.conclude(lasting, leftOut, long), nil)
			s.decider.Allow(s.options.PolishingBudget())
		}
		return !s.varying
	})
	if found.Verdict == reachability.Possible && s.varying {
		return s.eachHorizon(ctx, lasting, found, horizons)
	}
	answer := s.conclude(lasting, leftOut, found)
	if found.Verdict == reachability.Impossible {
		return s.explain(ctx, answer, refutation{lasting, found.Core, horizons}), nil
	}
	return &answer, nil
}

func (s *search) spent() string {
	return fmt.Sprintf("the budget of %d is spent", s.options.AnalysisBudget())
}

// conclude words an answer, but for its conflict.
func (s *search) conclude(d *requirement.Set, leftOut []result.Constraint, found satisfiability.Answer) Result {
	answer := Result{Horizon: -1, Constraints: len(d.Requirements), LeftOut: leftOut}
	switch {
	case found.Verdict == reachability.Impossible:
		answer.Status = result.Unsatisfiable
	case found.Least > config.MaxHorizon:
		answer.Reason = fmt.Sprintf("no trace up to the greatest horizon, %d, meets the constraints", config.MaxHorizon)
	case found.Verdict == reachability.Unknown && s.decider.TooLarge():
		answer.Reason = fmt.Sprintf("a formula's automaton needs more than %d gates", automaton.MaxGates)
	case found.Verdict == reachability.Unknown:
		answer.Reason = fmt.Sprintf("%s, at horizon %d", s.spent(), found.Least)
	default:
		answer.Status, answer.Horizon = result.Satisfiable, len(found.Witness)-1
		if answer.Shortest = answer.Horizon == found.Least; !answer.Shortest {
			answer.Reason = fmt.Sprintf("the witness is perhaps not the shortest: the budget or the time ran out at horizon %d", found.Least)
		}
		times := s.source.Times(s.options.ProgramConstants()).TimeArguments
		for time, letter := range found.Witness {
			for _, atom := range slices.Sorted(slices.Values(letter)) {
				answer.Witness = append(answer.Witness, ground.AtTime(times, d.Atoms[atom], time))
			}
		}
	}
	return answer
}
