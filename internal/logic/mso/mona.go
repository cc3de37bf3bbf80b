package mso

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"time"

	"github.com/delingo/delingo/internal/logic/automaton"
)

// The ways in which MONA gives no automaton.
var (
	errMissing  = errors.New("cannot find MONA")
	errTooLarge = errors.New("MONA reached its size limit")
	errTimeout  = errors.New("MONA timed out")
	errKilled   = errors.New("MONA was killed")
)

// Mona is an installed MONA.
type Mona struct {
	path    string
	timeout time.Duration
}

// Find looks for a program, which is "mona" on the PATH if the name is empty.
// Each run of it may take until the timeout.
func Find(name string, timeout time.Duration) (*Mona, error) {
	name = cmp.Or(name, "mona")
	path, err := exec.LookPath(name)
	if err == nil {
		path, err = filepath.Abs(path)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: there is no program %q; install it (on Debian: apt-get install mona) or give its path with --mona",
			errMissing, name)
	}
	return &Mona{path, timeout}, nil
}

// Automaton returns the minimal DFA of a [Source] whose atoms are some slots.
func (m *Mona) Automaton(ctx context.Context, source string, slots int, budget automaton.Budget) (*automaton.Deterministic, error) {
	output, err := m.run(ctx, source)
	if err != nil {
		return nil, err
	}
	d, err := read(output, slots, budget)
	if err != nil {
		return nil, err
	}
	return d.Minimize(ctx)
}

var sizeLimit = regexp.MustCompile(`BDD too large[^\n]*|out of memory|memory exhausted|bad_alloc`)

func (m *Mona) run(ctx context.Context, source string) (_ string, err error) {
	// MONA aborts at its size limit, so a core file may land beside the source.
	directory, err := os.MkdirTemp("", "delingo-mona-")
	if err != nil {
		return "", err
	}
	defer func() { err = cmp.Or(err, os.RemoveAll(directory)) }()
	const file = "formula.mona"
	if err := os.WriteFile(filepath.Join(directory, file), []byte(source), 0o600); err != nil {
		return "", err
	}
	limited, cancel := context.WithTimeout(ctx, m.timeout)
	defer cancel()
	// -u turns "don't care" states into rejecting ones, and -xw prints the automaton and nothing else.
	command := exec.CommandContext(limited, m.path, "-u", "-xw", file)
	command.Dir = directory
	output, complaints, err := capture(command)
	if err == nil {
		return output, nil
	}

	said := output + complaints
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case limited.Err() != nil:
		return "", fmt.Errorf("%w after %v; raise --mona-timeout or use another engine", errTimeout, m.timeout)
	case sizeLimit.MatchString(said):
		return "", fmt.Errorf("%w (%s); use another engine", errTooLarge, sizeLimit.FindString(said))
	case command.ProcessState == nil:
		return "", fmt.Errorf("cannot start MONA: %w", err)
	}
	if status, ok := command.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return "", fmt.Errorf("%w by signal %d (%v); it may have run out of memory", errKilled, int(status.Signal()), status.Signal())
	}
	firstLine, _, _ := strings.Cut(strings.TrimSpace(said), "\n")
	return "", fmt.Errorf("MONA failed (%w): %.200q", err, firstLine)
}

// capture runs a command, and returns what it has written. That goes to files in its directory and not to pipes,
// which a wrapper script's child may hold open: a limit on the wait for those would also cut off a busy machine's output.
func capture(command *exec.Cmd) (output, complaints string, err error) {
	stdout, err := os.Create(filepath.Join(command.Dir, "stdout"))
	if err != nil {
		return "", "", err
	}
	stderr, err := os.Create(filepath.Join(command.Dir, "stderr"))
	if err != nil {
		return "", "", cmp.Or(err, stdout.Close())
	}
	command.Stdout, command.Stderr = stdout, stderr
	err = cmp.Or(command.Run(), stdout.Close(), stderr.Close())
	written, outputErr := os.ReadFile(stdout.Name())
	complained, complaintsErr := os.ReadFile(stderr.Name())
	return string(written), string(complained), cmp.Or(err, outputErr, complaintsErr)
}
