package translate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/trace"
	"github.com/delingo/delingo/internal/logic/drawing"
	"github.com/delingo/delingo/internal/logic/export"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Automaton is what one ground formula has been translated to. It starts in
// state 0. It does not change, so it is safe for concurrent use.
type Automaton struct {
	instance export.Instance
	// anyNames says that atoms are spelt as in plain LTLf.
	anyNames bool
}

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
			automata[i] = &Automaton{instance, source.HasPlain}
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

// Accepts is [Automaton.Run] without its checks: a text that is no atom of the formula does not matter.
func (a *Automaton) Accepts(states [][]string) bool {
	word, _, _ := a.read(states)
	return a.instance.Automaton.Accepts(word)
}

// Run reports whether the automaton accepts a trace, which lists the true atoms of each time point, without the time.
// They may be spelt in any way that Check takes. No automaton accepts an empty trace.
//
// A text that is no atom is an error, and so is an atom of the formula that still has its time. warn,
// unless nil, is told if an atom of the formula never occurs and a near one does.
func (a *Automaton) Run(states [][]string, warn func(message string)) (bool, error) {
	word, others, err := a.read(states)
	if err != nil {
		return false, err
	}
	for slot, atom := range a.instance.Atoms {
		if len(others) == 0 || slices.ContainsFunc(word, func(letter []bool) bool { return letter[slot] }) {
			continue
		}
		name := trace.NameOf(atom)
		for _, other := range others {
			if other.withoutTime == atom {
				return false, fmt.Errorf("%s has its time as an argument; list it as %s, among the atoms of its time point", other.Text, atom)
			}
			if warn != nil && name.Near(other.Name, false) {
				warn(fmt.Sprintf("%s does not occur in the trace, so it is always false; the trace has %s", atom, other.Text))
				break
			}
		}
	}
	return a.instance.Automaton.Accepts(word), nil
}

// otherAtom is an atom of a trace that the formula lacks.
type otherAtom struct {
	trace.Name
	// withoutTime is set if its last argument is the time point at which it is first listed.
	withoutTime string
}

// read returns the whole word even with an error.
func (a *Automaton) read(states [][]string) (word [][]bool, others []otherAtom, failure error) {
	const foreign = -1
	slots := map[string]int{}
	for slot, atom := range a.instance.Atoms {
		if slots[atom] = slot; strings.HasPrefix(atom, `"`) {
			text, _ := strconv.Unquote(atom)
			if _, taken := slots[text]; !taken {
				slots[text] = slot
			}
		}
	}
	word = make([][]bool, len(states))
	for time, texts := range states {
		word[time] = make([]bool, len(a.instance.Atoms))
		for _, text := range texts {
			slot, known := slots[text]
			if !known {
				atom, err := trace.ParseAtom(text, a.anyNames)
				if err != nil {
					slot, failure = foreign, cmp.Or(failure, fmt.Errorf("at time point %d: %w", time, err))
				} else if slot, known = slots[atom.String()]; !known {
					slot, others = foreign, append(others, otherAtom{Name: trace.NameOf(atom.String())})
					if rest, last, ok := ground.TakeTime(atom, len(atom.Arguments())-1); ok && last == time {
						others[len(others)-1].withoutTime = rest.String()
					}
				}
				slots[text] = slot
			}
			if slot != foreign {
				word[time][slot] = true
			}
		}
	}
	return word, others, failure
}

// Export writes the automaton as "facts", "dot", "svg", "json" or "hoa".
func (a *Automaton) Export(ctx context.Context, format string) (string, error) {
	if !slices.Contains(automatonFormats, format) {
		return "", fmt.Errorf("an automaton has no format %q; it has %s", format, strings.Join(automatonFormats, ", "))
	}
	if err := a.instance.Automaton.CheckWidth(); err != nil && spellsOut(format) {
		return "", fmt.Errorf("%w; use the format hoa", err)
	}
	return writeAutomata(ctx, []export.Instance{a.instance}, format, func([]drawing.Graph) {})
}
