package export

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/internal/logic/automaton"
	"github.com/delingo/delingo/internal/logic/diagram"
)

// HOA returns automata in the Hanoi Omega-Automata format, one after the other. The format
// has no finite words, so final states are written as the accepting ones of a Büchi automaton.
func HOA(ctx context.Context, instances []Instance) (string, error) {
	var out text
	for _, instance := range instances {
		e := instance.edges(ctx)
		states := e.hoaStates()
		labels := e.hoaLabels(states)
		if err := e.err(); err != nil {
			return "", err
		}
		instance.writeHOAHeader(&out, states)
		instance.writeHOABody(&out, states, labels)
	}
	return out.String(), nil
}

type hoaState struct {
	name  string
	final bool
	edges []edge
}

// hoaStates does without Last and without edges that have no target, which HOA
// lacks. Three further states say that any rest will do, none, or any but none.
func (e *edges) hoaStates() []hoaState {
	count := len(e.automaton.States)
	states := make([]hoaState, count)
	added := map[string]int{}
	var further func(name string) []int
	further = func(name string) []int {
		number, ok := added[name]
		if !ok {
			number, added[name] = len(states), len(states)
			states = append(states, hoaState{name: name, final: name != "not ended"})
			if name != "ended" {
				onward := edge{further("true"), diagram.True}
				states[number].edges = []edge{onward}
			}
		}
		return []int{number}
	}
	atTheEnd, before := e.fixingLast(diagram.True), e.fixingLast(diagram.False)
	for number := 0; number < count && e.err() == nil; number++ {
		state := hoaState{final: e.automaton.States[number].Final, edges: e.from(number)}
		if e.automaton.DFA == nil {
			var kept []edge
			for _, each := range state.edges {
				ends, goesOn := atTheEnd(each.guard), before(each.guard)
				if len(each.targets) > 0 {
					kept = append(kept, edge{each.targets, goesOn})
					continue
				}
				for i, guard := range []diagram.Ref{e.And(ends, goesOn), e.If(goesOn, diagram.False, ends), e.If(ends, diagram.False, goesOn)} {
					if guard != diagram.False {
						kept = append(kept, edge{further([]string{"true", "ended", "not ended"}[i]), guard})
					}
				}
			}
			state.edges = slices.DeleteFunc(kept, func(each edge) bool { return each.guard == diagram.False })
		}
		states[number] = state
	}
	return states
}

func (e *edges) fixingLast(value diagram.Ref) func(diagram.Ref) diagram.Ref {
	return e.Substitution(func(variable int) diagram.Ref {
		if variable == e.last {
			return value
		}
		return e.Variable(variable)
	})
}

// maxRepeated is the most literals of a part that is written wherever it occurs. Larger
// ones get an alias if they occur twice, so the text grows only as the diagrams do.
const maxRepeated = 24

type hoaLabels struct {
	notation
	factor func(diagram.Ref) *diagram.Expression
	// defined has the parts with aliases, each after those that it uses.
	defined []*diagram.Expression
	// written is indexed by guard. Many edges have the same one.
	written []string
	line    []byte
}

func (l *hoaLabels) of(guard diagram.Ref) string {
	if l.written[guard] == "" {
		label := l.factor(guard)
		l.line = append(l.operand(append(l.line[:0], '['), label, label), "] "...)
		l.written[guard] = string(l.line)
	}
	return l.written[guard]
}

func (e *edges) hoaLabels(states []hoaState) *hoaLabels {
	l := &hoaLabels{factor: e.factor, written: make([]string, e.Nodes()), notation: notation{
		never: "f", always: "t", not: "!", and: "&", or: " | ", aliases: map[*diagram.Expression]string{},
		variable: func(line []byte, variable int) []byte { return strconv.AppendInt(line, int64(variable), 10) },
	}}
	uses := map[*diagram.Expression]int{}
	var large []*diagram.Expression
	var use func(*diagram.Expression)
	use = func(part *diagram.Expression) {
		if part.Literals <= maxRepeated {
			return
		}
		if uses[part]++; uses[part] == 1 {
			use(part.Left)
			use(part.Right)
			large = append(large, part)
		}
	}
	for _, state := range states {
		for _, each := range state.edges {
			use(e.factor(each.guard))
		}
	}
	for _, part := range large {
		if uses[part] > 1 {
			l.aliases[part], l.defined = fmt.Sprint("@a", len(l.defined)), append(l.defined, part)
		}
	}
	return l
}

var hoaEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

func hoaString(value string) string { return `"` + hoaEscapes.Replace(value) + `"` }

func (i Instance) writeHOAHeader(out *text, states []hoaState) {
	out.addf("HOA: v1\ntool: \"delingo\"\nname: %s\n", hoaString(i.Store.Abridged(i.Formula, i.name, maxLabel)))
	out.addf("States: %d\nStart: %d\nAP: %d", len(states), automaton.Start, len(i.Atoms))
	for _, atom := range i.Atoms {
		// The quotes of plain LTLf's "x > 1" are no part of the name that other tools know.
		if name, err := strconv.Unquote(atom); err == nil && atom[0] == '"' {
			atom = name
		}
		out.addf(" %s", hoaString(atom))
	}
	properties := ""
	switch {
	case i.Automaton.DFA != nil:
		properties = " deterministic complete"
	case i.Automaton.Letters != nil:
		properties = " deterministic"
	case slices.ContainsFunc(states, func(state hoaState) bool {
		return slices.ContainsFunc(state.edges, func(each edge) bool { return len(each.targets) > 1 })
	}):
		properties = " univ-branch"
	}
	out.addf("\nacc-name: Buchi\nAcceptance: 1 Inf(0)\nproperties: trans-labels explicit-labels state-acc%s\n", properties)
}

func (i Instance) writeHOABody(out *text, states []hoaState, labels *hoaLabels) {
	var line []byte
	for _, part := range labels.defined {
		line = append(labels.append(fmt.Appendf(line[:0], "Alias: %s ", labels.aliases[part]), part), '\n')
		out.add(line)
	}
	out.addf("--BODY--\n")
	for number, state := range states {
		out.addf("State: %d", number)
		if number < len(i.Automaton.States) {
			state.name = i.Label(i.Automaton.States[number])
		}
		if state.name != "" {
			out.addf(" %s", hoaString(state.name))
		}
		if state.final {
			out.addf(" {0}")
		}
		out.addf("\n")
		for _, each := range state.edges {
			line = append(line[:0], labels.of(each.guard)...)
			for _, target := range each.targets {
				line = append(strconv.AppendInt(line, int64(target), 10), '&')
			}
			line[len(line)-1] = '\n'
			out.add(line)
		}
	}
	out.addf("--END--\n")
}
