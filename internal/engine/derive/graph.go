package derive

import (
	"iter"

	"github.com/delingo/delingo/internal/solver/ground"
)

// vertex is twice a program's atom, or an odd number for anything else.
type vertex int32

type edge struct{ from, to vertex }

func vertexOf(atom literal) vertex { return vertex(atom) * 2 }

// graph has the positive dependencies. An edge leads from a reason to what it helps to derive.
type graph struct {
	successors [][]vertex
	others     vertex
	// components numbers, from 1, those that the last search has found with more than one vertex.
	components map[vertex]int32
}

func (g *graph) newVertex() vertex {
	g.others++
	return 2*g.others - 1
}

func (g *graph) connect(from, to vertex) {
	if missing := int(max(from, to)) + 1 - len(g.successors); missing > 0 {
		g.successors = append(g.successors, make([][]vertex, missing)...)
	}
	g.successors[from] = append(g.successors[from], to)
}

func (g *graph) addRules(rules iter.Seq[ground.Rule]) {
	for rule := range rules {
		if len(rule.Head) == 0 {
			continue
		}
		target := vertexOf(rule.Head[0])
		if len(rule.Head) > 1 {
			target = g.newVertex()
			for _, atom := range rule.Head {
				g.connect(target, vertexOf(atom))
			}
		}
		for _, reason := range rule.Body {
			if reason > 0 {
				g.connect(vertexOf(reason), target)
			}
		}
	}
}

func (g *graph) componentOf(atom literal) int32 {
	if atom <= 0 || atom == never {
		return 0
	}
	return g.components[vertexOf(atom)]
}

// findComponents is Tarjan's algorithm on all that some edges lead to. It keeps its
// own stack, as dependencies run the length of the trace.
func (g *graph) findComponents(through []edge) {
	const finished = -1
	type visit struct {
		vertex
		next, low int
	}
	// order has each vertex's place in the stack, from 1, until its component is finished.
	order, count := map[vertex]int{}, int32(0)
	var stack []vertex
	var path []visit
	enter := func(v vertex) {
		stack = append(stack, v)
		order[v], path = len(stack), append(path, visit{v, 0, len(stack)})
	}
	g.components = map[vertex]int32{}
	for _, e := range through {
		if order[e.to] == 0 {
			enter(e.to)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if top.next < len(g.successors[top.vertex]) {
				successor := g.successors[top.vertex][top.next]
				if top.next++; order[successor] == 0 {
					enter(successor)
				} else if order[successor] != finished {
					top.low = min(top.low, order[successor])
				}
				continue
			}
			if path = path[:len(path)-1]; top.low < order[top.vertex] {
				path[len(path)-1].low = min(path[len(path)-1].low, top.low)
				continue
			}
			members := stack[top.low-1:]
			stack, count = stack[:top.low-1], count+1
			for _, member := range members {
				if order[member] = finished; len(members) > 1 {
					g.components[member] = count
				}
			}
		}
	}
}
