package solve

import (
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/search/config"
)

// Options says what to search for. The zero value finds one model at the
// program's #const horizon or, if it has none, at the shortest horizon.
type Options = config.Options

// Range is the horizons from Min to Max. Horizon H has the time points 0 to H.
type Range = config.Range

const (
	// AllModels as Options.Models asks for every model.
	AllModels = config.AllModels
	// MaxHorizon bounds every horizon.
	MaxHorizon = config.MaxHorizon
	// Unbounded as Range.Max leaves a range open.
	Unbounded = config.Unbounded
)

// Exactly returns the range of one horizon.
func Exactly(horizon int) *Range { return config.Exactly(horizon) }

// ParseRange reads "H", "A..B" or "A..".
func ParseRange(text string) (*Range, error) { return config.ParseRange(text) }

// Engines lists the values of Options.Engine. The first is the default.
func Engines() []string { return engine.Names() }

// Methods lists the values of Options.Disable.
func Methods() []string { return config.Methods() }
