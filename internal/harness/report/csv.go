package report

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
)

// csvText keeps a spreadsheet from taking a name for a formula.
func csvText(text string) string {
	text = oneLine(text)
	if start := strings.TrimSpace(text); start != "" && strings.ContainsAny(start[:1], "=+-@") {
		return "'" + text
	}
	return text
}

// csv has a line for each cell of each table, which is the shape that data tools read best.
func (r *Report) csv() ([]byte, error) {
	lines := [][]string{slices.Concat(labelNames, []string{"engine", "value", "note"})}
	for _, alert := range r.Alerts {
		lines = append(lines, slices.Concat([]string{"ENGINES DISAGREE"}, make([]string, len(labelNames)+1), []string{csvText(alert)}))
	}
	for _, t := range r.Tables {
		for _, row := range t.Rows {
			for i, c := range row.Cells {
				value, note := "", c.mark.meaning
				switch {
				case c.Text == "":
					continue
				case c.numeric:
					rounded, _ := strconv.ParseFloat(strconv.FormatFloat(c.value, 'g', 9, 64), 64)
					value = strconv.FormatFloat(rounded, 'f', -1, 64)
				case c.Text != missing:
					note = c.Text
				}
				lines = append(lines, append(mapped(append(row.allLabels(), t.Engines[i]), csvText), value, note))
			}
		}
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(lines)
	return out.Bytes(), err
}
