package sweep_test

import (
	"fmt"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each run logs its horizon. The third waits for as long as a file "hold" has text.
const loggingSpec = `
	time_limit = 60
	engines = ["logger"]
	engine.logger.command = ["sh", "-c", "echo $$ > pid; printf {horizon} >> log; while [ {horizon} = 3 -a -s hold ]; do sleep 0.02; done; exit 10"]
	[[problem]]
	encoding = ["choices.lp"]
	horizons = [1, 2, 3, 4, 5]
`

func (f folder) recordedHorizons() (horizons string) {
	for _, record := range f.results().Records {
		horizons += record.Horizon
	}
	return horizons
}

// startHeld returns once the third run has begun.
func (f folder) startHeld(flags ...string) process {
	f.write("hold", "yes")
	p := f.start(nil, append([]string{"sweep", "spec.toml"}, flags...)...)
	f.await(func() bool { return strings.Contains(f.read("log"), "3") })
	return p
}

// A limit on the file's size stops the third record's write half-way.
func TestResumeAfterABrokenWrite(t *testing.T) {
	for name, death := range map[string]string{"killed": "DIE_WHEN_DISK_IS_FULL=1", "full disk": "DIE_WHEN_DISK_IS_FULL="} {
		t.Run(name, func(t *testing.T) {
			f := newFolder(t, loggingSpec)
			f.sweep(0, "-o", "trial.jsonl")
			lines := strings.SplitAfter(f.read("trial.jsonl"), "\n")
			size := len(strings.Join(lines[:3], "")) + len(lines[3])/2
			f.write("log", "")

			code, output := f.start([]string{death, fmt.Sprint("DISK_SIZE=", size)}, "sweep", "spec.toml").wait()
			if name == "killed" {
				assert.Equal(t, -1, code)
			} else {
				assert.Equal(t, 65, code)
				assert.True(t, strings.HasSuffix(output, "\nspec.jsonl: error: cannot write the results: file too large\n"), output)
			}
			torn := f.read("spec.jsonl")
			require.Len(t, torn, size)
			assert.Equal(t, "12", f.recordedHorizons())

			assert.Contains(t, f.sweep(0), "resuming after 2 of 5 runs")
			assert.Equal(t, "12345", f.recordedHorizons())
			assert.Equal(t, "123345", f.read("log"))
			assert.True(t, strings.HasPrefix(f.read("spec.jsonl"), torn[:strings.LastIndexByte(torn, '\n')]))
			f.sweep(0)
			assert.Equal(t, "123345", f.read("log"))
		})
	}
}

func TestResumeAfterASignal(t *testing.T) {
	for signal, exitCode := range map[os.Signal]int{os.Interrupt: 1, os.Kill: -1} {
		t.Run(signal.String(), func(t *testing.T) {
			f := newFolder(t, loggingSpec)
			p := f.startHeld()
			assert.Contains(t, f.sweep(65, "--fresh"), "another sweep is writing")
			require.NoError(t, p.Process.Signal(signal))
			code, _ := p.wait()
			assert.Equal(t, exitCode, code)
			if runtime.GOOS == "linux" {
				f.awaitEnd("pid")
			}
			assert.Contains(t, f.delingo(0, "report", "spec.jsonl"), "incomplete")
			f.write("hold", "")
			f.sweep(0)
			assert.Equal(t, "12345", f.recordedHorizons())
			assert.Equal(t, "123345", f.read("log"))
		})
	}
}

func TestRunIsRepeatedAfterASuspension(t *testing.T) {
	f := newFolder(t, loggingSpec)
	p := f.startHeld()
	require.NoError(t, p.Process.Signal(syscall.SIGSTOP))
	require.NoError(t, p.Process.Signal(syscall.SIGCONT))
	// The sweep has seen the signal by the time that it has refused a rival.
	f.sweep(65)
	f.write("hold", "")
	code, output := p.wait()
	assert.Zero(t, code, output)
	assert.Equal(t, "123345", f.read("log"))
}

func TestChangesAreNotResumed(t *testing.T) {
	f := newFolder(t, loggingSpec)
	f.write("choices.lp", `#include "third-step.lp".`)
	f.sweep(0)
	recorded := f.read("spec.jsonl")

	f.write("spec.toml", "# A comment changes nothing.\n"+loggingSpec)
	f.sweep(0)
	f.write("spec.toml", strings.Replace(loggingSpec, "exit 10", "exit 20", 1))
	assert.Contains(t, f.sweep(65), "the spec has changed")
	f.write("spec.toml", loggingSpec)
	f.write("third-step.lp", "other.")
	assert.Contains(t, f.sweep(65), "third-step.lp has changed")
	assert.Equal(t, recorded, f.read("spec.jsonl"))

	f.sweep(0, "--fresh")
	assert.Equal(t, recorded, f.read("spec.jsonl.old"))
	assert.Equal(t, "1234512345", f.read("log"))

	assert.Contains(t, f.sweep(65, "--fresh", "-o", "third-step.lp"), "not a file of results")
	assert.Equal(t, "other.", f.read("third-step.lp"))
}

func TestChangeDuringASweepStopsIt(t *testing.T) {
	f := newFolder(t, loggingSpec)
	p := f.startHeld()
	f.write("choices.lp", "other.")
	f.write("hold", "")
	code, output := p.wait()
	assert.Equal(t, 65, code)
	assert.Contains(t, output, "choices.lp changed during the sweep")
	assert.Equal(t, "12", f.recordedHorizons())

	f.write("choices.lp", choices)
	assert.Contains(t, f.sweep(0, "-j2"), "differs from that of the earlier runs")
}
