package sweep

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/google/renameio/v2"
)

// A job array keeps its files in a folder beside the results. Each task has a
// results file of its own there, since appending is not atomic on network file
// systems. The sweep that waits for the job moves their records into its own.
const (
	// TaskFlag is the flag of delingo sweep that calls [Plan.RunTask].
	TaskFlag = "slurm-task"

	// defaultMaxTasks fits Slurm's default MaxArraySize.
	defaultMaxTasks = 1000
	// The queue is polled ever more rarely, to spare the controller.
	firstPoll, slowestPoll = 500 * time.Millisecond, 30 * time.Second
)

// slurmJob is what was submitted. Task i makes the runs i, i+Tasks, ... of Runs.
type slurmJob struct {
	// Name is unique and is stored before submitting, so that a sweep that is
	// killed at any moment finds its job again.
	Name   string `json:"name"`
	Header Header `json:"header"`
	Tasks  int    `json:"tasks"`
	Runs   []int  `json:"runs"`
	// Cluster is the one that sbatch chose under --clusters. squeue and scancel must be told it too.
	Cluster string `json:"cluster,omitempty"`
}

func (o Options) jobFile(name string) string { return filepath.Join(o.Output+".slurm", name) }

func (o Options) taskResults(task int) string { return o.jobFile(strconv.Itoa(task) + ".jsonl") }

// readJob returns nil if nothing has been submitted.
func (o Options) readJob() (job *slurmJob, err error) {
	path := o.jobFile("job.json")
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err == nil {
		err = json.Unmarshal(data, &job)
	}
	if err != nil {
		return nil, unreadable(path, err)
	}
	return job, nil
}

func (o Options) writeJob(job *slurmJob) error {
	data, err := json.Marshal(job)
	if err != nil {
		return err
	}
	return renameio.WriteFile(o.jobFile("job.json"), data, 0o666, renameio.WithTempDir(o.jobFile("")))
}

// refuseQueuedJob keeps runs from being made twice, here and by a job that is still at work.
func (s *session) refuseQueuedJob(ctx context.Context) error {
	job, err := s.readJob()
	if job == nil || s.Slurm && !s.Fresh {
		return err
	}
	queued, err := job.queued(ctx)
	if queued {
		return fmt.Errorf("%s: error: a Slurm job is still working on these results; "+
			"wait for it with --slurm, or end it with: %s", s.Output, job.cancelCommand())
	}
	return err
}

// awaitJob collects the records of the submitted job, if any, until it has left the queue.
func (s *session) awaitJob(ctx context.Context) error {
	job, err := s.readJob()
	if job == nil {
		return err
	}
	if changeBetween(job.Header, s.Header) != "" {
		return s.forgetJob()
	}
	for pause := firstPoll; ; pause = min(pause+pause/4, slowestPoll) {
		queued, err := job.queued(ctx)
		if err = cmp.Or(s.collect(job), err); err == nil && !queued {
			return s.forgetJob()
		}
		if err == nil {
			select {
			case <-ctx.Done():
				err = ctx.Err()
			case <-time.After(pause):
				continue
			}
		}
		s.Observer.Note("the Slurm job goes on: repeat the command to collect its results, or end it with: " + job.cancelCommand())
		return err
	}
}

func (s *session) collect(job *slurmJob) error {
	for task := range min(job.Tasks, len(job.Runs)) {
		if !slices.ContainsFunc(job.share(task, len(s.runs)), func(number int) bool { return !s.store.done[s.runs[number].Key] }) {
			continue
		}
		data, err := os.ReadFile(s.taskResults(task))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return unreadable(s.taskResults(task), err)
		}
		part, _, err := decodeResults(s.taskResults(task), bytes.NewReader(data))
		if err != nil {
			return err
		}
		for i := 0; part != nil && i < len(part.Records); i++ {
			if record := part.Records[i]; !s.store.done[record.Key] {
				if err := s.keep(record); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// share returns the numbers of a task's runs, in a plan with so many.
func (j *slurmJob) share(task, planned int) (numbers []int) {
	for i := task; i >= 0 && task < j.Tasks && i < len(j.Runs); i += j.Tasks {
		if number := j.Runs[i]; number >= 0 && number < planned {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// forgetJob removes the job's files, but for the logs while runs are missing.
func (s *session) forgetJob() error {
	entries, err := os.ReadDir(s.jobFile(""))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != ".log" || len(s.store.Records) == len(s.runs) {
			err = cmp.Or(err, os.Remove(s.jobFile(entry.Name())))
		}
	}
	_ = os.Remove(s.jobFile("")) // It stays if it has logs.
	return err
}

func (s *session) runOnSlurm(ctx context.Context) error {
	pending := s.pending()
	if len(pending) == 0 {
		return nil
	}
	job := &slurmJob{
		Name: "delingo-" + strconv.FormatInt(time.Now().UnixNano(), 36), Header: s.Header,
		Tasks: min(len(pending), cmp.Or(s.slurm.MaxTasks, defaultMaxTasks)), Runs: pending,
	}
	id, err := s.submit(ctx, job)
	if err != nil {
		return err
	}
	s.Observer.Note(fmt.Sprintf("submitted %d runs as Slurm job %s (%s); it goes on if this command is stopped", len(pending), id, job.Name))
	if err := s.awaitJob(ctx); err != nil {
		return err
	}
	if missing := len(s.pending()); missing > 0 {
		return fmt.Errorf("the Slurm job %s ended without %d of its runs; see the logs in %s, and repeat the command to submit those again",
			id, missing, s.jobFile(""))
	}
	return nil
}

// RunTask makes one task's share of the job that was submitted for options.Output.
// A task that Slurm starts again resumes.
func (p *Plan) RunTask(ctx context.Context, options Options, task int) error {
	job, err := options.readJob()
	if job == nil {
		return cmp.Or(err, fmt.Errorf("no job has been submitted for %s", options.Output))
	}
	if change := changeBetween(job.Header, p.Header); change != "" {
		return fmt.Errorf("%s has changed since the job was submitted", change)
	}
	s := &session{Plan: p, Options: options}
	if s.store, err = openStore(options.taskResults(task), p.Header, false); err != nil {
		return err
	}
	defer s.store.close()
	share := job.share(task, len(p.runs))
	s.Observer.Begin(len(s.store.Records), len(share))
	return s.runHere(ctx, slices.DeleteFunc(share, func(number int) bool { return s.store.done[p.runs[number].Key] }))
}
