package trace

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/solver/diagnostic"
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
	// The competition's format has the horizon in a comment.
	competitionHorizon = regexp.MustCompile(`^% Horizon: \d+$`)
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
	a := &answers{Trace: Trace{Bare: bare}, horizon: Unstated, state: Unstated}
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
		case a.headed && competitionHorizon.MatchString(line):
			a.heading(strings.TrimPrefix(line, "% "), offset)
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
		if at, err := a.addAtoms(ctx, source, row.text, row.state); err != nil {
			return nil, diagnostic.Errorf(textfile.Position(source.Name, source.Text, row.offset+at), "%v", err)
		}
	}
	return &a.Trace, ctx.Err()
}
