package export

import (
	"context"
	"fmt"
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/drawing"
)

// legendWidth abridges a state's formula. What it asks for first tells it from the others.
const legendWidth = 70

// Graphs returns automata as the paper draws them. A transition with several
// targets goes through a ∀ node, and one with none ends there. A DFA's rejecting
// sink is left out. It fails once an automaton has more edges than limit.
func Graphs(ctx context.Context, instances []Instance, limit int) (graphs []drawing.Graph, err error) {
	graphs = make([]drawing.Graph, len(instances))
	for i := 0; i < len(instances) && err == nil; i++ {
		graphs[i], err = instances[i].graph(ctx, limit)
	}
	return graphs, err
}

func (i Instance) graph(ctx context.Context, limit int) (drawing.Graph, error) {
	e, sink := i.edges(ctx), rejectingSink(i.Automaton)
	l := newLegend(i, e)
	g := drawing.Graph{Title: i.Store.Abridged(i.Formula, l.name, maxLabel)}
	nodes := make([]int, len(i.Automaton.States))
	for number, state := range i.Automaton.States {
		if number == sink && number != automaton.Start {
			continue
		}
		node := drawing.Node{Shape: drawing.Circle, Label: fmt.Sprint("q", number)}
		if state.Final {
			node.Shape = drawing.DoubleCircle
		}
		nodes[number], g.Nodes = len(g.Nodes), append(g.Nodes, node)
		if label := i.labelWith(state, l.name, legendWidth); label != "" {
			g.Legend = append(g.Legend, node.Label+": "+label)
		}
	}
	tooLarge := fmt.Errorf("an automaton with more than %d edges is too large to draw", limit)
	kept, count := make([][]edge, len(nodes)), 0
	for number := range kept {
		kept[number] = slices.DeleteFunc(e.from(number), func(each edge) bool { return slices.Contains(each.targets, sink) })
		if count += len(kept[number]); count > limit {
			return g, tooLarge
		}
	}
	for number, all := range kept {
		for _, each := range all {
			edge := drawing.Edge{From: nodes[number], To: len(g.Nodes), Label: l.label(each.guard, count > denseEdges), Guard: l.text(each.guard)}
			if len(each.targets) == 1 {
				edge.To = nodes[each.targets[0]]
			} else {
				g.Nodes = append(g.Nodes, drawing.Node{Shape: drawing.Bare, Label: "∀"})
				for _, target := range each.targets {
					g.Edges = append(g.Edges, drawing.Edge{From: edge.To, To: nodes[target]})
				}
			}
			g.Edges = append(g.Edges, edge)
		}
	}
	if len(g.Edges) > limit {
		return g, tooLarge
	}
	g.Legend = append(g.Legend, l.lines()...)
	if sink >= 0 {
		g.Legend = append(g.Legend, "A letter without an arrow rejects the trace.")
	}
	return g, e.err()
}

// rejectingSink returns the state of a DFA from which nothing is accepted, or -1.
func rejectingSink(a *automaton.Explicit) int {
	if a.DFA != nil {
		if sink, ok := a.DFA.Sink(false); ok {
			return sink
		}
	}
	for number, state := range a.States {
		leaves := func(t automaton.Transition) bool { return t.Targets[0] != number }
		if a.Letters != nil && !state.Final && !slices.ContainsFunc(state.Transitions, leaves) {
			return number
		}
	}
	return -1
}
