package translate

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/search/config"
)

// Automaton is what one ground formula has been translated to. It starts in
// state 0. It does not change, so it is safe for concurrent use.
type Automaton struct{ instance export.Instance }

// State is a state of an [Automaton].
type State struct {
	// Formula is what the state stands for, cut off after 1,000 bytes. A DFA's states have none.
	Formula string
	// Final says that the trace may end in the state.
	Final bool
}

// Automata is solve.Program.Automata.
func Automata(ctx context.Context, source *program.Program, to Export, options config.Options) (*[]*Automaton, error) {
	t, err := newTranslation(source, to)
	if err != nil {
		return nil, err
	}
	if t.target.engine == engine.Tseitin {
		return nil, errors.New("tseitin gives a logic program, not automata")
	}
	return call(ctx, t, options, func(instances []export.Instance) (*[]*Automaton, error) {
		automata := make([]*Automaton, len(instances))
		for i, instance := range instances {
			automata[i] = &Automaton{instance}
		}
		return &automata, nil
	})
}

// Formula returns the ground formula.
func (a *Automaton) Formula() string { return a.instance.Text() }

// Atoms returns the formula's atoms, without the time argument.
func (a *Automaton) Atoms() []string { return slices.Clone(a.instance.Atoms) }

// States returns the states, in the order of their numbers.
func (a *Automaton) States() []State {
	states := make([]State, len(a.instance.Automaton.States))
	for number, state := range a.instance.Automaton.States {
		states[number] = State{a.instance.Label(state), state.Final}
	}
	return states
}

// Accepts runs the automaton on a trace, which lists the true atoms of each time point
// as [Automaton.Atoms] spells them, or with more spaces. A quoted name of plain LTLf needs no quotes.
// Other atoms do not matter. No automaton accepts an empty trace.
func (a *Automaton) Accepts(trace [][]string) bool {
	slots := map[string]int{}
	for slot, atom := range a.instance.Atoms {
		slots[atom] = slot
	}
	word := make([][]bool, len(trace))
	for time, atoms := range trace {
		word[time] = make([]bool, len(a.instance.Atoms))
		for _, atom := range atoms {
			slot, ok := slots[atom]
			if !ok {
				slot, ok = slots[strconv.Quote(atom)]
			}
			if !ok {
				slot, ok = slots[stringOrSpace.ReplaceAllString(atom, "$1")]
			}
			if ok {
				word[time][slot] = true
			}
		}
	}
	return a.instance.Automaton.Accepts(word)
}

var stringOrSpace = regexp.MustCompile(`("(?:[^"\\]|\\.)*")|\s+`)

// Export writes the automaton as "facts", "dot", "svg", "json" or "hoa".
func (a *Automaton) Export(ctx context.Context, format string) (string, error) {
	if !slices.Contains(automatonFormats, format) {
		return "", fmt.Errorf("an automaton has no format %q; it has %s", format, strings.Join(automatonFormats, ", "))
	}
	if err := a.instance.Automaton.CheckWidth(); err != nil && spellsOut(format) {
		return "", fmt.Errorf("%w; use the format hoa", err)
	}
	return writeAutomata(ctx, []export.Instance{a.instance}, format)
}
