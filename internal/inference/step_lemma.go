package inference

import (
	"maps"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// A stepLemma is a proved step of a variable: from one of some sources, it gets to at most one value, along its edges.
type stepLemma struct {
	*premises
	from, to Step
	before   seenStep
	// members has the atoms of all the variable's groups, also those that the proof found false.
	members seenAtoms
	// unreached has the sources whose edges were not kept.
	unreached []int
}

func (p *stepProof) lemma() *stepLemma {
	return &stepLemma{
		premises: p.premises, from: p.from, to: p.to,
		before: p.seenStep(&p.from), members: p.seenAtoms(atomsAt(p.variable.members(), p.time)),
	}
}

// stepBy returns a variable's next step, if a lemma holds there. The lemma may be nil.
func (s *Study) stepBy(l *stepLemma, v *Variable) (step Step, ok bool) {
	if l == nil {
		return step, false
	}
	time, members := len(v.Steps), v.members()
	shift, atoms, before := time-l.time, atomsAt(members, time), &v.Steps[time-1]
	if len(atoms) != len(l.members) || slices.ContainsFunc(l.unreached, before.Has) ||
		!s.covers(l.before, shift, before) || !s.correspond(l.members, shift, atoms) || !s.mayReuse(time, l.premises) {
		return step, false
	}
	step = Step{Literals: make([]literal, len(v.values)), None: l.to.None, Explicit: l.to.Explicit, Changes: l.to.Changes}
	for i, atom := range atoms {
		if s.valueOf(atom) == clingo.False {
			continue
		}
		if node := v.nodes[members[i]]; node != None && l.to.Has(node) {
			step.Literals[node] = atom
		} else {
			step.Unreachable = append(step.Unreachable, atom)
		}
	}
	for _, need := range l.to.Needs {
		if atom := s.shifted(atomOf(need), shift); atom != 0 && need > 0 {
			step.Needs = append(step.Needs, atom)
		} else if atom != 0 {
			step.Needs = append(step.Needs, -atom)
		}
	}
	return step, true
}

// stepInPlace returns a variable's next step if it is known to keep the one value that it had.
func (s *Study) stepInPlace(v *Variable) (step Step, ok bool) {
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
	step.Literals[nodes[0]] = kept.at(time)
	return step, s.valueOf(kept.at(time)) == clingo.True &&
		!slices.ContainsFunc(v.members(), func(f *fluent) bool { return f != kept && s.valueOf(f.at(time)) != clingo.False })
}

// knownStep returns a variable's next step, if that needs no window of its own.
func (s *Study) knownStep(v *Variable) (step Step, ok bool) {
	if step, ok = s.stepInPlace(v); ok {
		return step, true
	}
	if step, ok = s.stepBy(v.lemmaAhead, v); ok {
		return step, true
	}
	if step, ok = s.stepBy(v.lastLemma, v); ok || !s.proveAhead(v) {
		return step, ok
	}
	return s.stepBy(v.lemmaAhead, v)
}

// proveAhead tries the step ahead from every value that there may be then. Until a variable
// has passed its trial and shown how it loses its value, only its own steps tell what it is.
func (s *Study) proveAhead(v *Variable) bool {
	time := len(v.Steps)
	if time <= v.born+trialSteps || !v.open {
		return false
	}
	last := &v.Steps[time-1]
	// Where all values have atoms from the start, most may stay out of reach.
	if len(v.members()) > (s.horizon-time)*len(last.Nodes()) {
		return false
	}
	w := s.windowAhead(time, &v.attempts)
	if w == nil {
		return false
	}
	trial := *v
	trial.values, trial.nodes, trial.Edges = slices.Clip(v.values), maps.Clone(v.nodes), slices.Clone(v.Edges)
	proof := newStepProof(w, &trial, nil)
	from, distinct := w.possibleValues(&trial, w.time-1)
	if v.failsAhead = !distinct || !proof.prove(Step{Literals: from, None: last.None}) || proof.to.None && !last.None; v.failsAhead {
		return false
	}
	v.values, v.nodes, v.Edges, v.lemmaAhead = trial.values, trial.nodes, trial.Edges, proof.lemma()
	v.lemmaAhead.unreached = v.dropUnreachedEdges()
	return true
}

// dropUnreachedEdges removes the edges of the nodes that the variable has not had and cannot reach, and returns those nodes.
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
