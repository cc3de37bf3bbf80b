package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// markdownText escapes what could start markup within a line. No user's text begins a line.
func markdownText(text string) string {
	var escaped strings.Builder
	for _, character := range oneLine(text) {
		if strings.ContainsRune("\\`*_[]<>|&~#$", character) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(character)
	}
	return escaped.String()
}

func (r *Report) markdown() []byte {
	out := fmt.Appendf(nil, "# %s\n", markdownText(r.Title))
	list := func(heading, prefix string, lines []string) {
		if len(lines) > 0 {
			out = fmt.Appendf(out, "%s\n", heading)
		}
		for _, line := range lines {
			out = fmt.Appendf(out, "- %s%s\n", prefix, markdownText(line))
		}
	}
	list("\n## ENGINES DISAGREE\n", "On ", r.Alerts)
	list("", "", r.Method)
	for _, t := range r.Tables {
		out = fmt.Appendf(out, "\n## %s\n\n%s", markdownText(t.Title), t.markdown())
		if t.Note != "" {
			out = fmt.Appendf(out, "\n%s\n", markdownText(t.Note))
		}
	}
	list("\n## Failed runs\n", "On ", r.Failures)
	return out
}

// markdown pads the columns, as the table is also read on a terminal.
func (t table) markdown() string {
	lines := [][]string{mapped(slices.Concat(t.Labels, t.Engines), markdownText)}
	for _, row := range t.Rows {
		lines = append(lines, row.texts(markdownText, "**%s**"))
	}
	widths, rule := make([]int, len(lines[0])), make([]string, len(lines[0]))
	for i := range widths {
		for _, line := range lines {
			widths[i] = max(widths[i], 3, utf8.RuneCountInString(line[i]))
		}
		if rule[i] = strings.Repeat("-", widths[i]); i >= len(t.Labels) {
			rule[i] = rule[i][1:] + ":"
		}
	}
	var out []byte
	for _, line := range slices.Insert(lines, 1, rule) {
		for i, text := range line {
			width := widths[i]
			if i < len(t.Labels) {
				width = -width
			}
			out = fmt.Appendf(out, "| %*s ", width, text)
		}
		out = append(out, "|\n"...)
	}
	return string(out)
}
