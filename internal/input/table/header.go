package table

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// sampleRows is how many rows the separator and the header are told from.
const sampleRows = 30

// Separators are in the order in which they win a tie. A comma is the likeliest to be inside a value.
const Separators = "\t;|,"

// separatorLine is how Excel is told the separator.
var separatorLine = regexp.MustCompile(`(?i)\A"?sep=([\t;|,])"?\n`)

// row is a record that is not empty, with trimmed cells and without the empty ones at its end.
type row struct {
	cells []string
	line  int
}

// rows reads records one by one.
type rows struct {
	*csv.Reader
	// skipped is the line of the latest record that had separators and nothing else.
	skipped int
}

func newRows(text string, separator rune) *rows {
	reader := csv.NewReader(strings.NewReader(text))
	// The reader would take the tab of an empty cell for a leading space.
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	return &rows{Reader: reader}
}

func (r *rows) next() (row, error) {
	for {
		cells, err := r.Read()
		if err != nil {
			return row{}, err
		}
		width := 0
		for i, cell := range cells {
			if cells[i] = strings.TrimSpace(cell); cells[i] != "" {
				width = i + 1
			}
		}
		line, _ := r.FieldPos(0)
		if width > 0 {
			return row{cells[:width], line}, nil
		}
		r.skipped = line
	}
}

// layout is how a text splits into cells, and where its rows begin.
type layout struct {
	separator rune
	header    row
	// sample has the first rows below the header.
	sample []row
}

// findLayout takes the separator under which the header has the most known names, and then the most cells.
func findLayout(text string, known func(name string) bool) (best layout) {
	separators := Separators
	if stated := separatorLine.FindStringSubmatch(text); stated != nil {
		separators, text = stated[1], text[len(stated[0])-1:]
	}
	var bestScore []int
	for _, separator := range separators {
		sample := sampleOf(text, separator)
		if len(sample) == 0 {
			continue
		}
		i := findHeader(sample, known)
		score := []int{count(sample[i].cells, known), min(len(sample[i].cells), 2), -i, len(sample[i].cells)}
		if slices.Compare(score, bestScore) > 0 {
			best, bestScore = layout{separator, sample[i], sample[i+1:]}, score
		}
	}
	return best
}

func sampleOf(text string, separator rune) (sample []row) {
	reader := newRows(text, separator)
	reader.LazyQuotes = true
	for len(sample) < sampleRows {
		r, err := reader.next()
		if err != nil {
			break
		}
		if len(sample) > 0 || !strings.HasPrefix(r.cells[0], "# ") {
			sample = append(sample, r)
		}
	}
	return sample
}

// findHeader passes over a title, and lines such as "Exported by,Ann". Those have
// one or two cells, and end further left than some row below them.
func findHeader(sample []row, known func(string) bool) int {
	if i := slices.IndexFunc(sample, func(r row) bool {
		return count(r.cells, known) >= 2 && !slices.ContainsFunc(r.cells, isData)
	}); i >= 0 {
		return i
	}
	widest := len(slices.MaxFunc(sample, func(a, b row) int { return len(a.cells) - len(b.cells) }).cells)
	i := slices.IndexFunc(sample, func(r row) bool {
		return len(r.cells) == widest || count(r.cells, func(cell string) bool { return cell != "" }) > 2
	})
	// This is then a row with too many cells, or the table has no header. Reading says which.
	if slices.ContainsFunc(sample[i].cells, isData) {
		return 0
	}
	return i
}

// isData reports that a cell is a number or a date, and so no column's name.
func isData(cell string) bool {
	return cell != "" && !strings.ContainsFunc(cell, unicode.IsLetter) && strings.ContainsFunc(cell, unicode.IsDigit)
}

func count(cells []string, test func(string) bool) (n int) {
	for _, cell := range cells {
		if test(cell) {
			n++
		}
	}
	return n
}
