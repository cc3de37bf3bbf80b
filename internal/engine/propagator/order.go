package propagator

import (
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/solver/ground"
)

// Thousands of loosely related constraints on a long trace make a search thrash: each conflict
// takes back, and each restart repeats, the decisions on all the others. The search then goes
// through one lazy instance at a time, forwards in time, and chooses an atom only if it must.
// Once conflicts come more often, the solver's own heuristic takes over again.
const (
	minBackjumps         = 8
	decisionsPerBackjump = 200
)

// order is one thread's place in the list of choices.
type order struct {
	decisions, backjumps, level int
	// next has, for each decision level, the first choice that may be open there, or 0.
	next []int
}

// chooser notes which program atoms are chosen freely.
type chooser struct {
	registered bool
	read       ground.Mark
	chosen     []bool
}

// offerOrder lets the propagator decide, if some instances are likely to be lazy and the user has no heuristic of their own.
func (p *Propagator) offerOrder() error {
	gates := 0
	for _, in := range p.instances {
		gates += len(in.automaton.Gates)
	}
	if p.chooser.registered || p.options.NoOrdering || p.options.Strategy == Eager || p.options.Strategy != Lazy && gates*(p.horizon+1) <= eagerBudget ||
		strings.HasPrefix(p.setting.Control.Option("solver.heuristic"), "domain") {
		return nil
	}
	p.chooser.registered = true
	return p.setting.Control.RegisterHeuristic(p)
}

func (c *chooser) update(program *ground.Program) {
	if !c.registered {
		return
	}
	for rule := range program.Rules(c.read) {
		for i := 0; rule.Choice && i < len(rule.Head); i++ {
			c.chosen = append(c.chosen, make([]bool, max(0, int(rule.Head[i])+1-len(c.chosen)))...)
			c.chosen[rule.Head[i]] = true
		}
	}
	c.read = program.End()
}

func (c *chooser) isChosen(atom literal) bool { return int(atom) < len(c.chosen) && c.chosen[atom] }

// choicesOf returns the solver literals of the instances' chosen atoms, by instance and then by time.
func (p *Propagator) choicesOf(instances []*instance) (choices []literal) {
	if !p.chooser.registered {
		return nil
	}
	for _, bound := range p.trace.bindings {
		bound.track.chosen = bound.track.chosen || p.chooser.isChosen(bound.program)
	}
	for _, in := range instances {
		tracks := slices.DeleteFunc(slices.Clone(in.tracks), func(t *track) bool { return !t.chosen })
		for time := range p.horizon + 1 {
			for _, t := range tracks {
				choices = append(choices, t.literals[time])
			}
		}
	}
	return choices
}

// Decide returns the literal to make true next, or 0 to leave that to the solver.
func (p *Propagator) Decide(solver clingo.Solver) clingo.Literal {
	if p.layout == nil {
		return 0
	}
	o, level := &p.searches[solver.Thread()].order, solver.Level()
	if o.decisions++; level <= o.level {
		o.backjumps++
	}
	o.level, o.next = level, o.next[:min(level, len(o.next))]
	next := 0
	if len(o.next) > 0 {
		next = o.next[len(o.next)-1]
	}
	if o.backjumps < minBackjumps || o.decisions < decisionsPerBackjump*o.backjumps {
		return 0
	}
	choices := p.layout.choices
	for next < len(choices) && solver.Value(choices[next]) != clingo.Unassigned {
		next++
	}
	o.next = append(append(o.next, make([]int, level-len(o.next))...), next)
	if next == len(choices) {
		return 0
	}
	p.searches[solver.Thread()].ordered++
	return -choices[next]
}
