package sat

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/analysis"
	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/config"
	"github.com/delingo/delingo/internal/denial"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/interrupt"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/result"
	"github.com/delingo/delingo/internal/theory"
)

// maxGroundings bounds the horizons tried for constraints that differ between
// them. No number of those can show that a later one fails too.
const maxGroundings = 200

// Result says whether a program's temporal constraints can hold when their atoms are free.
type Result struct {
	// Status speaks of the constraints that are not in LeftOut.
	Status result.Status
	// Horizon is the shortest at which they hold, or -1. Witness has the true atoms of such a trace, by time.
	Horizon int
	Witness []clingo.Symbol
	// Conflict has constraints that cannot hold together. Minimal says that none of them can be spared.
	Conflict []result.Constraint
	Minimal  bool
	// Constraints counts the different ground constraints that were considered.
	Constraints int
	// LeftOut has the temporal atoms whose effect depends on the program's choices.
	LeftOut []result.Constraint
	// Reason says why Status is Unknown.
	Reason      string
	Interrupted bool
}

// Decide is solve.Program.Sat.
func Decide(ctx context.Context, source *program.Program, options config.Options) (*Result, error) {
	answer, err := interrupt.Call(ctx, options.OnWarning, func(warn func(string)) (*Result, error) {
		options.OnWarning = warn
		settings, err := config.New(options)
		if err != nil {
			return nil, err
		}
		return (&search{source: source, options: settings, store: formula.NewStore()}).run(ctx)
	})
	if ctx.Err() != nil && (err != nil || answer.Status == result.Unknown) {
		return &Result{Horizon: -1, Interrupted: true, Reason: "interrupted"}, nil
	}
	return answer, err
}

type search struct {
	source   *program.Program
	options  *config.Settings
	store    *formula.Store
	analyzer *analysis.Analyzer
	scopes   map[clingo.Position]program.Scope
	// single says that one horizon is asked for, which a program with steps is then told too.
	single bool
}

func (s *search) run(ctx context.Context) (*Result, error) {
	asked, err := s.options.HorizonsAsked(s.source)
	if err != nil {
		return nil, err
	}
	horizons := *cmp.Or(asked, &config.Range{Min: 0, Max: config.Unbounded})
	s.single, s.scopes = horizons.Min == horizons.Max, s.source.Scopes(s.options.ProgramConstants())
	sample := horizons.Min
	if s.source.Kind != program.Fixed && !s.single {
		// This is the first horizon that has every part.
		sample = 1
	}
	lasting, leftOut, err := s.ground(ctx, sample, !s.single)
	if err != nil {
		return nil, err
	}
	s.analyzer = analysis.New(ctx, s.store, s.options.AnalysisBudget())
	possible := s.analyzer.Horizons(lasting.Requirements)
	horizon, verdict := possible.Shortest(horizons.Min, horizons.Max)
	varies := func(site theory.Site) bool { return !s.scopes[site.Position].Lasting }
	if verdict == analysis.Possible && !s.single && slices.ContainsFunc(s.source.Sites, varies) {
		return s.eachHorizon(ctx, lasting, config.Range{Min: horizon, Max: horizons.Max}, horizons.Min)
	}
	answer := s.conclude(lasting, leftOut, possible, horizon, verdict)
	if verdict == analysis.Impossible {
		s.analyzer.Allow(s.options.AnalysisBudget())
		answer.Conflict, answer.Minimal = lasting.Conflict(s.analyzer, horizons)
	}
	return answer, nil
}

func (s *search) conclude(d *denial.Set, leftOut []result.Constraint, possible *analysis.Horizons, horizon int, verdict analysis.Verdict) *Result {
	answer := &Result{Horizon: -1, Constraints: len(d.Requirements), LeftOut: leftOut}
	switch {
	case verdict == analysis.Impossible:
		answer.Status = result.Unsatisfiable
	case horizon > config.MaxHorizon:
		answer.Reason = fmt.Sprintf("no trace up to the greatest horizon, %d, meets the constraints", config.MaxHorizon)
	case verdict == analysis.Unknown && s.analyzer.TooLarge():
		answer.Reason = fmt.Sprintf("a formula's automaton needs more than %d gates", automaton.MaxGates)
	case verdict == analysis.Unknown:
		answer.Reason = fmt.Sprintf("the budget of %d is spent, at horizon %d", s.options.AnalysisBudget(), horizon)
	default:
		answer.Status, answer.Horizon = result.Satisfiable, horizon
		for time, letter := range possible.Witness(horizon) {
			slices.Sort(letter)
			for _, atom := range letter {
				answer.Witness = append(answer.Witness, denial.AtTime(d.Atoms[atom], time))
			}
		}
	}
	return answer
}

// eachHorizon grounds the constraints at each horizon that the lasting ones allow.
func (s *search) eachHorizon(ctx context.Context, lasting *denial.Set, rest config.Range, first int) (*Result, error) {
	allowed := s.analyzer.Horizons(lasting.Requirements)
	// excuses has, for each horizon or stretch of horizons that failed, the constraints that it failed on.
	var excuses []func() ([]result.Constraint, bool)
	excuse := func(d *denial.Set, horizons config.Range) {
		if horizons.Min <= horizons.Max || horizons.Max == config.Unbounded {
			excuses = append(excuses, func() ([]result.Constraint, bool) { return d.Conflict(s.analyzer, horizons) })
		}
	}
	var answer *Result
	for horizon, tried := rest.Min, 1; ; tried++ {
		if horizon > first {
			excuse(lasting, config.Range{Min: first, Max: horizon - 1})
		}
		all, leftOut, err := s.ground(ctx, horizon, false)
		if err != nil {
			return nil, err
		}
		possible := s.analyzer.Horizons(all.Requirements)
		_, verdict := possible.Shortest(horizon, horizon)
		if answer = s.conclude(all, leftOut, possible, horizon, verdict); verdict != analysis.Impossible {
			return answer, nil
		}
		excuse(all, *config.Exactly(horizon))
		first = horizon + 1
		if horizon, verdict = allowed.Shortest(first, rest.Max); verdict == analysis.Impossible {
			break
		}
		if verdict == analysis.Unknown || tried == maxGroundings && rest.Max == config.Unbounded {
			answer.Status = result.Unknown
			answer.Reason = fmt.Sprintf("the constraints cannot hold before horizon %d, but differ from one horizon to the next; give a horizon or a range", horizon)
			return answer, nil
		}
	}
	excuse(lasting, config.Range{Min: first, Max: rest.Max})
	s.analyzer.Allow(s.options.AnalysisBudget())
	for _, explain := range excuses {
		conflict, _ := explain()
		answer.Conflict = append(answer.Conflict, conflict...)
	}
	answer.Conflict = result.SortedConstraints(answer.Conflict)
	return answer, nil
}
