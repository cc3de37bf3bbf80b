package solve

import (
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/search/config"
)

const (
	// AllModels as Options.Models asks for every model.
	AllModels = config.AllModels
	// MaxHorizon bounds every horizon.
	MaxHorizon = config.MaxHorizon
	// Unbounded as Range.Max leaves a range open.
	Unbounded = config.Unbounded
)

// Exactly returns the range of one horizon.
func Exactly(horizon int) *Range { return convert[*Range](config.Exactly(horizon)) }

// ParseRange reads "H", "A..B" or "A..".
func ParseRange(text string) (*Range, error) {
	horizons, err := config.ParseRange(text)
	return convert[*Range](horizons), err
}

// Engines lists the values of Options.Engine. The first is the default.
func Engines() []string { return engine.Names() }

// Methods lists the values of Options.Disable.
func Methods() []string { return config.Methods() }
