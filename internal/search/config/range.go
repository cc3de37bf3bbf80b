package config

import (
	"fmt"
	"strconv"
	"strings"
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
	return r, CheckRange(*r)
}

// CheckRange refuses a range that is empty or out of bounds.
func CheckRange(r Range) error {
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
