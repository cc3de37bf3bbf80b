package config

import (
	"fmt"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/result"
)

// Schedule is the horizons to try, and when to stop.
type Schedule struct {
	First, Last int
	// Open says that Last is only our limit, so that reaching it proves nothing.
	Open bool
	// FromConstant says that the horizon constant has been given, and is the horizon.
	FromConstant bool
	all          bool
	source       *program.Program
	// These are incmode's imin and istop.
	minSteps int
	stopAt   result.Status
}

// Constants looks up what #const and -c define.
type Constants func(name string) (clingo.Symbol, bool)

// Integer returns the value of a constant that must be a number.
func (c Constants) Integer(name string) (value int, defined bool, err error) {
	symbol, defined := c(name)
	if !defined {
		return 0, false, nil
	}
	value, isNumber := symbol.Number()
	if !isNumber {
		return 0, false, fmt.Errorf("the constant %s must be an integer", name)
	}
	return value, true, nil
}

// TellsHorizon reports that the horizon constant stands for the horizon, and is
// not an ordinary one of the program's. The source is nil if clingo has parsed the program.
func (o *Settings) TellsHorizon(source *program.Program) bool {
	const usual = "horizon"
	return source == nil || o.HorizonName() != usual || !source.OwnsConstant(usual)
}

// Schedule works the horizons out from the options and the constants. The source may be nil.
func (o *Settings) Schedule(source *program.Program, kind program.Kind, defined Constants) (Schedule, error) {
	s := Schedule{all: o.AllHorizons, source: source, stopAt: result.Satisfiable}
	horizons, name := o.Horizon, o.HorizonName()
	if _, given := o.Constants[name]; (given || horizons == nil) && o.TellsHorizon(source) {
		horizon, ok, err := defined.Integer(name)
		switch {
		case err != nil:
			return s, err
		case !ok:
		case horizons != nil && *horizons != *Exactly(horizon):
			return s, fmt.Errorf("the horizon is given twice: as an option, and as the constant %s=%d", name, horizon)
		default:
			horizons, s.FromConstant = Exactly(horizon), true
		}
	}
	if horizons == nil {
		horizons = &Range{0, Unbounded}
	}
	s.First, s.Last = horizons.Min, horizons.Max
	if s.Open = s.Last == Unbounded; s.Open {
		s.Last = MaxHorizon
	}
	if err := CheckRange(*horizons); err != nil {
		return s, err
	}
	return s, s.applyIncmode(func(name string) (clingo.Symbol, bool) {
		if symbol, ok := defined(ForSearchOnly(name)); ok {
			return symbol, true
		}
		// Only incmode reserves these names. Another program may use them for something else.
		symbol, ok := defined(name)
		if _, given := o.Constants[name]; kind == program.Fixed {
			return symbol, ok && given
		}
		return symbol, ok && (kind == program.Incmode || !source.MayUse(name))
	})
}

// ForSearchOnly returns the constant that sets imin, imax or istop for the search, and leaves the program's own alone.
func ForSearchOnly(name string) string { return "__delingo_" + name }

func (s *Schedule) applyIncmode(defined Constants) (err error) {
	if s.minSteps, _, err = defined.Integer("imin"); err != nil {
		return err
	}
	maxSteps, limited, err := defined.Integer("imax")
	if err != nil {
		return err
	}
	if limited && s.Open && maxSteps <= MaxHorizon {
		s.Last, s.Open = maxSteps-1, false
	}
	if symbol, ok := defined("istop"); ok {
		stops := map[string]result.Status{"SAT": result.Satisfiable, "UNSAT": result.Unsatisfiable, "UNKNOWN": result.Unknown}
		if s.stopAt, ok = stops[strings.ToUpper(strings.Trim(symbol.String(), `"`))]; !ok {
			return fmt.Errorf(`istop must be "SAT", "UNSAT" or "UNKNOWN", but is %s`, symbol)
		}
	}
	return nil
}

// Stops reports whether the search ends after a horizon with this status.
func (s *Schedule) Stops(horizon int, status result.Status) bool {
	return horizon >= s.Last || !s.all && horizon+1 >= s.minSteps && status == s.stopAt
}

// UntilModel returns the schedule without imin, istop and AllHorizons, so that it ends at the first model.
func (s Schedule) UntilModel() Schedule {
	s.all, s.minSteps, s.stopAt = false, 0, result.Satisfiable
	return s
}

// EndsAtFirstModel reports that the search is for the shortest horizon that has a model, and no more.
func (s *Schedule) EndsAtFirstModel() bool {
	return !s.all && s.minSteps <= 1 && s.stopAt == result.Satisfiable
}

// Single reports that there is exactly one horizon.
func (s *Schedule) Single() bool { return s.First == s.Last }

// WaitsForModel reports that horizons without a model never end the search.
func (s *Schedule) WaitsForModel() bool { return s.all || s.stopAt != result.Unsatisfiable }

// HorizonConstants returns the constants that tell a program its horizon.
func (o *Settings) HorizonConstants(source *program.Program, horizon int) map[string]int {
	values := map[string]int{}
	if o.TellsHorizon(source) {
		values[o.HorizonName()] = horizon
	}
	if o.Lambda {
		values["lambda"] = horizon + 1
	}
	return values
}

// HorizonsAsked returns the horizons that the options give, if any.
func (o *Settings) HorizonsAsked(source *program.Program) (*Range, error) {
	if _, given := o.Constants[o.HorizonName()]; !given || !o.TellsHorizon(source) {
		return o.Horizon, nil
	}
	s, err := o.ScheduleFor(source)
	return Exactly(s.First), err
}

// ScheduleFor evaluates a program's constants in a control of their own.
func (o *Settings) ScheduleFor(source *program.Program) (Schedule, error) {
	control, err := clingo.NewControl(o.ClingoArguments(nil), nil)
	if err != nil {
		return Schedule{}, err
	}
	defer control.Close()
	if err := source.AddConstantsTo(control); err != nil {
		return Schedule{}, err
	}
	return o.Schedule(source, source.Kind, control.Constant)
}

// Constants returns the constants to set at a horizon. One that the schedule came from is set already.
func (s *Schedule) Constants(settings *Settings, horizon int) map[string]int {
	values := settings.HorizonConstants(s.source, horizon)
	if s.FromConstant {
		delete(values, settings.HorizonName())
	}
	return values
}
