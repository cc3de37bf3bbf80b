package export

import (
	"encoding/json"
	"strings"

	"github.com/delingo/delingo/internal/automaton"
)

type jsonDocument struct {
	Version  int             `json:"version"`
	Automata []jsonAutomaton `json:"automata"`
}

type jsonAutomaton struct {
	Formula string      `json:"formula"`
	Atoms   []string    `json:"atoms"`
	Initial int         `json:"initial"`
	States  []jsonState `json:"states"`
}

type jsonState struct {
	Formula     string           `json:"formula,omitempty"`
	Final       bool             `json:"final"`
	Transitions []jsonTransition `json:"transitions"`
}

type jsonTransition struct {
	In   []string `json:"in"`
	Out  []string `json:"out"`
	Last *bool    `json:"last,omitempty"`
	To   []int    `json:"to"`
}

// JSON returns automata as one document. Its lists are never null.
func JSON(instances []Instance) (string, error) {
	document := jsonDocument{formatVersion, []jsonAutomaton{}}
	for _, instance := range instances {
		a := jsonAutomaton{Formula: instance.text(), Atoms: append([]string{}, instance.Atoms...), Initial: automaton.Start}
		for _, state := range instance.Automaton.States {
			s := jsonState{instance.label(state, maxLabel), state.Final, []jsonTransition{}}
			for _, transition := range state.Transitions {
				s.Transitions = append(s.Transitions, transitionObject(transition, instance.Atoms))
			}
			a.States = append(a.States, s)
		}
		document.Automata = append(document.Automata, a)
	}
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(document)
	return out.String(), err
}

func transitionObject(transition automaton.Transition, atoms []string) jsonTransition {
	t := jsonTransition{In: []string{}, Out: []string{}, To: append([]int{}, transition.Targets...)}
	for _, condition := range transition.Guard {
		switch {
		case condition.Slot == automaton.Last:
			t.Last = &condition.Holds
		case condition.Holds:
			t.In = append(t.In, atoms[condition.Slot])
		default:
			t.Out = append(t.Out, atoms[condition.Slot])
		}
	}
	return t
}
