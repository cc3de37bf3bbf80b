package cli_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestWhyIsSuggestedOnlyIfThereIsKnownToBeNoModel(t *testing.T) {
	const failing = ":- horizon * horizon >= 0."
	_, _, messages := delingo(failing, "solve", "--horizon=0..2")
	assert.Contains(t, messages, "delingo why")
	code, _, messages := delingo(failing, "solve", "--time-limit=1")
	assert.Equal(t, 1, code)
	assert.NotContains(t, messages, "tells why there is no model")
}

func TestAnOptimumIsSaidToBeThatOfOneHorizon(t *testing.T) {
	const cheapestAtThree = ":- horizon < 1. { a }. :~ a. [1] :~ . [|horizon - 3| + 5,x]"
	_, _, messages := delingo(cheapestAtThree, "solve")
	assert.Contains(t, messages, "that of horizon 1 alone, and a longer plan may cost less")
	_, _, messages = delingo(cheapestAtThree, "solve", "--horizon=0..4", "--all-horizons")
	assert.Contains(t, messages, "that of horizon 4 alone; the best of all horizons tried is 5, at horizon 3")
	_, _, messages = delingo(cheapestAtThree+" :~ horizon > 3. [1@2]", "solve", "--horizon=0..4", "--all-horizons")
	assert.Contains(t, messages, "prints the best of each horizon")
	_, _, messages = delingo(cheapestAtThree, "solve", "--horizon=2")
	assert.Empty(t, messages)
}
