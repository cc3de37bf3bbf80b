package solve

import (
	"context"
	"io"
	"os"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/interrupt"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Input says where a program comes from.
type Input struct {
	// Files are read in order, with the files they include. "-" is Stdin.
	// A file that ends in .ltlf or .pltl has one formula in plain LTLf, which must hold at time 0.
	Files []string
	// Text is more of the program, read after the files.
	Text string
	// Stdin is os.Stdin if nil.
	Stdin io.Reader
	// OnWarning may be nil.
	OnWarning func(message string)
	// LTLf is one more plain formula, such as "G(a -> F b)", or "-" to read one from Stdin.
	LTLf string
	// LDLf is the same for plain LDLf, such as "[true*;a]<true*>b". A file of that logic ends in .ldlf.
	LDLf string
	// Next says whether a bare X in plain LTLf is the "strong" or the "weak" next. If it is empty,
	// X is the opposite of the formula's other next operators, or else strong with a warning.
	Next string
	// Functions, unless nil, evaluates the program's @ terms. It is called by whichever goroutine
	// grounds, and that may go on for a while after an interrupted call has returned.
	Functions clingo.Functions
	// TimeArguments states where predicates have their time, as in "on/3:1" for the first of three arguments.
	// For other predicates the rules decide, and the last argument is the time if they do not.
	TimeArguments []string
	// StepParts and CheckParts name further #program parts of one parameter, to be grounded with step(t) or with check(t).
	StepParts, CheckParts []string
	// Theories, unless nil, are other theories whose atoms the program may have, such as clingo-dl.
	Theories clingo.Theories
}

// Program is a parsed program. It can be solved many times, also at once.
type Program struct{ source *program.Program }

// Load reads and parses a program. Close the result to free it.
func Load(ctx context.Context, input Input) (*Program, error) {
	if input.Stdin == nil {
		input.Stdin = os.Stdin
	}
	var source *program.Program
	caller := &interrupt.Caller{}
	warn := func(message string) {
		if input.OnWarning != nil {
			caller.Deliver(func() { input.OnWarning(diagnostic.Tidy(message)) })
		}
	}
	err := caller.Await(ctx, func() error {
		loaded, err := program.Load(program.Input{
			Files: input.Files, Text: input.Text, LTLf: input.LTLf, LDLf: input.LDLf, Next: input.Next, Stdin: input.Stdin, Warn: warn,
			Functions: input.Functions, TimeArguments: input.TimeArguments, StepParts: input.StepParts, CheckParts: input.CheckParts,
			Theories: input.Theories,
		})
		if err == nil && !caller.Deliver(func() { source = loaded }) {
			loaded.Close()
		}
		return err
	})
	if source == nil {
		return nil, described(err)
	}
	return &Program{source}, nil
}

// Close frees the program.
func (p *Program) Close() { p.source.Close() }

// Telingo reports whether the program is in telingo's language. Its atoms then
// have got the time point as one more argument.
func (p *Program) Telingo() bool { return p.source.Kind == program.Telingo }
