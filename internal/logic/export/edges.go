package export

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/diagram"
)

// An edge is all of a state's transitions with the same targets.
type edge struct {
	targets []int
	guard   diagram.Ref
}

// edges labels an automaton with BDDs. Their variables are the slots, and after those [automaton.Last].
type edges struct {
	*diagram.Store
	ctx       context.Context
	automaton *automaton.Explicit
	last      int
	split     func(diagram.Ref) []diagram.Case
	factor    func(diagram.Ref) *diagram.Expression
	// numbers has each state's number, for targets to point into.
	numbers []int
}

// maxLabelWork is about a gigabyte, and some five million edges.
const maxLabelWork = 25_000_000

var errLabels = errors.New("the automaton has too many edges, or too intricate ones, to label them with formulas")

func (i Instance) edges(ctx context.Context) *edges {
	e := &edges{Store: diagram.NewStore(maxLabelWork), ctx: ctx, automaton: i.Automaton, last: len(i.Atoms)}
	e.Watch(func() bool { return ctx.Err() != nil })
	e.factor = e.Factorer()
	if d := i.Automaton.DFA; d != nil {
		e.split = d.Diagrams.Splitter(e.Store)
		for state := range d.States() {
			e.numbers = append(e.numbers, state)
		}
	}
	return e
}

// err says whether the results so far mean anything.
func (e *edges) err() error {
	if e.Err() != nil {
		return cmp.Or(e.ctx.Err(), errLabels)
	}
	return e.ctx.Err()
}

func (e *edges) from(state int) (all []edge) {
	if d := e.automaton.DFA; d != nil {
		cases := e.split(d.Moves[state])
		all = make([]edge, 0, len(cases))
		for _, c := range cases {
			all = append(all, edge{e.numbers[c.Value : c.Value+1], c.Where})
		}
		return all
	}
	places := map[string]int{}
	for transition := range e.automaton.From(state) {
		targets := slices.Sorted(slices.Values(transition.Targets))
		place, ok := places[fmt.Sprint(targets)]
		if !ok {
			place, all = len(all), append(all, edge{targets: targets})
			places[fmt.Sprint(targets)] = place
		}
		all[place].guard = e.Or(all[place].guard, e.cube(transition.Guard))
	}
	return all
}

func (e *edges) cube(guard []automaton.Condition) diagram.Ref {
	cube := diagram.True
	for _, condition := range slices.Backward(guard) {
		variable := e.Variable(e.last)
		if condition.Slot != automaton.Last {
			variable = e.Variable(condition.Slot)
		}
		if condition.Holds {
			cube = e.If(variable, cube, diagram.False)
		} else {
			cube = e.If(variable, diagram.False, cube)
		}
	}
	return cube
}

// notation is a way to write formulas.
type notation struct {
	never, always, not, and, or string
	variable                    func(line []byte, variable int) []byte
	// aliases has the names of the parts that are written elsewhere.
	aliases map[*diagram.Expression]string
	// limit, if not 0, is the length of a line past which nothing more is added.
	limit int
}

// append writes a formula, with parentheses wherever "and" meets "or".
func (n *notation) append(line []byte, e *diagram.Expression) []byte {
	switch e.Connective {
	case diagram.Never:
		return append(line, n.never...)
	case diagram.Always:
		return append(line, n.always...)
	case diagram.Positive:
		return n.variable(line, e.Variable)
	case diagram.Negative:
		return n.variable(append(line, n.not...), e.Variable)
	case diagram.Conjunction:
		return n.operand(append(n.operand(line, e.Left, e), n.and...), e.Right, e)
	}
	return n.operand(append(n.operand(line, e.Left, e), n.or...), e.Right, e)
}

func (n *notation) operand(line []byte, e, parent *diagram.Expression) []byte {
	switch {
	case n.limit > 0 && len(line) > n.limit:
		return line
	case e.Literals > maxRepeated && n.aliases[e] != "":
		return append(line, n.aliases[e]...)
	case e.Left == nil || e.Connective == parent.Connective:
		return n.append(line, e)
	}
	return append(n.append(append(line, '('), e), ')')
}
