package host

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
)

// A Search goes through the horizons in controls of its own, and returns the one at which it ends.
type Search func(context.Context, *program.Program, config.Options) (horizon int, err error)

func (t *Theory) maySearchApart(source *program.Program) bool {
	return t.emptyControl && source != nil && source.Kind == program.Fixed
}

// commandLineConstants must be asked before the control has the source, whose constants may need the horizon.
func (t *Theory) commandLineConstants(control *clingo.Control, source *program.Program) map[string]string {
	if !t.maySearchApart(source) {
		return nil
	}
	given := map[string]string{}
	for _, name := range append(source.Names(), "imin", "imax", "istop") {
		if value, defined := control.Constant(name); defined && name != t.settings.HorizonName() {
			given[name] = value.String()
		}
	}
	return given
}

// searchApart narrows the settings to one horizon, for a program that must be grounded afresh at each.
// That is right only if the control has nothing but the source and the given constants.
func (t *Theory) searchApart(control *clingo.Control, source *program.Program, settings *config.Settings, given map[string]string) error {
	if !t.maySearchApart(source) {
		return nil
	}
	schedule, err := settings.Schedule(source, program.Fixed, control.Constant)
	if err != nil || schedule.Single() {
		return err
	}
	options := settings.Options
	options.Constants, options.ClingoOptions, options.OnWarning = given, []string{"--opt-mode=ignore"}, t.Warn
	horizon, err := t.Search(context.Background(), source, options)
	settings.Horizon = config.Exactly(max(horizon, schedule.First))
	return err
}
