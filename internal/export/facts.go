package export

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/delingo/delingo/internal/automaton"
)

// quote returns a string of clingo's, which has only these escapes.
func quote(text string) string { return `"` + escapes.Replace(text) + `"` }

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// FactWriter collects automata as the paper's facts. Their states are numbered
// apart, and their propositions together.
type FactWriter struct {
	text         strings.Builder
	propositions map[string]int
	states       int
}

// NewFactWriter returns a writer without facts.
func NewFactWriter() *FactWriter { return &FactWriter{propositions: map[string]int{}} }

// Printf adds text of any kind.
func (w *FactWriter) Printf(format string, arguments ...any) {
	fmt.Fprintf(&w.text, format, arguments...)
}

func (w *FactWriter) String() string { return w.text.String() }

// Proposition returns the number of a slot's proposition, and whether it is new.
func (w *FactWriter) Proposition(instance Instance, slot int) (number int, added bool) {
	name := instance.name(slot)
	number, known := w.propositions[name]
	if !known {
		number = len(w.propositions)
		w.propositions[name] = number
		w.Printf("prop(%d,%s).\n", number, quote(name))
	}
	return number, !known
}

// Transitions writes an automaton's transitions and final states, and returns
// the number that its initial state has got.
func (w *FactWriter) Transitions(instance Instance) (initial int) {
	offset := w.states
	w.states += len(instance.Automaton.States)
	last, _ := w.Proposition(instance, automaton.Last)
	propositions := map[int]int{automaton.Last: last}
	for slot := range instance.Atoms {
		propositions[slot], _ = w.Proposition(instance, slot)
	}
	for i, state := range instance.Automaton.States {
		if state.Final {
			w.Printf("final_state(%d).\n", offset+i)
		}
		for j, transition := range state.Transitions {
			w.Printf("delta(%d,%d).", offset+i, j)
			for _, condition := range transition.Guard {
				membership := "out"
				if condition.Holds {
					membership = "in"
				}
				w.Printf(" delta(%d,%d,%s,%d).", offset+i, j, membership, propositions[condition.Slot])
			}
			for _, target := range transition.Targets {
				w.Printf(" delta(%d,%d,%d).", offset+i, j, offset+target)
			}
			w.Printf("\n")
		}
	}
	return offset + automaton.Start
}

// Facts returns automata that must all accept, with the rules that tie trace/2
// to the program's atoms. That is all that run.lp needs.
func Facts(instances []Instance) string {
	w := NewFactWriter()
	w.Printf("format_version(%d).\n", formatVersion)
	for _, instance := range instances {
		w.Printf("\n")
		for slot := range instance.Atoms {
			if number, added := w.Proposition(instance, slot); added {
				w.Printf("trace(%d,T) :- %s.\n", number, instance.timed(slot))
			}
		}
		for i, state := range instance.Automaton.States {
			number := w.states + i
			w.Printf("state(%d,%s).\n", number, quote(cmp.Or(instance.label(state, maxLabel), fmt.Sprint("q", number))))
		}
		w.Printf("initial_state(%d).\n", w.states+automaton.Start)
		w.Transitions(instance)
	}
	return w.String()
}
