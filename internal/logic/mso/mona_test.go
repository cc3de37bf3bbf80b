package mso

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/logic/mso/monatest"
)

// To the caller, a busy machine looks the same: MONA has ended, and its output is still open.
func TestOutputThatStaysOpenAfterMonaEndsIsNoFailure(t *testing.T) {
	script := filepath.Join(t.TempDir(), "wrapped-mona")
	require.NoError(t, os.WriteFile(script, []byte("#!/bin/sh\nsleep 2 &\nexec '"+monatest.Need(t)+"' \"$@\"\n"), 0o700))
	mona, err := Find(script, time.Minute)
	require.NoError(t, err)
	output, err := mona.run(t.Context(), "m2l-str; var2 P0; 0 in P0;")
	require.NoError(t, err)
	_, err = read(output, 1, roomy)
	require.NoError(t, err)
}
