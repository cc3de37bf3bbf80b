package interrupt

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWorkThatIsLeftBehindDeliversNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release, ended := make(chan struct{}), make(chan struct{})
	var warnings []string
	found, err := Call(ctx, func(message string) { warnings = append(warnings, message) }, func(warn func(string)) (int, error) {
		defer close(ended)
		warn("early")
		warn("early")
		cancel()
		<-release
		warn("late")
		return 7, nil
	})
	close(release)
	<-ended
	require.ErrorIs(t, err, context.Canceled)
	assert.Zero(t, found)
	assert.Equal(t, []string{"early"}, warnings)
}

func TestWorkEndsInItsResultOrAnError(t *testing.T) {
	found, err := Call(t.Context(), nil, func(warn func(string)) (int, error) { warn("unheard"); return 7, nil })
	require.NoError(t, err)
	assert.Equal(t, 7, found)
	_, err = Call(t.Context(), nil, func(func(string)) (int, error) { panic("broken") })
	assert.ErrorContains(t, err, "broken")
}
