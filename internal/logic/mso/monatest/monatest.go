package monatest

import (
	"os"
	"os/exec"
	"testing"
)

// Need returns MONA's path. Without MONA it skips the test, but fails it in CI.
func Need(t testing.TB) string {
	t.Helper()
	path, err := exec.LookPath("mona")
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal("MONA is not installed, and CI must not skip its tests")
	}
	if err != nil {
		t.Skip("MONA is not installed (on Debian: apt-get install mona)")
	}
	return path
}
