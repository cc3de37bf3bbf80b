package cli_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/cli"
)

// delingo runs a command with some standard input.
func delingo(input string, arguments ...string) (code int, out, messages string) {
	var stdout, stderr strings.Builder
	code = cli.Run(context.Background(), nil, arguments, cli.Streams{In: strings.NewReader(input), Out: &stdout, Err: &stderr})
	return code, stdout.String(), stderr.String()
}

func save(t *testing.T, directory, name, text string) string {
	path := filepath.Join(directory, name)
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}
