package table

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Options says what the table itself does not.
type Options struct {
	// An empty name stands for the usual ones; see also [None].
	CaseColumn, ActivityColumn, TimestampColumn string
	// DateOrder is empty or one of [DateOrders].
	DateOrder string
	// Wanted says whether a column's cells are needed. Those of the activity always are.
	Wanted func(column string) bool
	// IsSignal says that a name is that of an atom. Such a column is not taken for a role, as "step" otherwise is.
	IsSignal func(column string) bool
	Note     func(message string)
}

// Table has the rows below the header, numbered from 0 as the file has them.
type Table struct {
	Name    string
	Columns []*Column
	// Activity is one of Columns, or nil.
	Activity *Column
	// Cases is in the order in which they first occur. Unless Named, the whole table is one case.
	Cases []Case
	Named bool
	// Times has each row's timestamp, and is nil if there is none.
	Times []Time
}

// Case has its rows in the order of their timestamps, and else in that of the file.
type Case struct {
	Name string
	Rows []int32
}

// Column stores each of its values once.
type Column struct {
	Name string
	// Cells has each row's index in Values. It is nil if the column was not wanted.
	Cells  []int32
	Values []Value

	index   int
	numbers map[string]int32
}

// Value is the text of some cells, with the line of the first.
type Value struct {
	Text string
	Line int
}

func (c *Column) of(r row) string {
	if c.index < len(r.cells) {
		return r.cells[c.index]
	}
	return ""
}

func (c *Column) add(r row) {
	text := norm.NFC.String(c.of(r))
	number, known := c.numbers[text]
	if !known {
		// The cell shares its memory with the whole record.
		number, text = int32(len(c.Values)), strings.Clone(text)
		c.numbers[text], c.Values = number, append(c.Values, Value{text, r.line})
	}
	c.Cells = append(c.Cells, number)
}

type reader struct {
	Table
	layout
	options *Options
	// date is set if time has only the time of day.
	cases, time, date *Column
	kept              []*Column
	stamps            []Value
	count             int
}

// Read reads the decoded text of a file.
func Read(ctx context.Context, name, text string, options Options) (*Table, error) {
	r := &reader{Table: Table{Name: name}, options: &options}
	text = r.asUTF8(text)
	if err := r.readHeader(text); err != nil {
		return nil, err
	}
	if err := r.readRows(ctx, text); err != nil {
		return nil, err
	}
	r.groupRows()
	if r.time != nil {
		if err := r.readTimes(ctx); err != nil {
			return nil, err
		}
	}
	r.noteMissingRoles()
	// A pointer into the reader would keep the texts of all timestamps.
	table := r.Table
	return &table, nil
}

// At returns the place of a line.
func (t *Table) At(line int) clingo.Position {
	return clingo.Position{File: t.Name, Line: line, Column: 1}
}

func (r *reader) errorAt(line int, format string, arguments ...any) error {
	return diagnostic.Errorf(r.At(line), format, arguments...)
}

func (r *reader) note(line int, format string, arguments ...any) {
	r.options.Note(diagnostic.Infof(r.At(line), format, arguments...))
}

// asUTF8 takes other bytes for what spreadsheets write on Windows.
func (r *reader) asUTF8(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	before := text[:strings.IndexRune(text, utf8.RuneError)]
	r.note(1+strings.Count(before, "\n"), "this is not UTF-8, so such bytes are read as Windows-1252; if the file is in another code page, save it as UTF-8")
	var decoded strings.Builder
	for at, character := range text {
		if character == utf8.RuneError && !strings.HasPrefix(text[at:], string(utf8.RuneError)) {
			character = charmap.Windows1252.DecodeByte(text[at])
		}
		decoded.WriteRune(character)
	}
	return decoded.String()
}

func (r *reader) readHeader(text string) error {
	if r.layout = findLayout(text, r.options.isKnown); r.header.cells == nil {
		return r.errorAt(1, "the table is empty")
	}
	if i := slices.IndexFunc(r.header.cells, isData); i >= 0 && !slices.ContainsFunc(r.header.cells, r.options.isKnown) {
		return r.errorAt(r.header.line, "expected the names of the columns, but found the value %.60q; add a header, with a name for each column", r.header.cells[i])
	}
	for i, name := range r.header.cells {
		r.Columns = append(r.Columns, &Column{Name: norm.NFC.String(name), index: i, numbers: map[string]int32{}})
	}
	if err := r.findRoles(); err != nil {
		return err
	}
	r.kept = slices.DeleteFunc(slices.Clone(r.Columns), func(c *Column) bool {
		return c != r.cases && c != r.Activity && !r.options.Wanted(c.Name)
	})
	return nil
}

func (r *reader) readRows(ctx context.Context, text string) error {
	// The title may have quotes that CSV does not allow, so the reader does not get it. Its lines still count.
	for range r.header.line - 1 {
		_, text, _ = strings.Cut(text, "\n")
	}
	records, above, noted := newRows(text, r.separator), r.header.line-1, false
	records.ReuseRecord = true
	for ctx.Err() == nil {
		next, err := records.next()
		var malformed *csv.ParseError
		switch {
		case errors.Is(err, io.EOF) && r.count == 0:
			return r.errorAt(r.header.line, "the table has no row below its header, and no trace is empty")
		case errors.Is(err, io.EOF):
			return nil
		case errors.As(err, &malformed):
			return r.errorAt(above+malformed.StartLine, `%v; put quotes around the whole cell, and write each " inside it twice`, malformed.Err)
		case err != nil:
			return err
		// Files that were joined repeat their header.
		case slices.Equal(next.cells, r.header.cells):
			continue
		}
		if !noted && records.skipped > 0 && r.time == nil && r.Activity == nil {
			r.note(above+records.skipped, "an empty row is no time point; write 0 in its cells if it is meant as one")
			noted = true
		}
		next.line += above
		if err := r.add(next); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// isMissing reports an empty cell, or what pandas, databases and spreadsheets write for one.
func isMissing(cell string) bool {
	return slices.Contains([]string{"", "NaN", "nan", "NaT", "NULL", "null", "n/a", "N/A", "#N/A"}, cell)
}

func (r *reader) add(next row) error {
	if len(next.cells) > len(r.Columns) {
		return r.errorAt(next.line, "this row has %d cells, but the header has %d; a cell with %q in it needs quotes", len(next.cells), len(r.Columns), r.separator)
	}
	for _, needed := range [...]*Column{r.cases, r.time, r.date} {
		if needed != nil && isMissing(needed.of(next)) {
			return r.errorAt(next.line, "this row has nothing in the column %q", needed.Name)
		}
	}
	for _, column := range r.kept {
		column.add(next)
	}
	if r.date != nil {
		r.stamps = append(r.stamps, Value{r.date.of(next) + " " + r.time.of(next), next.line})
	} else if r.time != nil {
		r.stamps = append(r.stamps, Value{strings.Clone(r.time.of(next)), next.line})
	}
	r.count++
	return nil
}

func (r *reader) groupRows() {
	r.Cases = make([]Case, 1)
	if r.Named = r.cases != nil; r.Named {
		r.Cases = make([]Case, len(r.cases.Values))
		for i, value := range r.cases.Values {
			r.Cases[i].Name = value.Text
		}
	}
	for number := range int32(r.count) {
		c := &r.Cases[0]
		if r.Named {
			c = &r.Cases[r.cases.Cells[number]]
		}
		c.Rows = append(c.Rows, number)
	}
	for _, column := range r.kept {
		column.numbers = nil
	}
}
