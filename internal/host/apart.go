package host

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/config"
	"github.com/delingo/delingo/internal/program"
)

// A Search goes through the horizons in controls of its own, and returns the one at which it ends.
type Search func(context.Context, *program.Program, config.Options) (horizon int, err error)

// searchApart narrows the settings to one horizon, for a program that must be grounded afresh at each.
// That is right only if the control has nothing but the source, and constants from its command line.
func (t *Theory) searchApart(control *clingo.Control, source *program.Program, settings *config.Settings) error {
	if !t.emptyControl || source == nil || source.Kind != program.Fixed {
		return nil
	}
	schedule, err := settings.Schedule(source, program.Fixed, control.Constant)
	if err != nil || schedule.Single() {
		return err
	}
	options := settings.Options
	options.Constants, options.ClingoOptions, options.OnWarning = map[string]string{}, []string{"--opt-mode=ignore"}, t.Warn
	for _, name := range append(source.Names(), "imin", "imax", "istop") {
		if value, defined := control.Constant(name); defined && name != settings.HorizonName() {
			options.Constants[name] = value.String()
		}
	}
	horizon, err := t.Search(context.Background(), source, options)
	settings.Horizon = config.Exactly(max(horizon, schedule.First))
	return err
}
