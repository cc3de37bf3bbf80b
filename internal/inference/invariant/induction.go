package invariant

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/proof"
	"github.com/delingo/delingo/internal/inference/timeline"
)

// TrialSteps is a number of steps within which most wrong guesses at a variable fail.
const TrialSteps = 3

// Synthesis finds the state variables of one program.
type Synthesis struct {
	prover     *proof.Prover
	failures   *Failures
	groups     groups
	candidates []*Variable
	// subjects has the owners whose variables may start empty.
	subjects []owner
	// proved counts the time points at which variables have been looked for.
	proved int
	// lastProof is the latest time point at which some variable had a step that no earlier lemma gave.
	lastProof int
	// surveyed is the latest time point at which landmarks were looked for.
	surveyed int
}

// NewSynthesis returns one that has looked at no time point yet. It adds to the failures, which may be nil.
func NewSynthesis(prover *proof.Prover, failures *Failures) *Synthesis {
	return &Synthesis{prover: prover, failures: cmp.Or(failures, &Failures{}), groups: groups{byKey: map[groupKey]*group{}, byOwner: map[owner][]*group{}}}
}

// AddSubject asks for the variables of a term that formulas speak of, such as a robot, even if they start empty.
func (s *Synthesis) AddSubject(term clingo.Symbol) {
	if !slices.Contains(s.subjects, owner{term}) {
		s.subjects = append(s.subjects, owner{term})
	}
}

// Candidates returns the variables, and those that are still on trial. The steps that any of them has are proved.
func (s *Synthesis) Candidates() []*Variable { return s.candidates }

// Settled guesses that a time point would show nothing that the few before it have not.
func (s *Synthesis) Settled(time int) bool {
	for back := 1; back <= proof.LookBack; back++ {
		if len(s.prover.RulesAt(time-back)) != len(s.prover.RulesAt(time)) {
			return false
		}
	}
	return time > s.lastProof+proof.LookBack
}

// AppendSnapshot adds what the proofs of later time points know of the variables at the horizon.
func (s *Synthesis) AppendSnapshot(snapshot []byte) []byte {
	for _, v := range s.candidates {
		if !v.ended {
			snapshot = fmt.Appendf(snapshot, "%p %v %v", v, v.Steps[s.prover.Horizon()].Nodes(), v.Edges)
		}
	}
	return snapshot
}

// Variables returns the state variables that have been proved so far.
func (s *Synthesis) Variables() (variables []*Variable) {
	for _, v := range s.candidates {
		onTrial := len(v.Steps) < v.born+TrialSteps && v.born > 0 || len(v.Steps) <= v.born+TrialSteps && v.ended
		if v.open && !v.replaced && !onTrial {
			variables = append(variables, v)
		}
	}
	return variables
}

// Extend proves the step of each candidate at a time point, or ends it. It passes over a time point that it has done.
func (s *Synthesis) Extend(time int) {
	if time != s.proved {
		return
	}
	s.proved++
	if time <= lastStart {
		if w := s.prover.Window(time); w != nil {
			s.findCandidates(w)
		}
	}
	if s.groups.sort(s.prover.Fluents()); time > 0 && s.prover.WorkLeft() > 0 {
		s.findLateCandidates(time)
	}
	// Proofs add candidates.
	for i := 0; i < len(s.candidates); i++ {
		if v := s.candidates[i]; !v.ended {
			if twin := v.twinAmong(s.candidates[:i]); twin != nil {
				v.ended, twin.others = true, append(twin.others, v.narrower)
				continue
			}
			step, proved := s.nextStep(v)
			if v.ended = !proved; proved {
				s.accept(v, step, time)
			}
		}
	}
	s.candidates = slices.DeleteFunc(s.candidates, func(v *Variable) bool { return v.ended && len(v.Steps) <= v.born+TrialSteps })
}

func (s *Synthesis) nextStep(v *Variable) (step Step, proved bool) {
	time := len(v.Steps)
	if v.followsFacts() || v.narrower != nil && time == v.born+1 && v.isUnlike(s.prover, v.groups[len(v.groups)-1], time) {
		return step, false
	}
	if v.startsEmpty && time == v.born+1 {
		if w := s.prover.Window(time); w == nil || !v.persists(w) {
			return step, false
		}
	}
	if step, proved = s.knownStep(v); proved {
		return step, true
	}
	if s.failures.steps[v.nextStepKind()] {
		return step, false
	}
	w := s.prover.Window(time)
	if w == nil {
		return step, false
	}
	s.lastProof = time
	work := s.prover.WorkLeft()
	var before Step
	if time > 0 {
		before = v.Steps[time-1]
	}
	p := newStepProof(s.prover, w, v, s.groups.byOwner[v.groups[0].owner])
	// A proof that the budget has cut short may succeed where there is more.
	if proved = p.prove(before); !proved && work-s.prover.WorkLeft() > costlyWork && s.prover.HasWorkToSpare() {
		s.failures.add(v.nextStepKind())
	}
	for _, more := range p.takers {
		s.candidates = append(s.candidates, v.widened(more))
	}
	if len(p.added) > 0 && !v.isListed() {
		s.candidates = append(s.candidates, v.widened(&group{groupKey: groupKey{form: form{predicate: p.added[0].Predicate}}, members: p.added, listed: true}))
	} else if last := v.groups[len(v.groups)-1]; len(p.added) > 0 && len(last.members) < maxListed {
		last.members = append(last.members, p.added...)
		return s.nextStep(v)
	}
	if proved && time > 0 {
		v.lemmas.Last = p.lemma()
	}
	return p.to, proved
}

// followsFacts reports a variable that has had no choice, and now loses its value to a fact or to nothing.
// Facts that end in a number, such as dock(R,1), look like that.
func (v *Variable) followsFacts() bool {
	time := len(v.Steps)
	return time > 0 && !v.open && v.narrower == nil && !slices.ContainsFunc(v.members(), func(f *timeline.Fluent) bool {
		return f.At(time) != 0 && (f.Varies() || v.Steps[time-1].Has(v.nodes[f]))
	})
}

// dropUnreachable moves the values that no edge leads to out of a variable's next step.
// They are false, since the step's proof has shown that the value stays or follows an edge.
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

func (s *Synthesis) accept(v *Variable, step Step, time int) {
	v.dropUnreachable(&step)
	v.Steps = append(v.Steps, step)
	for _, atom := range step.Unreachable {
		s.prover.Fix(-atom)
	}
	atoms := step.Atoms()
	if v.open = v.open || len(atoms) > 1 || v.startsEmpty; !step.Explicit && len(atoms) > 1 {
		s.prover.AddMutex(proof.Mutex{Variable: v, Time: time, Atoms: atoms})
	}
	// One atom that may be false is no more than a Boolean. And "at most one robot
	// on this cell" adds nothing if the program says so, and each robot has its variable.
	v.ended = step.None && !v.startsEmpty && (len(v.values) <= 2 || step.Explicit && len(atoms) > 1 && s.coveredByOthers(v))
	if time == v.born+TrialSteps-1 {
		v.replaceNarrower()
	}
}

func (v *Variable) replaceNarrower() {
	for _, narrower := range append(v.others, v.narrower) {
		if narrower != nil {
			narrower.ended, narrower.replaced = true, true
			narrower.replaceNarrower()
		}
	}
}

func (s *Synthesis) coveredByOthers(v *Variable) bool {
	return !slices.ContainsFunc(v.values[1:], func(value *timeline.Fluent) bool {
		return !slices.ContainsFunc(s.candidates, func(other *Variable) bool {
			return other != v && !other.ended && !other.startsEmpty && other.nodes[value] != None
		})
	})
}
