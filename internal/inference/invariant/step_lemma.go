package invariant

import (
	"maps"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
)

// A stepLemma is a proved step of a variable: from one of some sources, it gets to at most one value, along its edges.
//
// Its subjects are the step before, and the atoms of all the variable's groups, also those that the proof found false.
// Beyond [proof.Prover.Holds], it needs the edges that its proof added. They stay, except those of the nodes that were out of
// reach then. So it does not hold from such a node: if a ferry that runs once takes a walker to an island,
// the roads of the island need a new proof.
type stepLemma struct {
	proof.Lemma
	from, to Step
	// unreached has the sources whose edges were not kept.
	unreached []int
}

func (p *stepProof) lemma() *stepLemma {
	members := proof.Subject{Atoms: timeline.AtomsAt(p.variable.members(), p.Time())}
	return &stepLemma{Lemma: p.Lemma(p.from.Subject(), members), from: p.from, to: p.to}
}

// knownStep returns a variable's next step, if that needs no window of its own.
func (s *Synthesis) knownStep(v *Variable) (step Step, ok bool) {
	if step, ok = s.stepInPlace(v); ok {
		return step, true
	}
	v.lemmas.Use(func(l *stepLemma) bool {
		step, ok = s.stepBy(l, v)
		return ok
	}, func(tried *proof.Attempts) *stepLemma { return s.proveAhead(v, tried) })
	return step, ok
}

// stepBy returns a variable's next step, if a lemma holds there.
func (s *Synthesis) stepBy(l *stepLemma, v *Variable) (step Step, ok bool) {
	time, members := len(v.Steps), v.members()
	shift, atoms, before := time-l.Time(), timeline.AtomsAt(members, time), &v.Steps[time-1]
	if slices.ContainsFunc(l.unreached, before.Has) || !s.prover.Holds(l.Lemma, time, before.Subject(), proof.Subject{Atoms: atoms}) {
		return step, false
	}
	step = Step{Literals: make([]literal, len(v.values)), None: l.to.None, Explicit: l.to.Explicit, Changes: l.to.Changes}
	for i, atom := range atoms {
		if s.prover.Value(atom) == clingo.False {
			continue
		}
		if node := v.nodes[members[i]]; node != None && l.to.Has(node) {
			step.Literals[node] = atom
		} else {
			step.Unreachable = append(step.Unreachable, atom)
		}
	}
	for _, need := range l.to.Needs {
		if atom := s.prover.Shifted(timeline.Atom(need), shift); atom != 0 && need > 0 {
			step.Needs = append(step.Needs, atom)
		} else if atom != 0 {
			step.Needs = append(step.Needs, -atom)
		}
	}
	return step, true
}

// stepInPlace returns a variable's next step if it is known to keep the one value that it had.
func (s *Synthesis) stepInPlace(v *Variable) (step Step, ok bool) {
	time := len(v.Steps)
	if time == 0 || v.open {
		return step, false
	}
	nodes := v.Steps[time-1].Nodes()
	if len(nodes) != 1 || nodes[0] == None {
		return step, false
	}
	kept := v.values[nodes[0]]
	step = Step{Literals: make([]literal, len(v.values)), Explicit: true}
	step.Literals[nodes[0]] = kept.At(time)
	return step, s.prover.Value(kept.At(time)) == clingo.True &&
		!slices.ContainsFunc(v.members(), func(f *timeline.Fluent) bool { return f != kept && s.prover.Value(f.At(time)) != clingo.False })
}

// windowAhead is [proof.Prover.WindowAhead], with the variables that are likely to last.
func (s *Synthesis) windowAhead(time int, tried *proof.Attempts) *proof.Window {
	return s.prover.WindowAhead(time, tried, func() (assumed []proof.Exclusive) {
		for _, v := range s.Variables() {
			if !v.ended && !v.failsAhead && !v.Steps[len(v.Steps)-1].Explicit {
				assumed = append(assumed, v)
			}
		}
		return assumed
	})
}

// StepsAhead returns the window ahead and the variable's two steps in it, for a lemma about its values.
// The window is nil if there is none to try, or if the variable has not been proved in that.
func (s *Synthesis) StepsAhead(v *Variable, time int, tried *proof.Attempts) (w *proof.Window, from, to *Step) {
	if l := v.lemmas.Ahead; l != nil {
		if w = s.windowAhead(time, tried); w != nil && w.Time() == l.Time() {
			return w, &l.from, &l.to
		}
	}
	return nil, nil, nil
}

// proveAhead tries the step ahead from every value that there may be then. Until a variable
// has passed its trial and shown how it loses its value, only its own steps tell what it is.
func (s *Synthesis) proveAhead(v *Variable, tried *proof.Attempts) *stepLemma {
	time := len(v.Steps)
	if time <= v.born+TrialSteps || !v.open {
		return nil
	}
	last := &v.Steps[time-1]
	// Where all values have atoms from the start, most may stay out of reach.
	if len(v.members()) > (s.prover.Horizon()-time)*len(last.Nodes()) {
		return nil
	}
	w := s.windowAhead(time, tried)
	if w == nil {
		return nil
	}
	trial := *v
	trial.values, trial.nodes, trial.Edges = slices.Clip(v.values), maps.Clone(v.nodes), slices.Clone(v.Edges)
	p := newStepProof(s.prover, w, &trial, nil)
	from, distinct := trial.possibleValues(w, w.Time()-1)
	if v.failsAhead = !distinct || !p.prove(Step{Literals: from, None: last.None}) || p.to.None && !last.None; v.failsAhead {
		return nil
	}
	v.values, v.nodes, v.Edges = trial.values, trial.nodes, trial.Edges
	lemma := p.lemma()
	lemma.unreached = v.dropUnreachedEdges()
	return lemma
}

// dropUnreachedEdges removes the edges of the nodes that the variable has not had and cannot reach, and returns those nodes.
// A node that was in reach stays so. So this takes back only edges that the proof ahead has just added.
func (v *Variable) dropUnreachedEdges() (unreached []int) {
	reached := make([]bool, len(v.Edges))
	var queue []int
	for _, step := range v.Steps {
		queue = append(queue, step.Nodes()...)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if node := queue[0]; !reached[node] {
			reached[node], queue = true, append(queue, v.Edges[node]...)
		}
	}
	for node := range reached {
		if !reached[node] {
			v.Edges[node], unreached = nil, append(unreached, node)
		}
	}
	return unreached
}
