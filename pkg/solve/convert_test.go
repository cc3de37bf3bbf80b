package solve

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyTypesThatAreAlikeAreConverted(t *testing.T) {
	type (
		span    struct{ Min, Max int }
		swapped struct{ Max, Min int }
		longer  struct{ Min, Max, Step int }
		other   struct {
			Min int
			Max *int
		}
	)
	width := convert[func([]*span) int](func(ranges []*Range) int { return ranges[0].Max - ranges[0].Min })
	assert.Equal(t, 5, width([]*span{{2, 7}}))
	assert.Panics(t, func() { convert[swapped](Range{}) })
	assert.Panics(t, func() { convert[[]longer]([]Range{}) })
	assert.Panics(t, func() { convert[func(*other)](func(*Range) {}) })
	assert.Panics(t, func() { convert[func() (span, error)](func() Range { return Range{} }) })
}
