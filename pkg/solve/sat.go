package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/analysis"
	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/formula"
	"github.com/delingo/delingo/internal/program"
	"github.com/delingo/delingo/internal/theory"
)

// maxGroundings bounds the horizons tried for constraints that differ between
// them. No number of those can show that a later one fails too.
const maxGroundings = 200

// SatResult says whether a program's temporal constraints can hold when their atoms are free.
type SatResult struct {
	// Status speaks of the constraints that are not in LeftOut.
	Status Status
	// Horizon is the shortest at which they hold, or -1. Witness has the true atoms of such a trace, by time.
	Horizon int
	Witness []clingo.Symbol
	// Conflict has constraints that cannot hold together. Minimal says that none of them can be spared.
	Conflict []Constraint
	Minimal  bool
	// Constraints counts the different ground constraints that were considered.
	Constraints int
	// LeftOut has the temporal atoms whose effect depends on the program's choices.
	LeftOut []Constraint
	// Reason says why Status is Unknown.
	Reason      string
	Interrupted bool
}

// Sat decides whether the temporal constraints can hold on any trace. It uses the
// other rules only to ground the constraints. Of the options it reads those on
// constants, Budget and OnWarning; and Horizon, which unlike the program's #const
// limits the traces. When ctx ends it returns within a second, with Interrupted set.
func (p *Program) Sat(ctx context.Context, options Options) (*SatResult, error) {
	calls, result := &gate{}, &SatResult{Horizon: -1, Interrupted: true, Reason: "interrupted"}
	options.OnWarning = calls.warner(options.OnWarning)
	err := calls.run(ctx, func() error {
		found, err := (&satSearch{source: p.source, options: &options, store: formula.NewStore()}).run(ctx)
		if err == nil && (found.Status != Unknown || ctx.Err() == nil) {
			calls.pass(func() { result = found })
		}
		return err
	})
	if err != nil && ctx.Err() == nil {
		return nil, described(err)
	}
	return result, nil
}

type satSearch struct {
	source   *program.Program
	options  *Options
	store    *formula.Store
	analyzer *analysis.Analyzer
	scopes   map[clingo.Position]program.Scope
	// single says that one horizon is asked for, which a program with steps is then told too.
	single bool
}

func (s *satSearch) run(ctx context.Context) (*SatResult, error) {
	asked, err := horizonsAsked(s.source, s.options)
	if err != nil {
		return nil, err
	}
	horizons := *cmp.Or(asked, &Range{0, Unbounded})
	s.single, s.scopes = horizons.Min == horizons.Max, s.source.Scopes(s.options.constants())
	sample := horizons.Min
	if s.source.Kind != program.Fixed && !s.single {
		// This is the first horizon that has every part.
		sample = 1
	}
	lasting, leftOut, err := s.ground(ctx, sample, !s.single)
	if err != nil {
		return nil, err
	}
	s.analyzer = analysis.New(ctx, s.store, s.options.budget())
	possible := s.analyzer.Horizons(lasting.requirements)
	horizon, verdict := possible.Shortest(horizons.Min, horizons.Max)
	varies := func(site theory.Site) bool { return !s.scopes[site.Position].Lasting }
	if verdict == analysis.Possible && !s.single && slices.ContainsFunc(s.source.Sites, varies) {
		return s.eachHorizon(ctx, lasting, Range{horizon, horizons.Max}, horizons.Min)
	}
	result := s.conclude(lasting, leftOut, possible, horizon, verdict)
	if verdict == analysis.Impossible {
		s.analyzer.Allow(s.options.budget())
		result.Conflict, result.Minimal = lasting.conflict(s.analyzer, horizons)
	}
	return result, nil
}

func (s *satSearch) conclude(d *demands, leftOut []Constraint, possible *analysis.Horizons, horizon int, verdict analysis.Verdict) *SatResult {
	result := &SatResult{Horizon: -1, Constraints: len(d.requirements), LeftOut: leftOut}
	switch {
	case verdict == analysis.Impossible:
		result.Status = Unsatisfiable
	case horizon > MaxHorizon:
		result.Reason = fmt.Sprintf("no trace up to the greatest horizon, %d, meets the constraints", MaxHorizon)
	case verdict == analysis.Unknown && s.analyzer.TooLarge():
		result.Reason = fmt.Sprintf("a formula's automaton needs more than %d gates", automaton.MaxGates)
	case verdict == analysis.Unknown:
		result.Reason = fmt.Sprintf("the budget of %d is spent, at horizon %d", s.options.budget(), horizon)
	default:
		result.Status, result.Horizon = Satisfiable, horizon
		for time, letter := range possible.Witness(horizon) {
			slices.Sort(letter)
			for _, atom := range letter {
				result.Witness = append(result.Witness, atTime(d.atoms[atom], time))
			}
		}
	}
	return result
}

func atTime(atom clingo.Symbol, time int) clingo.Symbol {
	return atom.Signature().Apply(append(atom.Arguments(), clingo.Number(time))...)
}

// eachHorizon grounds the constraints at each horizon that the lasting ones allow.
func (s *satSearch) eachHorizon(ctx context.Context, lasting *demands, rest Range, first int) (*SatResult, error) {
	allowed := s.analyzer.Horizons(lasting.requirements)
	// excuses has, for each horizon or stretch of horizons that failed, the constraints that it failed on.
	var excuses []func() ([]Constraint, bool)
	excuse := func(d *demands, horizons Range) {
		if horizons.Min <= horizons.Max || horizons.Max == Unbounded {
			excuses = append(excuses, func() ([]Constraint, bool) { return d.conflict(s.analyzer, horizons) })
		}
	}
	var result *SatResult
	for horizon, tried := rest.Min, 1; ; tried++ {
		if horizon > first {
			excuse(lasting, Range{first, horizon - 1})
		}
		all, leftOut, err := s.ground(ctx, horizon, false)
		if err != nil {
			return nil, err
		}
		possible := s.analyzer.Horizons(all.requirements)
		_, verdict := possible.Shortest(horizon, horizon)
		if result = s.conclude(all, leftOut, possible, horizon, verdict); verdict != analysis.Impossible {
			return result, nil
		}
		excuse(all, *Exactly(horizon))
		first = horizon + 1
		if horizon, verdict = allowed.Shortest(first, rest.Max); verdict == analysis.Impossible {
			break
		}
		if verdict == analysis.Unknown || tried == maxGroundings && rest.Max == Unbounded {
			result.Status = Unknown
			result.Reason = fmt.Sprintf("the constraints cannot hold before horizon %d, but differ from one horizon to the next; give a horizon or a range", horizon)
			return result, nil
		}
	}
	excuse(lasting, Range{first, rest.Max})
	s.analyzer.Allow(s.options.budget())
	for _, explain := range excuses {
		conflict, _ := explain()
		result.Conflict = append(result.Conflict, conflict...)
	}
	result.Conflict = sortedConstraints(result.Conflict)
	return result, nil
}
