package trace

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/diagnostic"
	"github.com/delingo/delingo/internal/textfile"
)

// row is a line of atoms. Its state is that of telingo's output, or [Unstated].
type row struct {
	text          string
	offset, state int
}

// answers follows a solver's text output, line by line.
type answers struct {
	Trace
	// rows belong to the last answer, and open says that more may follow.
	rows []row
	open bool
	// headed says that the output has more than answers and the result, which -V0 prints.
	headed, concluded     bool
	calls, horizon, state int
}

var (
	numbered    = regexp.MustCompile(`^(State|Horizon:) (\d{1,9})\b:?`)
	verdict     = regexp.MustCompile(`^(SATISFIABLE|UNSATISFIABLE|UNKNOWN|OPTIMUM)\b`)
	afterAnswer = regexp.MustCompile(`^[A-Z][A-Za-z ]*(:|$| [\d ]+$)`)
	// These come between the answers if standard error went to the same file.
	message = regexp.MustCompile(`^(\*\*\* |\S+: (info|warning|note|error): )`)
)

func (a *answers) begin() {
	a.Answers++
	a.rows, a.open, a.state, a.concluded = nil, true, Unstated, false
	a.Horizon, a.Call = a.horizon, max(a.calls-1, 0)
}

func (a *answers) heading(line string, offset int) {
	match := numbered.FindStringSubmatch(line)
	switch {
	case strings.HasPrefix(line, "Answer:") || line == "ANSWER":
		a.begin()
	case match != nil && match[1] == "State":
		state, _ := strconv.Atoi(match[2])
		if !a.open || state <= a.state {
			a.begin()
		}
		a.state, a.Horizon = state, state
		a.rows = append(a.rows, row{line[len(match[0]):], offset + len(match[0]), state})
	case match != nil:
		a.horizon, _ = strconv.Atoi(match[2])
		a.open = false
	case line == "Solving...":
		a.calls, a.horizon, a.open = a.calls+1, Unstated, false
	case a.open && !afterAnswer.MatchString(line):
		// This is a misspelt atom rather than the end of the answer.
		a.rows = append(a.rows, row{line, offset, a.state})
	default:
		a.open, a.concluded = false, a.concluded || verdict.MatchString(line)
	}
}

// readOutput reads a solver's text. If bare, that is nothing but the atoms of one answer.
func readOutput(ctx context.Context, source Source, bare bool) (*Trace, error) {
	a := &answers{horizon: Unstated, state: Unstated}
	for line := range strings.Lines(source.Text) {
		line = strings.TrimSpace(line)
		a.headed = a.headed || line == "ANSWER" || line == "Solving..." || strings.HasPrefix(line, "Answer:") ||
			strings.HasPrefix(line, "State ") || strings.HasPrefix(line, "Reading from ")
	}
	if bare {
		a.begin()
	}
	end := 0
	for raw := range strings.Lines(source.Text) {
		line := strings.TrimSpace(raw)
		offset := end + strings.Index(raw, line)
		end += len(raw)
		switch {
		case strings.HasPrefix(line, "%"):
		case isHeading(line) && !bare:
			a.heading(line, offset)
		case message.MatchString(line[:min(len(line), 1000)]):
			if a.open && len(a.rows) == 0 || !a.headed {
				return nil, diagnostic.Errorf(textfile.Position(source.Name, source.Text, offset), "a message stands among the atoms; save only the standard output")
			}
			a.open = false
		case !a.headed && !bare && !a.concluded:
			a.begin()
			fallthrough
		case a.open:
			a.rows = append(a.rows, row{line, offset, a.state})
		}
	}
	if a.Answers == 0 {
		return nil, fmt.Errorf("%s: error: this output has no answer to check", source.Name)
	}
	for _, row := range a.rows {
		if at, err := a.addAtoms(ctx, row.text, row.state); err != nil {
			return nil, diagnostic.Errorf(textfile.Position(source.Name, source.Text, row.offset+at), "%v", err)
		}
	}
	return &a.Trace, ctx.Err()
}

var errNotUTF8 = errors.New("an atom is not UTF-8, and its encoding cannot be told; save the file as UTF-8")

// maxDepth is far beyond any plan's, and far from where clingo's stack ends.
const maxDepth = 1000

// addAtoms reads terms apart by spaces, commas, semicolons or periods. With an error it returns its offset.
func (t *Trace) addAtoms(ctx context.Context, text string, state int) (int, error) {
	for at := 0; at < len(text) && text[at] != '%' && ctx.Err() == nil; {
		length, plain := termLength(text[at:])
		if length == 0 {
			at++
			continue
		}
		term := text[at : at+length]
		if !utf8.ValidString(term) {
			return at, errNotUTF8
		}
		var symbol clingo.Symbol
		if plain {
			var err error
			symbol, err = clingo.ParseSymbol(term)
			plain = err == nil
		}
		if !plain {
			return at, fmt.Errorf("expected an atom, but found %.60q", term)
		}
		at += length
		// #show can print numbers, strings and tuples as well.
		if first := strings.TrimLeft(term, "-")[0]; isDigit(first) || strings.IndexByte(`"(#`, first) >= 0 {
			continue
		}
		if state != Unstated {
			symbol = symbol.Signature().Apply(append(symbol.Arguments(), clingo.Number(state))...)
		}
		t.Atoms = append(t.Atoms, symbol)
	}
	return 0, nil
}

// termLength finds the end of a term. A plain one is as solvers print it: without
// arithmetic, some of which clingo's parser does not survive, and with numbers that fit.
func termLength(text string) (length int, plain bool) {
	depth, quoted := 0, false
	for plain = true; length < len(text); length++ {
		switch c := text[length]; {
		case quoted && c == '\\':
			length = min(length+1, len(text)-1)
		case c == '"':
			quoted = !quoted
		case quoted:
			plain = plain && c != 0
		case depth <= 0 && strings.IndexByte(" \t.,;", c) >= 0:
			return length, plain
		case c == '(':
			depth++
			plain = plain && depth <= maxDepth
		case c == ')':
			depth--
		case c == '-':
			plain = plain && (length == 0 || strings.IndexByte("(, ", text[length-1]) >= 0)
		case isDigit(c) && (length == 0 || strings.IndexByte("(,- ", text[length-1]) >= 0):
			digits := len(text[length:]) - len(strings.TrimLeft(text[length:], "0123456789"))
			_, err := strconv.ParseInt(text[len(strings.TrimSuffix(text[:length], "-")):length+digits], 10, 32)
			plain, length = plain && err == nil, length+digits-1
		default:
			plain = plain && (isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'z' || strings.IndexByte("_'#, \t", c) >= 0)
		}
	}
	return length, plain
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
