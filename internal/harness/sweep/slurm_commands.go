package sweep

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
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

// selection has the options by which squeue and scancel find the job.
func (j *slurmJob) selection() []string {
	if j.Cluster == "" {
		return []string{"--name=" + j.Name}
	}
	return []string{"--name=" + j.Name, "--clusters=" + j.Cluster}
}

func (j *slurmJob) cancelCommand() string { return "scancel " + shellLine(j.selection()) }

// queued reports whether a task may still write. squeue's default would overlook, say, a held one.
func (j *slurmJob) queued(ctx context.Context) (bool, error) {
	states, err := slurm(ctx, "", "squeue", append(j.selection(), "--noheader", "--all", "--states=all", "--format=%T")...)
	for line := range strings.Lines(states) {
		// With --clusters, a cluster's name may head its jobs in spite of --noheader.
		if state := strings.TrimSpace(line); state != "" && !strings.HasPrefix(state, "CLUSTER:") && !slices.Contains(finalStates, state) {
			return true, err
		}
	}
	return false, err
}

func (s *session) submit(ctx context.Context, job *slurmJob) (id string, err error) {
	if _, err := slurm(ctx, "", "sbatch", "--version"); err != nil {
		return "", err
	}
	output, err := filepath.Abs(s.Output)
	if err != nil {
		return "", err
	}
	// sbatch reads directives only before the first command, so no path can add one.
	script := "#!/bin/sh\nexec " + shellLine(slices.Concat(s.self, []string{"sweep", s.specFile, "--output=" + output})) +
		" --" + TaskFlag + `="$SLURM_ARRAY_TASK_ID"` + "\n"
	folder := s.jobFile("")
	if err := cmp.Or(os.MkdirAll(folder, 0o777), os.WriteFile(s.jobFile("job.sh"), []byte(script), 0o666), s.writeJob(job)); err != nil {
		return "", s.store.unwritable(err)
	}
	id, err = slurm(ctx, folder, "sbatch", s.sbatchArguments(job, output)...)
	if id, job.Cluster, _ = strings.Cut(id, ";"); job.Cluster != "" {
		if err := s.writeJob(job); err != nil {
			return "", s.store.unwritable(err)
		}
	}
	return id, err
}

// sbatchArguments has the spec's options after our defaults, which they may override.
func (s *session) sbatchArguments(job *slurmJob, output string) []string {
	array := fmt.Sprintf("--array=0-%d", job.Tasks-1)
	if s.Jobs > 0 {
		array += "%" + strconv.Itoa(s.Jobs)
	}
	seconds := float64(len(job.share(0, len(s.runs)))) * (s.TimeLimit + 2*gracePeriod.Seconds())
	defaults := append(logOptions(Options{Output: output}.jobFile("")), "--ntasks=1", fmt.Sprintf("--time=%.0f", math.Ceil(seconds/60)+spareMinutes))
	// Slurm's three ways to ask for memory exclude each other.
	asksForMemory := slices.ContainsFunc(s.slurm.Options, func(option string) bool { return strings.HasPrefix(option, "--mem-per-") })
	if s.MemoryLimit > 0 && !asksForMemory {
		defaults = append(defaults, fmt.Sprintf("--mem=%dM", s.MemoryLimit>>20+spareMebibytes))
	}
	return slices.Concat(defaults, s.slurm.Options, []string{"--parsable", "--job-name=" + job.Name, array, "job.sh"})
}

// logOptions put the logs in a folder. Slurm reads the whole path as a pattern, even
// the working directory before a relative one, so the path is absolute and escaped.
func logOptions(folder string) []string {
	// A backslash switches all of the pattern's symbols off, so the tasks share a log.
	if strings.Contains(folder, `\`) {
		return []string{"--output=" + strings.ReplaceAll(folder, `\`, `\\`) + "/tasks.log", "--open-mode=append"}
	}
	return []string{"--output=" + strings.ReplaceAll(folder, "%", "%%") + "/%a.log"}
}
