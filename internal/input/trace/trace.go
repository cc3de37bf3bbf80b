package trace

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Unstated is the horizon of a trace that does not say what its horizon is.
const Unstated = -1

// Trace is the atoms that a file lists, with their times.
type Trace struct {
	Atoms []clingo.Symbol
	// Declared has the predicates of a file of facts that #defined adds, as they may have no atom.
	Declared []clingo.Signature
	Horizon  int
	// Answers counts the answers in a solver's output, of which this is the last. It is 0 for facts.
	Answers int
	// Call counts the solve calls before the answer's.
	Call int
	// Bare says that the file has nothing but terms, as any list of words or numbers does.
	Bare bool
	// ByState says that the atoms were listed under their time points, so that no argument can be mistaken for the time.
	ByState bool
}

// Source is a file's decoded text, with what is needed to ground facts.
type Source struct {
	Name, Text string
	// HorizonConstant is the constant by which facts can state their horizon.
	HorizonConstant string
	// Options are clingo's, for the constants that facts may use.
	Options []string
	// MaxAtoms bounds the facts, as a short interval may stand for billions.
	MaxAtoms int
	// AnyNames allows those of plain LTLf, such as the "Req" of "Req(0)".
	AnyNames bool
	// Times says where the time goes in an atom that is listed under its time point.
	Times clingo.TimeArguments
}

func (s Source) atTime(atom clingo.Symbol, time int) clingo.Symbol {
	return ground.AtTime(s.Times, atom, time)
}

var (
	statesStart = regexp.MustCompile(`\A\s*\[`)
	jsonStart   = regexp.MustCompile(`(?m)\A\s*\{\s*["}]|^\{\s*"Solver"`)
	// No line of facts begins like these, unless it is in a block comment.
	outputLine = regexp.MustCompile(`(?m)^[ \t]*(Answer: *\d|ANSWER\b|State \d+:|Solving\.\.\.|(UN)?SATISFIABLE\b|UNKNOWN\b|OPTIMUM FOUND|\w+ version \d)`)
	hidden     = regexp.MustCompile(`(?s)%\*.*?\*%|%[^\n]*|"(?:[^"\\\n]|\\.)*"`)
)

// Read tells the format from the text, and reads it. A table is for [ReadLog].
func Read(ctx context.Context, source Source) (trace *Trace, err error) {
	if statesStart.MatchString(source.Text) {
		return readStates(ctx, source)
	}
	written := source.Text
	err = clingo.Guard(func() (err error) {
		var names map[string]string
		if source.AnyNames {
			source.Text, names = withAliases(source.Text)
		}
		code := source.Text
		if strings.ContainsAny(code, `%"`) {
			code = hidden.ReplaceAllString(code, "")
		}
		switch {
		case strings.Contains(source.Text, "{") && jsonStart.MatchString(source.Text):
			trace, err = readJSON(ctx, source, jsonStart.FindStringIndex(source.Text)[0])
		case hasOutputLine(code):
			trace, err = readOutput(ctx, source, false)
		case !strings.Contains(code, ".") && strings.TrimSpace(code) != "":
			trace, err = readOutput(ctx, source, true)
		default:
			trace, err = readFacts(ctx, source)
		}
		if err == nil && len(names) > 0 {
			trace.restoreNames(names)
		}
		return err
	})
	if description := LooksLike(written); err != nil && description != "" && ctx.Err() == nil {
		return nil, fmt.Errorf("%w\n%s: note: %s", err, source.Name, description)
	}
	return trace, err
}

func hasOutputLine(text string) bool {
	const longestMark = 80
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); (isHeading(line) || strings.Contains(line, " version ")) && outputLine.MatchString(line[:min(len(line), longestMark)]) {
			return true
		}
	}
	return false
}

// isHeading tells a solver's own lines from atoms, which never begin with a capital.
func isHeading(line string) bool { return line != "" && 'A' <= line[0] && line[0] <= 'Z' }
