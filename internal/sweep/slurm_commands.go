package sweep

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/google/renameio/v2"
)

// A task gets this much on top of its runs' limits, so that ours are reached before Slurm's.
const (
	spareMinutes   = 2
	spareMebibytes = 512
)

// slurm runs one of Slurm's commands and returns its output.
func slurm(ctx context.Context, directory, program string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	var stderr bytes.Buffer
	command.Dir, command.Stderr = directory, &stderr
	// A user's defaults for squeue could filter the job out.
	command.Env = slices.DeleteFunc(command.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "SQUEUE_") })
	output, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return "", ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("cannot find %s: run this on a machine from which Slurm takes jobs", program)
	case err != nil:
		return "", fmt.Errorf("%s failed: %s", program, cmp.Or(strings.Join(strings.Fields(stderr.String()), " "), err.Error()))
	}
	return strings.TrimSpace(string(output)), nil
}

var finalStates = []string{
	"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT",
}

// queued reports whether a task may still write. squeue's default would overlook, say, a held one.
func (j *slurmJob) queued(ctx context.Context) (bool, error) {
	states, err := slurm(ctx, "", "squeue", "--noheader", "--all", "--states=all", "--format=%T", "--name="+j.Name)
	return slices.ContainsFunc(strings.Fields(states), func(state string) bool { return !slices.Contains(finalStates, state) }), err
}

func (s *session) submit(ctx context.Context, job *slurmJob) (id string, err error) {
	if _, err := slurm(ctx, "", "sbatch", "--version"); err != nil {
		return "", err
	}
	output, err := filepath.Abs(s.Output)
	if err != nil {
		return "", err
	}
	description, err := json.Marshal(job)
	if err != nil {
		return "", err
	}
	// sbatch reads directives only before the first command, so no path can add one.
	script := "#!/bin/sh\nexec " + shellLine(slices.Concat(s.self, []string{"sweep", s.specFile, "--output=" + output})) +
		" --" + TaskFlag + `="$SLURM_ARRAY_TASK_ID"` + "\n"
	folder := s.jobFile("")
	if err := cmp.Or(os.MkdirAll(folder, 0o777), os.WriteFile(s.jobFile("job.sh"), []byte(script), 0o666),
		renameio.WriteFile(s.jobFile("job.json"), description, 0o666, renameio.WithTempDir(folder))); err != nil {
		return "", s.store.unwritable(err)
	}
	id, err = slurm(ctx, folder, "sbatch", s.sbatchArguments(job)...)
	id, _, _ = strings.Cut(id, ";")
	return id, err
}

// sbatchArguments has the spec's options after our defaults, which they may override.
func (s *session) sbatchArguments(job *slurmJob) []string {
	array := fmt.Sprintf("--array=0-%d", job.Tasks-1)
	if s.Jobs > 0 {
		array += "%" + strconv.Itoa(s.Jobs)
	}
	seconds := float64(len(job.share(0, len(s.runs)))) * (s.TimeLimit + 2*gracePeriod.Seconds())
	defaults := []string{"--ntasks=1", "--output=%a.log", fmt.Sprintf("--time=%.0f", math.Ceil(seconds/60)+spareMinutes)}
	// Slurm's three ways to ask for memory exclude each other.
	asksForMemory := slices.ContainsFunc(s.slurm.Options, func(option string) bool { return strings.HasPrefix(option, "--mem-per-") })
	if s.MemoryLimit > 0 && !asksForMemory {
		defaults = append(defaults, fmt.Sprintf("--mem=%dM", s.MemoryLimit>>20+spareMebibytes))
	}
	return slices.Concat(defaults, s.slurm.Options, []string{"--parsable", "--job-name=" + job.Name, array, "job.sh"})
}
