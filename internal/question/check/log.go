package check

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/table"
	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Trace says where a trace comes from. It is facts; the text or JSON output of a solver, whose last answer
// counts; a JSON list with the true atoms of each time point; or a CSV table, which may have many cases.
type Trace struct {
	// File is read unless it is empty. "-" is Stdin, or os.Stdin if that is nil. In a folder, each file is a trace.
	File  string
	Stdin io.Reader
	Text  string
	// Name, unless empty, makes the trace a case of that name.
	Name string
}

// Log is any number of traces, and says how to read the tables among them.
type Log struct {
	Traces []Trace
	// These name a table's columns. "" stands for the usual names, and "none" for no column.
	CaseColumn, ActivityColumn, TimestampColumn string
	// DateOrder is "dmy", "mdy" or "ymd". If it is empty, the dates themselves must tell.
	DateOrder string
	// Case, unless empty, is the name of the one case to check. The result is then that of a single trace.
	Case string
	// OnProgress may be nil. It gets the number of cases that have been checked, and of those that are known so far.
	OnProgress func(done, known int)
}

// run is one call of [Run].
type run struct {
	Log
	collector
	source  *program.Program
	options *config.Settings
	// asked is the horizon that the options give, or [trace.Unstated].
	asked int
	// many says that the result has cases.
	many      bool
	done      int
	unread    int
	misreads  *misreads
	grounding time.Duration
}

// Run is solve.Program.CheckLog.
func Run(ctx context.Context, source *program.Program, log Log, options config.Options) (*Result, error) {
	var answer *Result
	caller, tell := &interrupt.Caller{}, log.OnProgress
	options.OnWarning = caller.Warner(options.OnWarning)
	log.OnProgress = func(done, known int) {
		if tell != nil {
			caller.Deliver(func() { tell(done, known) })
		}
	}
	err := caller.Await(ctx, func() error {
		settings, err := config.New(options)
		if err != nil {
			return err
		}
		r := &run{Log: log, source: source, options: settings, asked: trace.Unstated}
		r.entries, r.misreads = map[result.Constraint]*entry{}, newMisreads(source, settings)
		if err := r.all(ctx); err != nil {
			return err
		}
		found := r.Result
		caller.Deliver(func() { answer = &found })
		return ctx.Err()
	})
	if err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return answer, nil
}

func (r *run) validate() error {
	asked, err := r.options.HorizonsAsked(r.source)
	switch {
	case err != nil:
		return err
	case len(r.Traces) == 0:
		return errors.New("there is no trace to check")
	case r.DateOrder != "" && !slices.Contains(table.DateOrders, r.DateOrder):
		return fmt.Errorf("the order of a date is one of %s, but not %q", strings.Join(table.DateOrders, ", "), r.DateOrder)
	case asked == nil:
		return nil
	case asked.Min != asked.Max:
		return errors.New("a trace has one horizon, not a range")
	}
	r.asked = asked.Min
	return nil
}

func (r *run) all(ctx context.Context) error {
	start := time.Now()
	if err := r.validate(); err != nil {
		return err
	}
	if err := r.openFolders(); err != nil {
		return err
	}
	for i, given := range r.Traces {
		r.unread = len(r.Traces) - 1 - i
		if err := cmp.Or(ctx.Err(), r.one(ctx, given)); err != nil {
			return err
		}
	}
	switch {
	case len(r.Cases) == 0:
		return fmt.Errorf("there is no case %q", r.Case)
	case r.many && (r.Case == "" || len(r.Cases) > 1):
		r.Violations, r.HorizonFrom = nil, ""
		r.summarize()
	default:
		r.Cases = nil
	}
	r.misreads.report(r.Traces, r.many)
	if r.Constraints == 0 {
		r.options.OnWarning(diagnostic.Infof(clingo.Position{}, "no temporal constraint applies to this trace"))
	}
	r.Grounding, r.Checking = r.grounding, time.Since(start)-r.grounding
	return nil
}

// openFolders puts the files of each folder in its place, in the order of their names. Hidden ones are left out.
func (r *run) openFolders() error {
	var traces []Trace
	for _, given := range r.Traces {
		if info, err := os.Stat(given.File); err != nil || !info.IsDir() || given.File == textfile.Stdin {
			traces = append(traces, given)
			continue
		}
		before := len(traces)
		err := fs.WalkDir(os.DirFS(given.File), ".", func(path string, entry fs.DirEntry, err error) error {
			switch hidden := path != "." && strings.HasPrefix(filepath.Base(path), "."); {
			case err != nil:
			case hidden && entry.IsDir():
				return fs.SkipDir
			case !hidden && !entry.IsDir():
				traces = append(traces, Trace{File: filepath.Join(given.File, path)})
			}
			return err
		})
		if err != nil {
			return fmt.Errorf("%s: error: cannot read the folder: %w", given.File, err)
		}
		if r.many = true; len(traces) == before {
			return fmt.Errorf("%s: error: the folder has no trace", given.File)
		}
	}
	r.Traces, r.many = traces, r.many || len(traces) > 1 || traces[0].Name != ""
	return nil
}

// one checks the case, or the cases, of one file or text.
func (r *run) one(ctx context.Context, given Trace) (err error) {
	start := time.Now()
	source := trace.Source{
		Name: cmp.Or(given.File, given.Name, "<trace>"), HorizonConstant: r.options.HorizonName(), MaxAtoms: maxTraceAtoms,
		AnyNames: r.source.HasPlain, Times: r.misreads.times,
	}
	if given.File == "" {
		source.Text, err = textfile.Decode(source.Name, []byte(given.Text))
	} else {
		source.Text, err = trace.Load(given.File, cmp.Or[io.Reader](given.Stdin, os.Stdin))
	}
	r.grounding += time.Since(start)
	name := cmp.Or(given.Name, source.Name)
	switch {
	case err != nil:
		return err
	case trace.HasTableExtension(given.File) || trace.LooksTabular(source.Text):
		return r.table(ctx, name, source)
	case r.Case != "" && r.Case != name:
		return nil
	}
	c := r.newCheck(source.Name, r.many)
	defer c.close()
	violations, err := c.file(ctx, source)
	if err != nil {
		return c.blame(err, r.many)
	}
	r.grounding, r.HorizonFrom = r.grounding+c.grounding, c.horizonFrom
	return r.record(r.open(name), c.horizon, c.applying, withoutTables(violations), func() ([]explain.Violation, error) { return violations, nil })
}

// record takes in the verdict on a case. explained returns the violations with their tables.
func (r *run) record(number, horizon, constraints int, violations []*explain.Violation, explained func() ([]explain.Violation, error)) (err error) {
	if len(r.Cases) == 1 {
		// This may be the only case, and then the result has all its violations.
		if r.Violations, err = explained(); err != nil {
			return err
		}
		explained = func() ([]explain.Violation, error) { return r.Violations, nil }
	}
	r.done++
	r.OnProgress(r.done, len(r.Cases)+r.unread)
	return r.set(number, horizon, constraints, violations, explained)
}
