package sweep

import (
	"cmp"
	"context"
	"os"
	"os/signal"
	"slices"
	"sync"
	"syscall"
	"time"
)

// signalLag is how long a signal that is sent to all of a job's processes may
// take to reach the sweep, after it has ended a run.
const signalLag = 100 * time.Millisecond

// Options says how to carry out a plan.
type Options struct {
	// Output is the results file.
	Output string
	// Fresh sets earlier results aside instead of resuming them.
	Fresh bool
	// Jobs is how many runs go at once. 0 is one here, and any number on Slurm.
	Jobs int
	// Slurm submits the runs as a job array, and waits for them.
	Slurm    bool
	Observer Observer
}

// An Observer follows a sweep. It gets one call at a time.
type Observer interface {
	Begin(done, total int)
	Recorded(Record)
	Note(message string)
}

// session is one process's work on a plan.
type session struct {
	*Plan
	Options
	store *store
	// build is delingo's program file, which may be replaced during a sweep.
	build fileState
}

// Run makes the runs that the results file lacks. It returns the results so far
// even with an error, unless the file could not be opened.
func (p *Plan) Run(ctx context.Context, options Options) (*Results, error) {
	s := &session{Plan: p, Options: options}
	if err := s.refuseQueuedJob(ctx); err != nil {
		return nil, err
	}
	var err error
	if s.store, err = openStore(s.Output, p.Header, s.Fresh); err != nil {
		return nil, err
	}
	defer s.store.close()
	s.Observer.Begin(len(s.store.Records), len(p.runs))
	if s.Fresh {
		err = s.forgetJob()
	} else {
		err = s.awaitJob(ctx)
	}
	if err != nil {
		return s.store.Results, err
	}
	if s.Slurm {
		return s.store.Results, s.runOnSlurm(ctx)
	}
	s.Jobs = max(1, s.Jobs)
	return s.store.Results, s.runHere(ctx, s.pending())
}

// pending returns the numbers of the runs that have no record.
func (s *session) pending() (numbers []int) {
	for number, r := range s.runs {
		if !s.store.done[r.Key] {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

func (s *session) runHere(parent context.Context, numbers []int) error {
	ctx, stop := context.WithCancelCause(parent)
	defer stop(nil)
	queue := make(chan run, len(numbers))
	for _, number := range numbers {
		queue <- s.runs[number]
	}
	close(queue)
	setup := currentSetup(s.Jobs)
	var recording sync.Mutex
	var workers sync.WaitGroup
	for range min(max(1, s.Jobs), len(numbers)) {
		workers.Go(func() {
			for r := range queue {
				// After a failed write, another run could only be started and lost.
				if ctx.Err() != nil {
					return
				}
				record := s.measure(ctx, r)
				if ctx.Err() != nil {
					return
				}
				recording.Lock()
				if err := s.keepOwn(record, setup); err != nil {
					stop(err)
				}
				recording.Unlock()
			}
		})
	}
	workers.Wait()
	return cmp.Or(parent.Err(), context.Cause(ctx))
}

func (p *Plan) measure(ctx context.Context, r run) Record {
	limit := limits{time.Duration(p.TimeLimit * float64(time.Second)), p.MemoryLimit}
	continued := make(chan os.Signal, 1)
	signal.Notify(continued, syscall.SIGCONT)
	defer signal.Stop(continued)
	started := time.Now().UTC().Truncate(time.Second)
	end, err := execute(ctx, p.directory, p.commandLine(r), limit)
	record := r.record(end)
	if record.Started = started; err != nil {
		record.Verdict, record.Message = Failed, err.Error()
	}
	if record.Verdict == Failed || record.Verdict == Unknown || end.stalled {
		time.Sleep(signalLag)
	}
	// The time of a sweep that was suspended, as by Ctrl-Z, is not that of its run.
	if len(continued) > 0 && ctx.Err() == nil {
		return p.measure(ctx, r)
	}
	return record
}

// keepOwn stores the record of a run that this process has made.
func (s *session) keepOwn(record Record, setup Setup) error {
	if err := s.inputs.verify(); err != nil {
		return err
	}
	s.build, _ = s.build.refreshed(s.self[0])
	record.Setup, record.Setup.Build = setup, s.build.digest
	if earlier := s.store.Records; len(earlier) > 0 && earlier[len(earlier)-1].Setup != record.Setup {
		s.Observer.Note("warning: the build of delingo, the machine or --jobs differs from that of the earlier runs; the report lists each")
	}
	return s.keep(record)
}

func (s *session) keep(record Record) error {
	if err := s.store.add(record); err != nil {
		return err
	}
	s.Observer.Recorded(record)
	if i := slices.IndexFunc(s.store.Records, func(other Record) bool { return s.contradicts(record, other) }); i >= 0 {
		s.Observer.Note("ENGINES DISAGREE: " + s.disagreement([]Record{s.store.Records[i], record}))
	}
	return nil
}
