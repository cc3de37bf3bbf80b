package product

import (
	"fmt"
	"slices"

	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/labelling"
	"github.com/delingo/delingo/internal/logic/automaton"
)

// maxProductWork is about a second. A product that has used it up says nothing more.
const maxProductWork = 300_000_000

// Product pairs a monitor's states with a variable's values. A layer has, for each
// node, the states that the DFA may be in after reading the letter of one time point.
// Past the steps that are proved, and without a variable, a layer has the one node None.
//
// Every model is a path through the layers: its variable takes proved transitions, its atoms spell letters that go with
// them, and the DFA's run on those is determined. If it meets the requirements, that path ends in a final state.
// So a pair that lies on no such path occurs in no model that meets them. A path need not be a model, and nothing is concluded
// from one. On a road a, b, c with "eventually at(c)", the layers 0 and 1 have no final state, so no horizon is below 2.
type Product struct {
	Variable *invariant.Variable
	// labelling is nil if the letters follow from the values.
	labelling *labelling.Labelling
	spelling  *alphabet.Spelling
	sets      *stateSets
	// reachable has the layers of the pairs that can be reached from the start. paired counts those that have the variable.
	reachable [][]StateSet
	paired    int
}

// New returns the product of a DFA over the letters of a spelling with a variable, which may be nil.
// moves says how the letters move the variable, and is nil if they follow from its values.
func New(dfa *automaton.Table, spelling *alphabet.Spelling, v *invariant.Variable, moves *labelling.Labelling) *Product {
	return &Product{Variable: v, labelling: moves, spelling: spelling, sets: newStateSets(dfa)}
}

// Pairs reports that the product was made of a variable and its moves.
func (p *Product) Pairs(v *invariant.Variable, moves *labelling.Labelling) bool {
	return p.Variable == v && p.labelling == moves
}

// ReadsState reports that the letters follow from the variable's values, and do not merely move it.
func (p *Product) ReadsState() bool { return p.Variable != nil && p.labelling == nil }

// Time returns the time point whose values a layer has, if it has any.
func (p *Product) Time(layer int) (time int, paired bool) {
	if p.labelling != nil {
		return layer + p.labelling.Lead, layer < len(p.labelling.Transitions)
	}
	return layer, p.Variable != nil && layer < len(p.Variable.Steps)
}

// Union returns all states of a layer.
func (p *Product) Union(layer []StateSet) (all StateSet) {
	for _, set := range layer {
		all = p.sets.union(all, set)
	}
	return all
}

// Has reports whether a set has a state.
func (p *Product) Has(set StateSet, state int) bool { return p.sets.has(set, state) }

// transitions returns those into a layer, and how many nodes that has.
func (p *Product) transitions(layer int, before []StateSet) (transitions []labelling.Transition, nodes int) {
	possible := p.spelling.LettersAt[layer]
	time, paired := p.Time(layer)
	if !paired {
		for node := range before {
			transitions = append(transitions, labelling.Transition{From: node, To: invariant.None, Letters: possible})
		}
		return transitions, 1
	}
	step := &p.Variable.Steps[time]
	if p.labelling != nil {
		return p.labelling.Transitions[layer], len(step.Literals)
	}
	letters := make([]alphabet.LetterSet, len(step.Literals))
	for _, node := range step.Nodes() {
		letters[node] = p.spelling.LettersGiven(layer, p.Variable, node)
	}
	p.Variable.EachTransition(layer, func(from, to int) {
		transitions = append(transitions, labelling.Transition{From: from, To: to, Letters: letters[to]})
	})
	return transitions, len(letters)
}

func (p *Product) before(layer int) []StateSet {
	if layer == 0 {
		return []StateSet{p.sets.where(func(state int) bool { return state == automaton.Start })}
	}
	return p.reachable[layer-1]
}

// successor returns the pairs that the transitions into a layer lead to.
func (p *Product) successor(layer int, before []StateSet) []StateSet {
	transitions, nodes := p.transitions(layer, before)
	after := make([]StateSet, nodes)
	for _, t := range transitions {
		if t.From < len(before) && before[t.From] != 0 {
			after[t.To] = p.sets.union(after[t.To], p.sets.image(before[t.From], t.Letters))
		}
	}
	return after
}

// reach computes the layers up to a horizon, and reports whether the work sufficed.
func (p *Product) reach(horizon int) bool {
	// A layer that lacked the variable may have it by now.
	p.reachable = p.reachable[:p.paired]
	for layer := p.paired; layer <= horizon && p.sets.work < maxProductWork; layer++ {
		p.reachable = append(p.reachable, p.successor(layer, p.before(layer)))
		if time, paired := p.Time(layer); paired || time <= horizon {
			p.paired = layer + 1
		}
	}
	return len(p.reachable) > horizon
}

func (p *Product) final() StateSet {
	return p.sets.where(func(state int) bool { return p.sets.dfa.Final[state] })
}

func (p *Product) accepting(layer []StateSet) bool {
	final := p.final()
	return slices.ContainsFunc(layer, func(set StateSet) bool { return p.sets.intersection(set, final) != 0 })
}

// RulesOut reports that the requirements cannot hold at a horizon that has been studied.
func (p *Product) RulesOut(horizon int) bool {
	return p.reach(horizon) && !p.accepting(p.reachable[horizon])
}

// Viable returns the layers of the pairs that lie on a path from the start to acceptance
// at a horizon. They are nil if that takes too much work.
func (p *Product) Viable(horizon int) [][]StateSet {
	if !p.reach(horizon) {
		return nil
	}
	viable := make([][]StateSet, horizon+1)
	leadOn := slices.Repeat([]StateSet{p.final()}, len(p.reachable[horizon]))
	for layer := horizon; layer >= 0; layer-- {
		if p.sets.work > maxProductWork {
			return nil
		}
		for node, set := range leadOn {
			leadOn[node] = p.sets.intersection(set, p.reachable[layer][node])
		}
		viable[layer] = leadOn
		before := p.before(layer)
		transitions, _ := p.transitions(layer, before)
		leadOn = make([]StateSet, len(before))
		for _, t := range transitions {
			if t.From < len(before) && viable[layer][t.To] != 0 {
				leadOn[t.From] = p.sets.union(leadOn[t.From], p.sets.preimage(viable[layer][t.To], t.Letters))
			}
		}
	}
	return viable
}

// maxExtrapolation bounds the layers that are tried beyond those studied.
const maxExtrapolation = 10_000

// FirstAfter returns the first horizon after a studied one that is not ruled out, if
// all later steps are like that one's. never says that there is none.
//
// With equal steps each layer is a function of the one before. So once a layer comes again without acceptance
// in between, none ever accepts. A walker in a dead end has the same layer at once; one on a ring of three, after three steps.
func (p *Product) FirstAfter(horizon int) (first int, never bool) {
	last := horizon
	if p.labelling != nil {
		last -= p.labelling.Lead
	}
	if !p.reach(horizon) || last < 1 {
		return horizon + 1, false
	}
	seen := map[string]bool{}
	layer := p.reachable[last]
	for first = last + 1; first < horizon+maxExtrapolation && p.sets.work < maxProductWork; first++ {
		// The last letter of a trace has no transition if it leads to the state after it.
		ending := p.successor(horizon, layer)
		if layer = p.successor(last, layer); first > horizon && p.accepting(ending) {
			break
		}
		key := fmt.Sprint(layer)
		if seen[key] {
			return 0, true
		}
		seen[key] = first > horizon
	}
	return max(first, horizon+1), false
}
