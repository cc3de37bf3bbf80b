package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/delingo/delingo/pkg/solve"
)

// clingo's values of --outf.
const (
	formatText = 0
	formatJSON = 2
	formatNone = 3
)

// clingo's values of --quiet.
const (
	printAll  = "0"
	printLast = "1"
	printNone = "2"
)

// style is how solve prints.
type style struct {
	format                uint
	models                string
	terse, stats          bool
	atomFormat, separator string
	// states asks for telingo's output.
	states bool
	start  time.Time
}

func readFormat(c *cli.Context) (format uint, err error) {
	if format = c.Uint("outf"); format != formatText && format != formatJSON && format != formatNone {
		err = fmt.Errorf("--outf must be 0 (text), 2 (JSON) or 3 (none), but is %d", format)
	}
	return format, err
}

func readStyle(c *cli.Context) (style, error) {
	format, err := readFormat(c)
	s := style{
		format: format, models: printAll, terse: c.String("verbose") == "0", stats: c.IsSet("stats") && c.String("stats") != "0",
		atomFormat: strings.ReplaceAll(c.String("out-atomf"), "%0", "%s"),
		separator:  strings.NewReplacer(`\n`, "\n", `\t`, "\t").Replace(c.String("out-ifs")),
	}
	if c.IsSet("quiet") {
		s.models, _, _ = strings.Cut(c.String("quiet"), ",")
	}
	switch {
	case err != nil:
		return s, err
	case s.models != printAll && s.models != printLast && s.models != printNone:
		return s, fmt.Errorf("--quiet must be 0, 1 or 2, but is %q", c.String("quiet"))
	case strings.Count(s.atomFormat, "%s") != 1:
		return s, errors.New("--out-atomf needs one %s")
	}
	return s, nil
}

// A printer writes one format. Its writer keeps the first error.
type printer interface {
	begin(files []string)
	horizon(horizon int)
	skipped(horizon int)
	model(solve.Model)
	end(summary)
}

// summary is the result with what only the command line knows.
type summary struct {
	*solve.Result
	timedOut   bool
	total, cpu time.Duration
}

func (s summary) verdict() string {
	if s.Optimum && s.Status == solve.Satisfiable {
		return "OPTIMUM FOUND"
	}
	return s.Status.String()
}

// modelOutput decides which models are printed, and when the output is flushed.
type modelOutput struct {
	style
	printer printer
	buffer  *bufio.Writer
	files   []string
	begun   bool
	held    *solve.Model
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

// catchUp prints what has been held back. The heading waits for the first
// horizon, so that an error in the options leaves the output empty.
func (o *modelOutput) catchUp() {
	if !o.begun {
		o.begun = true
		o.printer.begin(o.files)
	}
	if o.held != nil {
		o.printer.model(*o.held)
		o.held = nil
	}
}

func (o *modelOutput) horizon(horizon int) error {
	o.catchUp()
	o.printer.horizon(horizon)
	return o.buffer.Flush()
}

func (o *modelOutput) model(model solve.Model) error {
	if o.models == printLast {
		o.held = &model
		return nil
	}
	o.printer.model(model)
	return o.buffer.Flush()
}

// abandon closes the output after an error, so that JSON stays well-formed.
func (o *modelOutput) abandon() error {
	if !o.begun || o.format != formatJSON {
		return nil
	}
	return o.finish(&solve.Result{Horizon: -1}, nil)
}

func (o *modelOutput) finish(result *solve.Result, cause error) error {
	o.catchUp()
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		return err
	}
	o.printer.end(summary{
		Result: result, timedOut: errors.Is(cause, context.DeadlineExceeded),
		total: time.Since(o.start), cpu: time.Duration(usage.Utime.Nano() + usage.Stime.Nano()),
	})
	return o.buffer.Flush()
}
