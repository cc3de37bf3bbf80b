package asprilo

import "github.com/delingo/delingo/internal/logic/formula"

// A witness finds the time points at which a trace is at each atom in a formula's text.
//
// For a diamond that holds, those are the tests on one run of its path, and then what its body needs. For a box they are
// the same for each end of the path. Any other operator has no runs, and the trace is at its atoms whenever they are true.
//
// Example: in "* (&t ;; ? move) ;; &t ;; ? pickup ;; &t ;; ? move .>? &true", a move
// before the pickup is at the first "move", and the one after it is at the second.
type witness struct {
	*formula.Evaluator
	store   *formula.Store
	horizon int
	// times goes by the numbers of the atoms in the text.
	times map[int][]int
	done  map[visit]bool
}

// An occurrence is a subformula at one place, which is told by how many atoms the text has before it.
type occurrence struct {
	id     formula.ID
	before int
}

type visit struct {
	occurrence
	time int
}

func (w *witness) operands(o occurrence) []occurrence {
	node := w.store.Node(o.id)
	if node.Op.Arity() == 0 {
		return nil
	}
	return []occurrence{{node.Left, o.before}, {node.Right, o.before + w.atoms(node.Left)}}[:node.Op.Arity()]
}

func (w *witness) atoms(id formula.ID) (count int) {
	w.store.Format(id, func(int) string { count++; return "" })
	return count
}

func (w *witness) mark(o occurrence, time int) {
	if w.done[visit{o, time}] {
		return
	}
	w.done[visit{o, time}] = true
	node, holds := w.store.Node(o.id), w.Holds(o.id, time)
	counted := func(part formula.Node) bool { return part.Op == formula.OpRepeat || part.Op == formula.OpRange }
	switch {
	case node.Op == formula.OpAtom && holds:
		w.times[o.before] = append(w.times[o.before], time)
	case node.Op == formula.OpAnd || node.Op == formula.OpOr || node.Op == formula.OpNot || node.Op == formula.OpImplies:
		for _, operand := range w.operands(o) {
			w.mark(operand, time)
		}
	case (node.Op == formula.OpDiamond || node.Op == formula.OpBox) && holds && !w.store.Has(node.Left, counted):
		w.markRuns(w.operands(o), time, node.Op == formula.OpBox)
	default:
		w.markWhenTrue(o)
	}
}

func (w *witness) markWhenTrue(o occurrence) {
	const always = -1
	if w.done[visit{o, always}] {
		return
	}
	w.done[visit{o, always}] = true
	for time := 0; time <= w.horizon && w.store.Node(o.id).Op == formula.OpAtom; time++ {
		w.mark(o, time)
	}
	for _, operand := range w.operands(o) {
		w.markWhenTrue(operand)
	}
}

// An edge of a path's automaton needs its test to hold, and then goes some steps on.
type edge struct {
	to, steps int
	test      occurrence
}

// connect adds the edges by which a path leads from one state to another.
func (w *witness) connect(edges *[][]edge, path occurrence, from, to int) {
	add := func(from int, e edge) { (*edges)[from] = append((*edges)[from], e) }
	newState := func() int { *edges = append(*edges, nil); return len(*edges) - 1 }
	parts, free := w.operands(path), occurrence{id: formula.True}
	switch w.store.Node(path.id).Op {
	case formula.OpStep:
		add(from, edge{to, 1, free})
	case formula.OpTest:
		add(from, edge{to, 0, parts[0]})
	case formula.OpChoice:
		w.connect(edges, parts[0], from, to)
		w.connect(edges, parts[1], from, to)
	case formula.OpSequence:
		middle := newState()
		w.connect(edges, parts[0], from, middle)
		w.connect(edges, parts[1], middle, to)
	case formula.OpStar:
		loop := newState()
		add(from, edge{loop, 0, free})
		w.connect(edges, parts[0], loop, loop)
		add(loop, edge{to, 0, free})
	default:
		add(from, edge{to, 1, path})
	}
}

// markRuns searches breadth first for the ends of a path at which a body holds, and marks one or all.
func (w *witness) markRuns(pathAndBody []occurrence, start int, all bool) {
	const first, last = 0, 1
	edges, body := make([][]edge, 2), pathAndBody[1]
	w.connect(&edges, pathAndBody[0], first, last)
	type point struct{ state, time int }
	type arrival struct {
		from point
		test occurrence
	}
	origin := point{first, start}
	arrivals, marked := map[point]arrival{}, map[point]bool{origin: true}
	for queue := []point{origin}; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		if here.state == last && w.Holds(body.id, here.time) {
			for at := here; !marked[at]; at = arrivals[at].from {
				marked[at] = true
				w.mark(arrivals[at].test, arrivals[at].from.time)
			}
			if w.mark(body, here.time); !all {
				return
			}
		}
		for _, e := range edges[here.state] {
			next := point{e.to, here.time + e.steps}
			if _, seen := arrivals[next]; !seen && next.time <= w.horizon && w.Holds(e.test.id, here.time) {
				arrivals[next], queue = arrival{here, e.test}, append(queue, next)
			}
		}
	}
}
