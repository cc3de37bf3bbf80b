package mso

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/diagram"
)

var errOutput = errors.New("cannot read MONA's output")

// printed is a DFA in MONA's external format. A node is a variable's place in
// the list with its low and high nodes, or -1 with a state.
type printed struct {
	slots, final, behaviour []int
	initial                 int
	nodes                   [][]int
}

const leafMark = -1

// lines reads output line by line, and keeps its first error.
type lines struct {
	rest   string
	number int
	err    error
}

func (l *lines) fail(expected string) {
	if l.err == nil {
		l.err = fmt.Errorf("%w: line %d: expected %s", errOutput, l.number, expected)
	}
}

func (l *lines) words(label string) []string {
	var line string
	line, l.rest, _ = strings.Cut(l.rest, "\n")
	l.number++
	line, ok := strings.CutPrefix(line, label)
	if !ok {
		l.fail(strconv.Quote(label))
	}
	return strings.Fields(line)
}

// numbers reads a line of count numbers, each with a prefix, from low up to but not including high.
func (l *lines) numbers(label, prefix string, count, low, high int) (numbers []int) {
	for _, word := range l.words(label) {
		digits, ok := strings.CutPrefix(word, prefix)
		number, err := strconv.Atoi(digits)
		if !ok || err != nil || number < low || number >= high {
			l.fail(fmt.Sprintf("%s%d to %[1]s%[3]d", prefix, low, high-1))
		}
		numbers = append(numbers, number)
	}
	if len(numbers) != count {
		l.fail(fmt.Sprint(count, " numbers"))
	}
	return numbers
}

func (l *lines) one(label string, high int) int {
	if numbers := l.numbers(label, "", 1, 0, high); l.err == nil {
		return numbers[0]
	}
	return 0
}

func parse(output string, slots int) (*printed, error) {
	l, p := &lines{rest: output}, &printed{}
	l.words("MONA DFA")
	variables := l.one("number of variables:", slots+1)
	p.slots = l.numbers("variables:", setPrefix, variables, 0, slots)
	l.numbers("orders:", "", variables, 2, 3)
	// No count is larger than the text that lists what it counts.
	states := l.one("states:", len(output))
	p.initial = l.one("initial:", states)
	nodes := l.one("bdd nodes:", len(output))
	p.final = l.numbers("final:", "", states, -1, 2)
	p.behaviour = l.numbers("behaviour:", "", states, 0, nodes)
	l.words("bdd:")
	for len(p.nodes) < nodes && l.err == nil {
		node := l.numbers("", "", 3, leafMark, len(output))
		if l.err != nil {
			break
		}
		isLeaf := node[0] == leafMark
		if min(node[1], node[2]) < 0 || isLeaf && node[1] >= states || !isLeaf && (node[0] >= variables || max(node[1], node[2]) >= nodes) {
			l.fail("a node of the automaton")
		}
		p.nodes = append(p.nodes, node)
	}
	l.words("end")
	return p, l.err
}

// read returns the DFA that MONA has printed.
func read(output string, slots int, budget automaton.Budget) (*automaton.Deterministic, error) {
	p, err := parse(output, slots)
	if err != nil {
		return nil, err
	}
	if err := budget.Admits(len(p.final)); err != nil {
		return nil, err
	}
	// MONA's states follow our start state, which is a copy of one of them.
	d := &automaton.Deterministic{Diagrams: diagram.NewStore(budget.Nodes), Moves: []diagram.Ref{0}, Final: []bool{false}}
	converted, open := map[int]diagram.Ref{}, map[int]bool{}
	var convert func(index int) diagram.Ref
	convert = func(index int) diagram.Ref {
		result, done := converted[index]
		switch node := p.nodes[index]; {
		case done:
		case open[index]:
			err = fmt.Errorf("%w: its diagrams have a cycle", errOutput)
		case node[0] == leafMark:
			result = d.Diagrams.Leaf(node[1] + 1)
		default:
			open[index] = true
			result = d.Diagrams.If(d.Diagrams.Variable(p.slots[node[0]]), convert(node[2]), convert(node[1]))
		}
		converted[index] = result
		return result
	}
	for state, root := range p.behaviour {
		d.Moves, d.Final = append(d.Moves, convert(root)), append(d.Final, p.final[state] == 1)
	}
	// MONA's first letter is no time point: it holds the Boolean variables, of
	// which there are none. What it says of the empty word is of no account.
	first, isLeaf := d.Diagrams.Value(d.Moves[p.initial+1])
	switch {
	case err != nil:
		return nil, err
	case d.Diagrams.Err() != nil:
		return nil, fmt.Errorf("%w of %d decision-diagram nodes", automaton.ErrBudget, budget.Nodes)
	case !isLeaf:
		return nil, fmt.Errorf("%w: its initial state reads an atom", errOutput)
	}
	d.Moves[automaton.Start] = d.Moves[first]
	return d, nil
}
