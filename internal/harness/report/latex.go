package report

import (
	"fmt"
	"slices"
	"strings"
)

// Brackets and stars are braced, since after \\ they would be its arguments.
var latexEscapes = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
	'[': `{[}`, ']': `{]}`, '*': `{*}`, '–': `--`, '†': `\dag{}`, '‡': `\ddag{}`, '§': `\S{}`,
	'φ': `$\varphi$`, 'λ': `$\lambda$`,
}

func latexText(text string) string {
	var escaped strings.Builder
	for _, character := range oneLine(text) {
		if escape, special := latexEscapes[character]; special {
			escaped.WriteString(escape)
		} else {
			escaped.WriteRune(character)
		}
	}
	return escaped.String()
}

// latex is a fragment to \input, which needs no package.
func (r *Report) latex() []byte {
	var out []byte
	for _, line := range slices.Concat([]string{r.Title}, r.Method, r.Failures) {
		out = fmt.Appendf(out, "%% %s\n", latexText(line))
	}
	for _, alert := range r.Alerts {
		out = fmt.Appendf(out, "\n\\textbf{ENGINES DISAGREE:} %s\n", latexText(alert))
	}
	for _, t := range r.Tables {
		out = fmt.Appendf(out, "\n\\begin{table}[htbp]\n\\centering\\small\n\\caption{%s}\n\\begin{tabular}{%s|%s}\n\\hline\n%s \\\\\n",
			latexText(strings.TrimSpace(t.Title+". "+t.Note)), strings.Repeat("l", len(t.Labels)), strings.Repeat("r", len(t.Engines)),
			strings.Join(mapped(slices.Concat(t.Labels, t.Engines), latexText), " & "))
		for i, row := range t.Rows {
			if i == 0 || row.measure != t.Rows[i-1].measure {
				out = append(out, "\\hline\n"...)
			}
			out = fmt.Appendf(out, "%s \\\\\n", strings.Join(row.texts(latexText, `\textbf{%s}`), " & "))
		}
		out = append(out, "\\hline\n\\end{tabular}\n\\end{table}\n"...)
	}
	return out
}
