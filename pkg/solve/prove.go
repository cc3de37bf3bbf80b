package solve

import (
	"context"
	"io"
	"os"

	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/question/prove"
	"github.com/delingo/delingo/internal/search/config"
)

// Property is integrity constraints that every plan is to meet, with rules that define further atoms for them.
// It is read as a part of the program, and in that program's kind. The fields are those of [Input].
type Property struct {
	Files                  []string
	Text, LTLf, LDLf, Next string
	Stdin                  io.Reader
}

// Undecided is the verdict if there is neither a proof nor a counterexample.
const (
	Undecided = Verdict(prove.Undecided)
	Holds     = Verdict(prove.Holds)
	Violated  = Verdict(prove.Violated)
)

// Prove decides whether every plan meets a property: at every horizon, or at those that the options give.
// Every stable model counts as a plan, optimal or not. A counterexample is a shortest one.
//
// Of the options it reads those on horizons and constants, ClingoOptions, Strategy, Disable, Budget, OnHorizon and
// OnWarning. An open range ends by itself once the budget is spent, which takes about a minute by default, or some
// seconds if the program allows no proof. When ctx ends it returns within a second, with ProveResult.Interrupted set.
func (p *Program) Prove(ctx context.Context, property Property, options Options) (*ProveResult, error) {
	if property.Stdin == nil {
		property.Stdin = os.Stdin
	}
	input := program.Input{
		Files: property.Files, Text: property.Text, Name: "<property>", LTLf: property.LTLf, LDLf: property.LDLf, Next: property.Next, Stdin: property.Stdin,
	}
	return answer[ProveResult](prove.Prove(ctx, p.source, input, convert[config.Options](options)))
}
