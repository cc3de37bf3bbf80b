package source

import (
	"regexp"
	"strings"

	"github.com/delingo/delingo/internal/input/theory"
)

var (
	windowAtStart = regexp.MustCompile(`^\[[^\[\]]*\]\s*[<>][?*]`)
	operandEnd    = regexp.MustCompile(`[\w')]$`)
)

// joinWindows turns "f [m,n] >? g" into "f @ [m,n] >? g", as clingo's parser wants an operator
// between any two terms. The operator takes the place of a space if it can, which keeps the columns.
func joinWindows(text string) string {
	if !strings.Contains(text, "[") {
		return text
	}
	var joined strings.Builder
	// last is where the token before ends, and copied how much of the text has been written.
	last, copied := 0, 0
	for s := (&scanner{text: text, chains: []int{0}}); s.accept("") && s.at < len(text); last = s.at {
		if text[s.at] == '[' && last > 0 && operandEnd.MatchString(text[last-1:last]) && windowAtStart.MatchString(text[s.at:]) {
			joined.WriteString(text[copied:last] + theory.WindowOperator)
			if copied = last; text[last] == ' ' {
				copied++
			}
		}
		if s.token() != nil {
			return text
		}
	}
	return joined.String() + text[copied:]
}
