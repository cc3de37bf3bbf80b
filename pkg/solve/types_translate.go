// Code generated from internal/question/translate by "go generate". DO NOT EDIT.

package solve

import (
	"context"

	"github.com/delingo/delingo/internal/question/translate"
)

// Automaton is what one ground formula has been translated to. It starts in
// state 0. It does not change, so it is safe for concurrent use.
type Automaton struct{ opaque translate.Automaton }

// Accepts is [Automaton.Run] without its checks: a text that is no atom of the formula does not matter.
func (a *Automaton) Accepts(states [][]string) bool {
	return convert[*translate.Automaton](a).Accepts(states)
}

// Atoms returns the formula's atoms, without the time argument.
func (a *Automaton) Atoms() []string {
	return convert[*translate.Automaton](a).Atoms()
}

// Export writes the automaton as "facts", "dot", "svg", "json" or "hoa".
func (a *Automaton) Export(ctx context.Context, format string) (string, error) {
	return convert[*translate.Automaton](a).Export(ctx, format)
}

// Formula returns the ground formula.
func (a *Automaton) Formula() string {
	return convert[*translate.Automaton](a).Formula()
}

// Run reports whether the automaton accepts a trace, which lists the true atoms of each time point, without the time.
// They may be spelt in any way that Check takes. No automaton accepts an empty trace.
//
// A text that is no atom is an error, and so is an atom of the formula that still has its time. warn,
// unless nil, is told if an atom of the formula never occurs and a near one does.
func (a *Automaton) Run(states [][]string, warn func(message string)) (bool, error) {
	return convert[*translate.Automaton](a).Run(states, warn)
}

// States returns the states, in the order of their numbers.
func (a *Automaton) States() []AutomatonState {
	r0 := convert[*translate.Automaton](a).States()
	return convert[[]AutomatonState](r0)
}

// AutomatonState is a state of an [Automaton].
type AutomatonState struct {
	// Formula is what the state stands for, cut off after 1,000 bytes. A DFA's states have none.
	Formula string
	// Final says that the trace may end in the state.
	Final bool
}

// Export says what to translate a program's formulas to.
type Export struct {
	// To is one of [Targets].
	To string
	// Format is "facts", "dot", "svg", "json", "hoa" or "mona". The default is "mona",
	// MONA's input, for mso and stm; in any other format they give MONA's DFA.
	// The default is "facts" otherwise, and tseitin has no other.
	Format string
	// Only picks one ground formula, counted from 1 in the order in which all would come. With 0 all are translated.
	Only int
	// ProgramLetters builds the DFA over only the combinations of atoms that the
	// program allows at some time point up to the horizon. It needs the target dfa.
	ProgramLetters bool
}

// Translation is what came of translating.
type Translation struct {
	Text string
	// Statistics has the sizes, and the seconds that building took.
	Statistics []Statistic
}
