package export

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/logic/automaton"
)

// quote returns a string of clingo's, which has only these escapes.
func quote(text string) string { return `"` + escapes.Replace(text) + `"` }

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

// FactWriter collects automata as the paper's facts. Their states are numbered
// apart, and their propositions together.
type FactWriter struct {
	text         text
	propositions map[string]int
	states       int
}

// NewFactWriter returns a writer without facts.
func NewFactWriter() *FactWriter { return &FactWriter{propositions: map[string]int{}} }

// Printf adds text of any kind.
func (w *FactWriter) Printf(format string, arguments ...any) {
	w.text.addf(format, arguments...)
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
	// These end the facts of conditions. They begin with the slot of Last.
	var in, out []string
	for slot := automaton.Last; slot < len(instance.Atoms); slot++ {
		proposition, _ := w.Proposition(instance, slot)
		in, out = append(in, fmt.Sprintf(",in,%d).", proposition)), append(out, fmt.Sprintf(",out,%d).", proposition))
	}
	var start, line []byte
	for i, state := range instance.Automaton.States {
		if state.Final {
			w.Printf("final_state(%d).\n", offset+i)
		}
		// There can be a million lines, which Printf would take seconds for.
		count := 0
		for transition := range instance.Automaton.From(i) {
			start = fmt.Appendf(start[:0], " delta(%d,%d", offset+i, count)
			line = append(append(line[:0], start[1:]...), ")."...)
			for _, condition := range transition.Guard {
				endings := out
				if condition.Holds {
					endings = in
				}
				line = append(append(line, start...), endings[condition.Slot-automaton.Last]...)
			}
			for _, target := range transition.Targets {
				line = append(strconv.AppendInt(append(append(line, start...), ','), int64(offset+target), 10), ")."...)
			}
			line, count = append(line, '\n'), count+1
			w.text.add(line)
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
			w.Printf("state(%d,%s).\n", number, quote(cmp.Or(instance.Label(state), fmt.Sprint("q", number))))
		}
		w.Printf("initial_state(%d).\n", w.states+automaton.Start)
		w.Transitions(instance)
	}
	return w.String()
}
