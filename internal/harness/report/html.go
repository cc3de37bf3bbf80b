package report

import (
	"bytes"
	_ "embed"
	"html/template"
	"strings"
	"unicode/utf8"
)

//go:embed page.html
var pageTemplate string

// html is one file with no script, which loads nothing else.
func (r *Report) html() ([]byte, error) {
	return fill("page", map[string]any{"Report": r, "Cactus": r.cactusPlots(), "Horizons": r.horizonPlots()})
}

// svg has the cactus plots side by side.
func (r *Report) svg() ([]byte, error) {
	const plotWidth = 480
	plots := r.cactusPlots()
	return fill("picture", map[string]any{"Plots": plots, "Width": plotWidth * max(len(plots), 1)})
}

func fill(name string, data map[string]any) ([]byte, error) {
	functions := template.FuncMap{"fitting": table.fitting, "times": func(a, b int) int { return a * b }}
	page, err := template.New("page").Funcs(functions).Parse(pageTemplate)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.ExecuteTemplate(&out, name, data)
	return out.Bytes(), err
}

// These count digits. A table may be as wide as fits a window of 1,300 pixels. Text wraps
// between words, and the style sheet breaks a name within a word only past maxWordWidth.
const (
	tableWidth   = 136
	maxWordWidth = 25
	columnGap    = 2
)

// fitting splits a table by engines into tables that fit the window.
func (t table) fitting() (parts []table) {
	left := tableWidth
	for i, label := range t.Labels {
		left -= t.columnWidth(label, func(r row) string { return r.Labels[i] })
	}
	widthOf := func(i int) int { return t.columnWidth(t.Engines[i], func(r row) string { return r.Cells[i].Marked() }) }
	for from := 0; from < len(t.Engines); {
		to, width := from+1, widthOf(from)
		for ; to < len(t.Engines) && width+widthOf(to) <= left; to++ {
			width += widthOf(to)
		}
		part := table{Labels: t.Labels, Engines: t.Engines[from:to]}
		for _, r := range t.Rows {
			part.Rows = append(part.Rows, row{Labels: r.Labels, Cells: r.Cells[from:to]})
		}
		parts, from = append(parts, part), to
	}
	return parts
}

func (t table) columnWidth(heading string, text func(row) string) int {
	width := longestWord(heading)
	for _, r := range t.Rows {
		width = max(width, longestWord(text(r)))
	}
	return min(width, maxWordWidth) + columnGap
}

func longestWord(text string) (length int) {
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, "-", "- ")) {
		length = max(length, utf8.RuneCountInString(word))
	}
	return length
}
