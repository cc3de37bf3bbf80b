package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/delingo/delingo/internal/harness/sweep"
)

const missing = "–"

// mark qualifies a cell, and is explained below its table.
type mark struct{ sign, meaning string }

var (
	cutShort   = mark{"†", "has runs that reached a limit, counted at the time limit and with their memory so far"}
	partial    = mark{"‡", "leaves out runs that reached a limit or lack this figure"}
	failedRuns = mark{"§", "has runs that failed or gave up"}
)

type cell struct {
	Text    string
	Best    bool
	value   float64
	numeric bool
	mark    mark
	// unfinished says that all runs behind the figure reached a limit.
	unfinished bool
}

// Marked is the text with its mark.
func (c cell) Marked() string { return c.Text + c.mark.sign }

type row struct {
	sweep.Case
	measure string
	// Labels has the parts of the above that the table shows.
	Labels []string
	Cells  []cell
}

// table has some columns of labels, and then one for each engine.
type table struct {
	Title, Note     string
	Labels, Engines []string
	Rows            []row
}

// addTable drops rows and columns with nothing in them, and then the table if that is all.
func (r *Report) addTable(title, note string, rows []row) {
	rows = slices.DeleteFunc(rows, func(row row) bool { return !slices.ContainsFunc(row.Cells, func(c cell) bool { return c.Text != "" }) })
	if len(rows) == 0 {
		return
	}
	t := table{Title: title, Rows: rows, Engines: slices.Clone(r.engines)}
	for i := len(t.Engines) - 1; i >= 0; i-- {
		if !slices.ContainsFunc(rows, func(row row) bool { return row.Cells[i].Text != "" }) {
			t.Engines = slices.Delete(t.Engines, i, i+1)
			for j := range rows {
				rows[j].Cells = slices.Delete(rows[j].Cells, i, i+1)
			}
		}
	}
	t.chooseLabels()
	for _, m := range []mark{cutShort, partial, failedRuns} {
		if slices.ContainsFunc(rows, func(row row) bool { return slices.ContainsFunc(row.Cells, func(c cell) bool { return c.mark == m }) }) {
			note += " " + m.sign + " " + m.meaning + "."
		}
	}
	t.Note = strings.TrimSpace(note)
	r.Tables = append(r.Tables, t)
}

var labelNames = []string{"measure", "problem", "instance", "constraint", "horizon"}

func (r row) allLabels() []string {
	return []string{r.measure, r.Problem, r.Instance, r.Constraint, r.Horizon}
}

// chooseLabels shows what tells the rows apart or, in a table of one row, its case.
func (t *table) chooseLabels() {
	first := t.Rows[0].allLabels()
	for i, name := range labelNames {
		varies := slices.ContainsFunc(t.Rows, func(r row) bool { return r.allLabels()[i] != first[i] })
		if varies || len(t.Rows) == 1 && i > 0 && first[i] != "" {
			t.Labels = append(t.Labels, name)
			for j, r := range t.Rows {
				t.Rows[j].Labels = append(t.Rows[j].Labels, cmp.Or(r.allLabels()[i], missing))
			}
		}
	}
}

func (r *Report) newRow(c sweep.Case, measure string, cellOf func(engine string) cell) row {
	result := row{Case: c, measure: measure}
	for _, engine := range r.engines {
		result.Cells = append(result.Cells, cellOf(engine))
	}
	return result
}

// markBest marks the least figure, or with sign -1 the greatest, among the engines
// that enforce the constraints. A figure that leaves runs out does not compete,
// and an engine that finished no run cannot win, however little memory it took until it was stopped.
func (r *Report) markBest(row row, sign float64) row {
	var rivals []*cell
	for i, engine := range r.engines {
		if c := &row.Cells[i]; c.numeric && c.mark != partial && !r.results.IgnoresConstraints(engine) {
			rivals = append(rivals, c)
		}
	}
	if slices.ContainsFunc(rivals, func(c *cell) bool { return c.Text != rivals[0].Text }) {
		if rivals = slices.DeleteFunc(rivals, func(c *cell) bool { return c.unfinished }); len(rivals) == 0 {
			return row
		}
		best := slices.MinFunc(rivals, func(a, b *cell) int { return cmp.Compare(sign*a.value, sign*b.value) })
		for _, c := range rivals {
			c.Best = c.Text == best.Text
		}
	}
	return row
}

// oneLine replaces line breaks and other control characters, which no format keeps as text.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, unicode.IsControl), " ")
}

// texts returns the escaped labels and cells, the best ones in the format bold.
func (r row) texts(escape func(string) string, bold string) []string {
	texts := mapped(r.Labels, escape)
	for _, c := range r.Cells {
		text := escape(c.Marked())
		if c.Best {
			text = fmt.Sprintf(bold, text)
		}
		texts = append(texts, text)
	}
	return texts
}

func mapped(texts []string, change func(string) string) (changed []string) {
	for _, text := range texts {
		changed = append(changed, change(text))
	}
	return changed
}
