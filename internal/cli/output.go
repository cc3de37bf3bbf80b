package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"syscall"
	"time"

	"github.com/delingo/delingo/pkg/solve"
)

// A printer writes one format. Its writer keeps the first error.
type printer interface {
	begin(files []string)
	horizon(horizon int)
	skipped(horizon int)
	// model prints the atoms, or the costs and the numbers of consequences, or both.
	model(model solve.Model, atoms, numbers bool)
	solved()
	callSummary(summary)
	end(summary)
}

// modelOutput decides which models are printed, and when the output is flushed.
type modelOutput struct {
	style
	printer printer
	buffer  *bufio.Writer
	files   []string
	begun   bool
	// solving says that the current horizon's result is still to come.
	solving bool
	// held is printed as the best unless another model follows.
	held     *solve.Model
	lastCall *summary
	// These are the clocks when the current horizon began.
	callStart time.Time
	callCPU   time.Duration
}

func newModelOutput(s style, to *bufio.Writer, files []string) *modelOutput {
	if s.format == formatNone {
		to = bufio.NewWriter(io.Discard)
	}
	o := &modelOutput{style: s, buffer: to, files: files}
	if s.format == formatJSON {
		o.printer = &jsonPrinter{style: s, out: o.buffer}
	} else {
		o.printer = &textPrinter{style: s, out: o.buffer}
	}
	return o
}

// The heading waits for the first horizon, so that an error in the options leaves the output empty.
func (o *modelOutput) begin() {
	if !o.begun {
		o.begun = true
		o.printer.begin(o.files)
	}
}

func (o *modelOutput) horizon(horizon int) error {
	o.begin()
	o.solving, o.callStart, o.callCPU = true, time.Now(), cpuTime()
	o.printer.horizon(horizon)
	return o.buffer.Flush()
}

func (o *modelOutput) model(model solve.Model) error {
	level, hasNumbers := printAll, len(model.Cost) > 0 || model.Consequences != nil
	if model.Optimal && model.Consequences == nil {
		level = printBest
	}
	if o.held = nil; level == printAll && (o.models == printBest || o.costs == printBest && hasNumbers) {
		o.held = &model
	}
	if o.models > level && (o.costs > level || !hasNumbers) {
		return nil
	}
	o.printer.model(model, o.models <= level, o.costs <= level)
	return o.buffer.Flush()
}

func (o *modelOutput) result(call solve.Call) {
	o.printer.solved()
	if o.held != nil {
		o.held.Consequences = call.Consequences
		o.printer.model(*o.held, o.models <= printBest, o.costs <= printBest)
	}
	o.solving, o.held = false, nil
	if o.calls == printNone {
		return
	}
	s := summaryOfCall(call)
	s.total, s.cpu = time.Since(o.callStart), cpuTime()-o.callCPU
	if o.calls == printAll {
		o.printer.callSummary(s)
	} else {
		o.lastCall = &s
	}
}

// abandon closes the output after an error, so that JSON stays well-formed.
func (o *modelOutput) abandon() error {
	if !o.begun || o.format != formatJSON {
		return nil
	}
	return o.finish(summary{Result: solve.Result{Horizon: -1}}, nil)
}

func (o *modelOutput) finish(s summary, cause error) error {
	if o.begin(); o.solving {
		o.result(s.last())
	}
	if o.lastCall != nil {
		o.printer.callSummary(*o.lastCall)
	}
	s.timedOut, s.total, s.cpu = errors.Is(cause, context.DeadlineExceeded), time.Since(o.start), cpuTime()
	o.printer.end(s)
	return o.buffer.Flush()
}

func cpuTime() time.Duration {
	var usage syscall.Rusage
	// This fails only for arguments that are wrong.
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
