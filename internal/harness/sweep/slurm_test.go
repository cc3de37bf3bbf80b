package sweep_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func needSlurm(t *testing.T) {
	if os.Getenv("DELINGO_TEST_SLURM") == "" {
		t.Skip("needs the private Slurm of make test-slurm")
	}
}

func TestSlurmCollectsEveryRun(t *testing.T) {
	needSlurm(t)
	f := newFolder(t, `
		time_limit = 60
		memory_limit = "500 MB"
		engines = ["propagator", "crash"]
		engine.crash.command = ["false"]
		slurm = { max_tasks = 3, options = ["--partition=local", "--comment=two words"] }
		[[problem]]
		encoding = ["choices.lp"]
		constraints = ["third-step.lp"]
		horizons = [0, 1, 2, 3]`)
	assert.Contains(t, f.sweep(0, "--slurm", "--jobs=2"), "8 of 8 runs are in spec.jsonl: 2 sat, 2 unsat, 4 error")
	assert.NoDirExists(t, filepath.Join(f.path, "spec.jsonl.slurm"))
	assert.NotContains(t, f.sweep(0, "--slurm"), "submitted")
}

func TestSlurmTakesNoFolderForAPattern(t *testing.T) {
	needSlurm(t)
	f := newFolder(t, "time_limit = 60\nengines = ['propagator']\n[[problem]]\nencoding = ['choices.lp']\nhorizons = [1, 2]")
	for _, folder := range []string{"50%j", "100%", "%20a%%", `a\b%j`} {
		assert.Contains(t, f.sweep(0, "--slurm", "--output="+folder+"/r.jsonl"), "2 of 2 runs")
	}
}

func TestSlurmJobOutlivesTheSweep(t *testing.T) {
	needSlurm(t)
	f := newFolder(t, loggingSpec+"[slurm]\nmax_tasks = 1")
	p := f.startHeld("--slurm")
	require.NoError(t, p.Process.Kill())
	p.wait()
	assert.Contains(t, f.sweep(65), "a Slurm job is still working")
	f.write("hold", "")
	assert.NotContains(t, f.sweep(0, "--slurm"), "submitted")
	assert.Equal(t, "12345", f.recordedHorizons())
	assert.Equal(t, "12345", f.read("log"))
}

func TestSlurmJobIsCancelled(t *testing.T) {
	needSlurm(t)
	f := newFolder(t, loggingSpec+"[slurm]\nmax_tasks = 1")
	p := f.startHeld("--slurm")
	scancel := strings.Fields(regexp.MustCompile(`scancel .*`).FindString(f.sweep(65)))
	require.NoError(t, exec.Command(scancel[0], scancel[1:]...).Run())
	code, output := p.wait()
	assert.Equal(t, 65, code)
	assert.Contains(t, output, "ended without 3 of its runs")
	f.write("hold", "")
	assert.Contains(t, f.sweep(0, "--slurm"), "submitted 3 runs")
	assert.Equal(t, "12345", f.recordedHorizons())
}

func TestSlurmRefusesTheJob(t *testing.T) {
	needSlurm(t)
	f := newFolder(t, loggingSpec+"[slurm]\noptions = ['--partition=absent']")
	assert.Contains(t, f.sweep(65, "--slurm"), "invalid partition")
	f.sweep(0)
	assert.Equal(t, "12345", f.recordedHorizons())
}

func TestSubmittingNeedsSbatch(t *testing.T) {
	f := newFolder(t, strings.Replace(loggingSpec, `"sh"`, `"/bin/sh"`, 1))
	code, output := f.start([]string{"PATH=" + f.path}, "sweep", "spec.toml", "--slurm").wait()
	assert.Equal(t, 65, code)
	assert.Contains(t, output, "cannot find sbatch")
}

// Several clusters need Slurm's database, so scripts stand in for its commands.
func TestAJobOnAnotherClusterIsFollowed(t *testing.T) {
	f := newFolder(t, loggingSpec+"[slurm]\noptions = ['--clusters=far']")
	for name, script := range map[string]string{
		"sbatch": `echo '7;far'`,
		"squeue": `case "$*" in *--clusters=far*) echo 'CLUSTER: far'; cat state;; esac`,
	} {
		require.NoError(t, os.WriteFile(filepath.Join(f.path, name), []byte("#!/bin/sh\n"+script), 0o777))
	}
	sweep := func(flags ...string) string {
		path := "PATH=" + f.path + ":" + os.Getenv("PATH")
		_, output := f.start([]string{path}, append([]string{"sweep", "spec.toml"}, flags...)...).wait()
		return output
	}
	// Without its state file squeue fails, which ends the wait and leaves the job.
	assert.Contains(t, sweep("--slurm"), "the Slurm job goes on")
	f.write("state", "PENDING\n")
	assert.Regexp(t, `still working.* scancel --name=\S+ --clusters=far\n`, sweep())
	f.write("state", "CANCELLED\n")
	assert.Contains(t, sweep("--slurm"), "job 7 ended without 5 of its runs")
}
