package diagnostic

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/delingo/delingo/cgo/clingo"
)

func TestEveryErrorIsWordedOnceWithItsPlace(t *testing.T) {
	for expected, err := range map[string]error{
		"a.lp:2:3: error: 7 is odd": Errorf(clingo.Position{File: "a.lp", Line: 2, Column: 3}, "%d is odd", 7),
		"delingo: error: nowhere":   Errorf(clingo.Position{}, "nowhere"),
		"delingo: error: bare":      errors.New("bare"),
		"a.lp:1:8: error: unsafe:\n  not &del(T){p(1,2)}\na.lp:1:9: note: X": errors.New(
			"a.lp:1:8-2:4: error: unsafe:\n  not &del(T,12){p(1,2)}\na.lp:1:9-10: note: X"),
	} {
		assert.Equal(t, expected, Describe(err))
	}
}
