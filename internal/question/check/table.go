package check

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/table"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/explain"
)

// tableRun checks the cases of one table.
//
// If only formulas read the table's predicates, no ground rule depends on a case. The program is
// then grounded and solved once, without a trace, or once for each horizon if it depends on that.
// The constraints of that one model are held against each case, with no solver. For example,
// ":- step(A), not &tel{ >? activity(A) }." allows this and ":- activity(A,T), late(T)." does not.
// Otherwise each case is grounded like a trace of facts.
type tableRun struct {
	*run
	log *trace.Log
	// timestamps says that they are the clock.
	timestamps bool
	// known has the verdicts of the solver, by the atoms of a case's rows. clocked says that those also depend on the clock.
	known   map[string]*solved
	clocked bool
}

// tableCase is a case with its number in the result.
type tableCase struct {
	table.Case
	number, horizon int
}

type solved struct {
	applying   int
	violations []*explain.Violation
}

func (r *run) table(ctx context.Context, name string, source trace.Source) error {
	start := time.Now()
	log, err := trace.ReadLog(ctx, source, table.Options{
		CaseColumn: r.CaseColumn, ActivityColumn: r.ActivityColumn, TimestampColumn: r.TimestampColumn, DateOrder: r.DateOrder, Note: r.options.OnWarning,
	}, r.source, r.options.Constants)
	if err != nil {
		return err
	}
	r.grounding, r.many = r.grounding+time.Since(start), r.many || log.Named
	r.misreads.addLog(log)
	t := &tableRun{run: r, log: log, known: map[string]*solved{}}
	t.timestamps = log.Times != nil && !t.hasOwnClock()
	cases, err := t.openCases(name)
	if err != nil {
		return err
	}
	if !t.onlyFormulasRead() {
		return t.solveEach(ctx, cases)
	}
	if t.dependsOnHorizon() {
		slices.SortStableFunc(cases, func(a, b tableCase) int { return a.horizon - b.horizon })
		for len(cases) > 0 && err == nil {
			count, _ := slices.BinarySearchFunc(cases, cases[0].horizon+1, func(c tableCase, horizon int) int { return c.horizon - horizon })
			err, cases = t.together(ctx, cases[:count]), cases[count:]
		}
		return err
	}
	return t.together(ctx, cases)
}

// openCases gets what the result calls the table.
func (t *tableRun) openCases(name string) (cases []tableCase, err error) {
	for _, found := range t.log.Cases {
		if !t.log.Named {
			found.Name = name
		} else if len(t.Traces) > 1 {
			found.Name = name + ":" + found.Name
		}
		if t.Case != "" && t.Case != found.Name {
			continue
		}
		horizon := len(found.Rows) - 1
		if t.asked != trace.Unstated && t.asked != horizon {
			t.options.OnWarning(fmt.Sprintf("%s: info: the rows do not end at horizon %d; later ones are left out, and missing ones are empty", t.log.Name, t.asked))
			horizon = t.asked
		}
		if err := config.CheckRange(*config.Exactly(horizon)); err != nil {
			return nil, fmt.Errorf("%s: error: a case has too many rows: %w", t.log.Name, err)
		}
		cases = append(cases, tableCase{found, t.open(found.Name), horizon})
	}
	return cases, nil
}

// hasOwnClock reports that the program declares a clock, and that it or the table has the durations.
func (t *tableRun) hasOwnClock() bool {
	return slices.ContainsFunc(t.source.Sites, func(site theory.Site) bool {
		return site.Clock != nil && (t.misreads.uses[site.Clock.Predicate()].Defined || slices.Contains(t.log.Predicates, site.Clock.Predicate()))
	})
}

func (t *tableRun) onlyFormulasRead() bool {
	return !slices.ContainsFunc(t.log.Predicates, func(p clingo.Signature) bool { return t.misreads.uses[p].InRule || t.misreads.uses[p].Defined })
}

func (t *tableRun) dependsOnHorizon() bool {
	constants := t.options.ProgramConstants()
	return t.source.Kind != program.Fixed || slices.ContainsFunc(constants.Horizon, func(name string) bool {
		return t.source.MayUse(name) || strings.Contains(strings.Join(slices.Collect(maps.Values(constants.Given)), " "), name)
	})
}

func (t *tableRun) clockOf(found tableCase) []int64 {
	if !t.timestamps {
		return nil
	}
	return t.log.Clock(found.Rows, found.horizon)
}

// start returns the work on some of a case's rows.
func (t *tableRun) start(found tableCase, rows []int32) *check {
	c := t.newCheck(t.log.Name, true)
	c.trace, c.horizon, c.clock = t.log.Trace(rows, t.misreads.times), found.horizon, t.clockOf(found)
	c.sortAtoms()
	return c
}

func (t *tableRun) finish(c *check) {
	if c.close(); c.session != nil {
		t.misreads.addFormulas(c.session.Constraints)
	}
	t.grounding += c.grounding
}

// together checks cases that have the same ground constraints.
func (t *tableRun) together(ctx context.Context, cases []tableCase) error {
	if len(cases) == 0 {
		return nil
	}
	c := t.start(slices.MaxFunc(cases, func(a, b tableCase) int { return a.horizon - b.horizon }), nil)
	judge, err := c.onlyModel(ctx)
	if t.finish(c); err != nil {
		return err
	} else if judge == nil {
		return t.solveEach(ctx, cases)
	}
	batch := judge.Batch(t.log.Atoms)
	for _, found := range cases {
		batch.Start(found.horizon, t.clockOf(found))
		for time, row := range found.rows() {
			for atom := range t.log.Row(row) {
				batch.Set(atom, time)
			}
		}
		violations, err := batch.Violations()
		if err == nil {
			err = t.record(found.number, found.horizon, judge.Applying, violations, batch.Explained)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (c tableCase) rows() []int32 { return c.Rows[:min(len(c.Rows), c.horizon+1)] }

// solveEach grounds and solves the program for each case that differs from those before it.
func (t *tableRun) solveEach(ctx context.Context, cases []tableCase) error {
	for _, found := range cases {
		var explained []explain.Violation
		verdict := t.known[t.key(found)]
		if verdict == nil {
			c := t.start(found, found.rows())
			var err error
			explained, err = c.judge(ctx)
			if t.finish(c); err != nil && t.log.Named {
				return fmt.Errorf("%w\n%s: note: this is in the case %q", err, t.log.Name, found.Name)
			} else if err != nil {
				return c.blame(err, t.many)
			}
			t.clocked = t.clocked || slices.ContainsFunc(c.session.Constraints, func(f theory.Constraint) bool { return f.Clocked(c.session.Automata.Store) })
			verdict = &solved{c.applying, withoutTables(explained)}
			t.known[t.key(found)] = verdict
		}
		// A case that repeats an earlier one is never the first to break a constraint, so it needs no tables.
		err := t.record(found.number, found.horizon, verdict.applying, verdict.violations, func() ([]explain.Violation, error) { return explained, nil })
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// key is the same for cases that must get the same verdict.
func (t *tableRun) key(found tableCase) string {
	var key []byte
	if t.clocked {
		key = fmt.Append(key, t.clockOf(found))
	}
	key = append(key, 0)
	for _, row := range found.rows() {
		for atom := range t.log.Row(row) {
			key = binary.AppendUvarint(key, uint64(atom)+1)
		}
		key = append(key, 0)
	}
	return string(key)
}
