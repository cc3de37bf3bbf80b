package export

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/drawing"
)

const (
	// guardWidth is the number of characters past which a guard goes on in a new line.
	guardWidth = 36
	// legendWidth abridges a state's formula. What it asks for first tells it from the others.
	legendWidth = 70
)

// Graphs returns automata as the paper draws them. A transition with several
// targets goes through a ∀ node, and one with none ends there.
func Graphs(instances []Instance) []drawing.Graph {
	graphs := make([]drawing.Graph, len(instances))
	for i, instance := range instances {
		graphs[i] = instance.graph()
	}
	return graphs
}

func (i Instance) graph() drawing.Graph {
	g := drawing.Graph{Title: i.Store.Abridged(i.Formula, i.name, maxLabel)}
	for number, state := range i.Automaton.States {
		node := drawing.Node{Shape: drawing.Circle, Label: fmt.Sprint("q", number)}
		if state.Final {
			node.Shape = drawing.DoubleCircle
		}
		g.Nodes = append(g.Nodes, node)
		if label := i.label(state, legendWidth); label != "" {
			g.Legend = append(g.Legend, node.Label+": "+label)
		}
	}
	for number, state := range i.Automaton.States {
		for _, b := range bundles(state.Transitions) {
			edge := drawing.Edge{From: number, To: len(g.Nodes), Label: i.guardLines(shortened(b.guards))}
			if len(b.targets) == 1 {
				edge.To = b.targets[0]
			} else {
				g.Nodes = append(g.Nodes, drawing.Node{Shape: drawing.Bare, Label: "∀"})
				for _, target := range b.targets {
					g.Edges = append(g.Edges, drawing.Edge{From: edge.To, To: target})
				}
			}
			g.Edges = append(g.Edges, edge)
		}
	}
	return g
}

type guard = []automaton.Condition

// A bundle is a state's transitions with the same targets.
type bundle struct {
	targets []int
	guards  []guard
}

func bundles(transitions []automaton.Transition) (all []bundle) {
	places := map[string]int{}
	for _, transition := range transitions {
		targets := slices.Sorted(slices.Values(transition.Targets))
		place, ok := places[fmt.Sprint(targets)]
		if !ok {
			place, all = len(all), append(all, bundle{targets: targets})
			places[fmt.Sprint(targets)] = place
		}
		all[place].guards = append(all[place].guards, slices.Clone(transition.Guard))
	}
	return all
}

// shortened says the same disjunction in fewer words: "¬a ∨ a ∧ ¬b" becomes "¬a ∨ ¬b".
func shortened(guards []guard) []guard {
	// Nobody reads more, and the work is cubic.
	const maxGuards = 200
	for changed := len(guards) <= maxGuards; changed; {
		changed = false
		for i := 0; i < len(guards); i++ {
			for j := 0; j < len(guards) && i < len(guards); j++ {
				extra := slices.DeleteFunc(slices.Clone(guards[j]), func(c automaton.Condition) bool { return slices.Contains(guards[i], c) })
				if i != j && len(extra) == 0 {
					guards, changed = slices.Delete(guards, i, i+1), true
				} else if len(extra) == 1 {
					if at := slices.Index(guards[i], automaton.Condition{Slot: extra[0].Slot, Holds: !extra[0].Holds}); at >= 0 {
						guards[i], changed = slices.Delete(guards[i], at, at+1), true
					}
				}
			}
		}
	}
	return guards
}

// guardLines puts each disjunct on a line of its own, unless all fit on one.
func (i Instance) guardLines(guards []guard) (lines []string) {
	fits := func(text string) bool { return utf8.RuneCountInString(text) <= guardWidth }
	for number, conditions := range guards {
		words := []string{"true"}
		for place, condition := range conditions {
			words = append(words[:place], i.name(condition.Slot))
			if !condition.Holds {
				words[place] = "¬" + words[place]
			}
		}
		if len(guards) > 1 && len(words) > 1 {
			words[0] = "(" + words[0]
			words[len(words)-1] += ")"
		}
		line := words[0]
		if number > 0 {
			line = "∨ " + line
		}
		for _, word := range words[1:] {
			if !fits(line + word) {
				lines, line = append(lines, line), drawing.Indent
			}
			line += " ∧ " + word
		}
		lines = append(lines, line)
	}
	if all := strings.Join(lines, " "); fits(all) {
		return []string{all}
	}
	return lines
}
