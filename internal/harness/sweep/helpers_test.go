package sweep_test

import (
	"bytes"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/delingo/delingo/internal/cli"
	"github.com/delingo/delingo/internal/harness/sweep"
)

// The test program is delingo whenever it is given a command.
func TestMain(m *testing.M) {
	if len(os.Args) < 2 || strings.HasPrefix(os.Args[1], "-") {
		// The race detector would otherwise sleep for a second as each run exits.
		if os.Setenv("GORACE", "atexit_sleep_ms=0") != nil {
			os.Exit(2)
		}
		os.Exit(m.Run())
	}
	if size, err := strconv.ParseUint(os.Getenv("DISK_SIZE"), 10, 64); err == nil {
		if syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: size, Max: size}) != nil {
			os.Exit(2)
		}
	}
	if os.Getenv("DIE_WHEN_DISK_IS_FULL") != "" {
		full := make(chan os.Signal, 1)
		signal.Notify(full, syscall.SIGXFSZ)
		go cli.Main(os.Args[:1], os.Args[1:])
		<-full
		_ = syscall.Kill(os.Getpid(), syscall.SIGKILL)
	}
	os.Exit(cli.Main(os.Args[:1], os.Args[1:]))
}

const (
	choices    = "{ a(0..horizon) }."
	thirdStep  = ":- not &del{ &t ;; &t .>? a }."
	pigeonhole = "1 { in(P,1..14) } 1 :- P = 1..15. :- H = 1..14, 2 { in(P,H) }."
)

// folder has a spec and its files. Its name needs quoting everywhere.
type folder struct {
	*testing.T
	path string
}

func newFolder(t *testing.T, spec string) folder {
	t.Parallel()
	f := folder{t, filepath.Join(t.TempDir(), `it's $HOME; "a" [b]`)}
	require.NoError(t, os.Mkdir(f.path, 0o777))
	f.write("spec.toml", strings.ReplaceAll(spec, "REPOSITORY", inRepository(t)))
	f.write("choices.lp", choices)
	f.write("third-step.lp", thirdStep)
	return f
}

func inRepository(t *testing.T, parts ...string) string {
	path, err := filepath.Abs(filepath.Join("..", "..", "..", filepath.Join(parts...)))
	require.NoError(t, err)
	return path
}

func (f folder) write(name, text string) {
	require.NoError(f, os.WriteFile(filepath.Join(f.path, name), []byte(text), 0o666))
}

// read returns "" for a missing file.
func (f folder) read(name string) string {
	data, _ := os.ReadFile(filepath.Join(f.path, name))
	return string(data)
}

type process struct {
	*exec.Cmd
	output *bytes.Buffer
}

func (f folder) start(environment []string, arguments ...string) process {
	self, err := os.Executable()
	require.NoError(f, err)
	p := process{exec.CommandContext(f.Context(), self, arguments...), &bytes.Buffer{}}
	p.Dir, p.Env, p.Stdout, p.Stderr = f.path, append(os.Environ(), environment...), p.output, p.output
	require.NoError(f, p.Start())
	return p
}

func (p process) wait() (exitCode int, output string) {
	_ = p.Wait()
	return p.ProcessState.ExitCode(), p.output.String()
}

// delingo expects an exit code, and returns both streams.
func (f folder) delingo(exitCode int, arguments ...string) string {
	f.Helper()
	code, output := f.start(nil, arguments...).wait()
	require.Equal(f, exitCode, code, output)
	return output
}

func (f folder) sweep(exitCode int, flags ...string) string {
	f.Helper()
	return f.delingo(exitCode, append([]string{"sweep", "spec.toml"}, flags...)...)
}

func (f folder) results() *sweep.Results {
	results, err := sweep.ReadResults(filepath.Join(f.path, "spec.jsonl"))
	require.NoError(f, err)
	return results
}

func (f folder) byEngine() map[string]sweep.Record {
	records := map[string]sweep.Record{}
	for _, record := range f.results().Records {
		records[record.Engine] = record
	}
	return records
}

func (f folder) await(condition func() bool) {
	f.Helper()
	require.Eventually(f, condition, time.Minute, 5*time.Millisecond)
}

// awaitEnd waits until the process whose id is in a file has ended.
func (f folder) awaitEnd(file string) {
	id := strings.TrimSpace(f.read(file))
	require.NotEmpty(f, id)
	f.await(func() bool {
		state, _ := exec.Command("ps", "-o", "stat=", "-p", id).Output()
		return len(state) == 0 || bytes.Contains(state, []byte("Z"))
	})
}
