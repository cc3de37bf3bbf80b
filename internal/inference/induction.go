package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// Most wrong guesses at a variable fail within so many steps.
const trialSteps = 3

// Variables returns the state variables that have been proved so far.
func (s *Study) Variables() (variables []*Variable) {
	for _, v := range s.candidates {
		onTrial := len(v.Steps) < v.born+trialSteps && v.born > 0 || len(v.Steps) <= v.born+trialSteps && v.ended
		if v.open && !v.replaced && !onTrial {
			variables = append(variables, v)
		}
	}
	return variables
}

// proveVariables extends each candidate to a time point, or ends it.
func (s *Study) proveVariables(time int) {
	if s.options.NoVariables || time != s.proved {
		return
	}
	s.proved++
	if time <= lastStart {
		if w := s.Window(time); w != nil {
			s.findCandidates(w)
		}
	}
	if s.groups.sort(s.all); time > 0 && s.work > 0 {
		s.findLateCandidates(time)
	}
	// Proofs add candidates.
	for i := 0; i < len(s.candidates); i++ {
		if v := s.candidates[i]; !v.ended {
			step, proved := s.nextStep(v)
			if v.ended = !proved; proved {
				s.accept(v, step, time)
			}
		}
	}
	s.candidates = slices.DeleteFunc(s.candidates, func(v *Variable) bool { return v.ended && len(v.Steps) <= v.born+trialSteps })
}

func (s *Study) nextStep(v *Variable) (step Step, proved bool) {
	time := len(v.Steps)
	if v.followsFacts() {
		return step, false
	}
	if v.startsEmpty && time == v.born+1 {
		if w := s.Window(time); w == nil || !w.persists(v) {
			return step, false
		}
	}
	if step, proved = s.knownStep(v); proved {
		return step, true
	}
	w := s.Window(time)
	if w == nil {
		return step, false
	}
	s.lastProof = time
	var before Step
	if time > 0 {
		before = v.Steps[time-1]
	}
	proof := newStepProof(w, v, s.groups.byOwner[v.groups[0].owner])
	proved = proof.prove(before)
	for _, more := range proof.takers {
		s.candidates = append(s.candidates, v.widened(more))
	}
	if proved && time > 0 {
		v.lastLemma = proof.lemma()
	}
	return proof.to, proved
}

// followsFacts reports a variable that has had no choice, and now loses its value to a fact or to nothing.
// Facts that end in a number, such as dock(R,1), look like that.
func (v *Variable) followsFacts() bool {
	time := len(v.Steps)
	return time > 0 && !v.open && v.narrower == nil && !slices.ContainsFunc(v.members(), func(f *fluent) bool {
		return f.at(time) != 0 && (f.varies || v.Steps[time-1].Has(v.nodes[f]))
	})
}

// dropUnreachable moves the values that no edge leads to out of a variable's next step.
func (v *Variable) dropUnreachable(next *Step) {
	if len(v.Steps) == 0 {
		return
	}
	reached := make([]literal, len(next.Literals))
	for _, source := range v.Steps[len(v.Steps)-1].Nodes() {
		reached[source] = next.Literals[source]
		for _, node := range v.Edges[source] {
			reached[node] = next.Literals[node]
		}
	}
	for node, atom := range next.Literals {
		if atom != reached[node] {
			next.Unreachable = append(next.Unreachable, atom)
		}
	}
	next.Literals = reached
}

func (s *Study) accept(v *Variable, step Step, time int) {
	v.dropUnreachable(&step)
	v.Steps = append(v.Steps, step)
	for _, atom := range step.Unreachable {
		s.info(atom).value = clingo.False
	}
	atoms := step.Atoms()
	if v.open = v.open || len(atoms) > 1 || v.startsEmpty; !step.Explicit && len(atoms) > 1 {
		s.mutexes[time] = append(s.mutexes[time], mutex{v, time, atoms})
	}
	// One atom that may be false is no more than a Boolean. And "at most one robot
	// on this cell" adds nothing if the program says so, and each robot has its variable.
	v.ended = step.None && !v.startsEmpty && (len(v.values) <= 2 || step.Explicit && len(atoms) > 1 && s.coveredByOthers(v))
	for narrower := v.narrower; narrower != nil && time == v.born+trialSteps-1; narrower = narrower.narrower {
		narrower.ended, narrower.replaced = true, true
	}
}

func (s *Study) coveredByOthers(v *Variable) bool {
	return !slices.ContainsFunc(v.values[1:], func(value *fluent) bool {
		return !slices.ContainsFunc(s.candidates, func(other *Variable) bool {
			return other != v && !other.ended && !other.startsEmpty && other.nodes[value] != None
		})
	})
}
