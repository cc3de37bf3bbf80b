package trace

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/table"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Log is a table whose cells have become the atoms that a program may read. Each row is a time point of its case.
type Log struct {
	*table.Table
	// Atoms has the atoms of all rows, without their time. Predicates has theirs, and those of the columns that have none.
	Atoms      []clingo.Symbol
	Predicates []clingo.Signature
	// Unread has the activities and the names of columns that give no atom.
	Unread []string

	readings []reading
}

// reading is one way in which a column gives atoms. It has their numbers for each of the column's values.
type reading struct {
	column *table.Column
	atoms  [][]int
}

// ReadLog reads a table for a program, to which the options give some constants.
func ReadLog(ctx context.Context, source Source, options table.Options, reader *program.Program, constants map[string]string) (*Log, error) {
	b := newBinder(newVocabulary(reader, constants), options.Note)
	options.Wanted, options.IsSignal = b.wants, b.isSignal
	var err error
	if b.Table, err = table.Read(ctx, source.Name, source.Text, options); err != nil {
		return nil, err
	}
	return b.Log, b.bind(ctx)
}

// Describe names the table's columns, and says which has the activities.
func (l *Log) Describe() string {
	var names []string
	for _, column := range l.Columns {
		names = append(names, strconv.Quote(column.Name))
	}
	text := fmt.Sprintf("the columns %.300s", strings.Join(names, ", "))
	if l.Activity == nil {
		return text + ", and --activity-column makes atoms of the values in one"
	}
	return fmt.Sprintf("%s, with activities such as %.60q", text, l.Activity.Values[0].Text)
}

// Row yields the atoms of a row, as their places in [Log.Atoms]. One may come twice.
func (l *Log) Row(row int32) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, r := range l.readings {
			for _, atom := range r.atoms[r.column.Cells[row]] {
				if !yield(atom) {
					return
				}
			}
		}
	}
}

// Clock returns the seconds since a case's first row, for each time point up to a horizon.
// A step past the last row takes one second. It returns nil for a table without timestamps.
func (l *Log) Clock(rows []int32, horizon int) []int64 {
	if l.Times == nil {
		return nil
	}
	clock := make([]int64, horizon+1)
	for time := 1; time <= horizon; time++ {
		if clock[time] = clock[time-1] + 1; time < len(rows) {
			clock[time] = l.Times[rows[time]].Seconds - l.Times[rows[0]].Seconds
		}
	}
	return clock
}

// Trace returns the atoms of a case's rows.
func (l *Log) Trace(rows []int32, times clingo.TimeArguments) *Trace {
	// Like a solver's answer, and unlike facts, a table lists all that holds.
	t := &Trace{Declared: l.Predicates, Horizon: len(rows) - 1, Answers: 1}
	for time, row := range rows {
		for _, atom := range slices.Compact(slices.Sorted(l.Row(row))) {
			t.Atoms = append(t.Atoms, ground.AtTime(times, l.Atoms[atom], time))
		}
	}
	return t
}
