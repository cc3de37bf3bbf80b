package solve

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/program"
)

// MaxHorizon bounds every horizon. Traces this long take gigabytes with a few atoms a step.
const MaxHorizon = 1_000_000

// Unbounded as [Range.Max] leaves a range open.
const Unbounded = -1

// Range is the horizons from Min to Max. Horizon H has the time points 0 to H.
type Range struct{ Min, Max int }

// Exactly returns the range of one horizon.
func Exactly(horizon int) *Range { return &Range{horizon, horizon} }

// ParseRange reads "H", "A..B" or "A..".
func ParseRange(text string) (*Range, error) {
	low, high, isRange := strings.Cut(text, "..")
	if !isRange {
		high = low
	}
	first, firstErr := strconv.ParseUint(strings.TrimSpace(low), 10, 62)
	last, lastErr := strconv.ParseUint(strings.TrimSpace(high), 10, 62)
	r := &Range{int(first), int(last)}
	if isRange && high == "" {
		r.Max, lastErr = Unbounded, nil
	}
	if firstErr != nil || lastErr != nil {
		return nil, fmt.Errorf("%q is not a horizon: write H, A..B or A.. with numbers from 0", text)
	}
	return r, r.validate()
}

func (r Range) validate() error {
	switch {
	case r.Min < 0:
		return fmt.Errorf("the horizon cannot be negative, but is %d", r.Min)
	case r.Max != Unbounded && r.Max < r.Min:
		return fmt.Errorf("the range of horizons %d..%d is empty", r.Min, r.Max)
	case max(r.Min, r.Max) > MaxHorizon:
		return fmt.Errorf("the horizon cannot exceed %d, but is %d", MaxHorizon, max(r.Min, r.Max))
	}
	return nil
}

// plan is the horizons to try, and when to stop.
type plan struct {
	first, last int
	// open says that last is only our limit, so that reaching it proves nothing.
	open bool
	// fromConstant says that the horizon constant has been given, and is the horizon.
	fromConstant bool
	all          bool
	// These are incmode's imin and istop.
	minSteps int
	stopAt   Status
}

// constants looks up what #const and -c define.
type constants func(name string) (clingo.Symbol, bool)

func (c constants) integer(name string) (value int, defined bool, err error) {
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

func newPlan(options *Options, kind program.Kind, defined constants) (plan, error) {
	p := plan{all: options.AllHorizons, stopAt: Satisfiable}
	horizons, name := options.Horizon, options.horizonConstant()
	if _, given := options.Constants[name]; given || horizons == nil {
		horizon, ok, err := defined.integer(name)
		switch {
		case err != nil:
			return p, err
		case !ok:
			horizons = &Range{0, Unbounded}
		case horizons != nil && *horizons != *Exactly(horizon):
			return p, fmt.Errorf("the horizon is given twice: as an option, and as the constant %s=%d", name, horizon)
		default:
			horizons, p.fromConstant = Exactly(horizon), true
		}
	}
	p.first, p.last = horizons.Min, horizons.Max
	if p.open = p.last == Unbounded; p.open {
		p.last = MaxHorizon
	}
	if err := horizons.validate(); err != nil {
		return p, err
	}
	return p, p.applyIncmode(func(name string) (clingo.Symbol, bool) {
		// A program without steps may use these names for something else.
		if _, given := options.Constants[name]; given || kind != program.Fixed {
			return defined(name)
		}
		return 0, false
	})
}

func (p *plan) applyIncmode(defined constants) (err error) {
	if p.minSteps, _, err = defined.integer("imin"); err != nil {
		return err
	}
	maxSteps, limited, err := defined.integer("imax")
	if err != nil {
		return err
	}
	if limited && p.open && maxSteps <= MaxHorizon {
		p.last, p.open = maxSteps-1, false
	}
	if symbol, ok := defined("istop"); ok {
		stops := map[string]Status{"SAT": Satisfiable, "UNSAT": Unsatisfiable, "UNKNOWN": Unknown}
		if p.stopAt, ok = stops[strings.ToUpper(strings.Trim(symbol.String(), `"`))]; !ok {
			return fmt.Errorf(`istop must be "SAT", "UNSAT" or "UNKNOWN", but is %s`, symbol)
		}
	}
	return nil
}

// stops reports whether the search ends after a horizon with this status.
func (p *plan) stops(horizon int, status Status) bool {
	return horizon >= p.last || !p.all && horizon+1 >= p.minSteps && status == p.stopAt
}

// horizonConstants returns the constants that tell a program its horizon.
func (p *plan) horizonConstants(options *Options, horizon int) map[string]int {
	values := map[string]int{}
	if !p.fromConstant {
		values[options.horizonConstant()] = horizon
	}
	if options.Lambda {
		values["lambda"] = horizon + 1
	}
	return values
}

// horizonsAsked returns the horizons that the options give, if any.
func horizonsAsked(source *program.Program, options *Options) (*Range, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	if _, given := options.Constants[options.horizonConstant()]; !given {
		return options.Horizon, nil
	}
	p, err := planFor(source, options)
	return Exactly(p.first), err
}

// planFor evaluates a program's constants in a control of their own.
func planFor(source *program.Program, options *Options) (plan, error) {
	control, err := clingo.NewControl(options.clingoArguments(nil), nil)
	if err != nil {
		return plan{}, err
	}
	defer control.Close()
	if err := source.AddConstantsTo(control); err != nil {
		return plan{}, err
	}
	return newPlan(options, source.Kind, control.Constant)
}
