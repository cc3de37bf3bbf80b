package labelling

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/proof"
)

const (
	// maxTrials bounds the variables that are tried for one monitor.
	maxTrials = 32
	// maxLabellings bounds those that it keeps.
	maxLabellings = 4
	// minRuledOut is the share of pairs of a transition and a letter that a variable must
	// rule out to be chosen. One that merely gets in the way now and then has less.
	minRuledOut = 0.35
)

// Transition is a step that a variable may take, with the letters that can go with it.
type Transition struct {
	From, To int
	Letters  alphabet.LetterSet
}

// Labelling says how a monitor's letters move a variable, as a robot's actions move the robot.
type Labelling struct {
	Variable *invariant.Variable
	// Lead is 0 if an action leads to the state of its own time point, and 1 if to the next.
	Lead int
	// Transitions[t] goes with the letter of time t, and leads to the step of time t+Lead. The first are from None.
	Transitions [][]Transition

	// sharesOwner says that the formulas' atoms mention the variable's owner, such as the same robot.
	sharesOwner bool
	// start is the time point at which the variable began.
	start int
	// seen has the letters that have gone with a transition before. They are likely to
	// do so again, so they are not tried.
	seen   map[[2]int]alphabet.LetterSet
	lemmas proof.Lemmas[labelLemma]
}

// Selection follows all variables for their first steps, and then those that the letters of one spelling move most.
type Selection struct {
	// Chosen has those variables' labellings. Main is the one among them whose variable always has a value, or nil.
	Chosen []*Labelling
	Main   *Labelling

	prover    *proof.Prover
	variables *invariant.Synthesis
	spelling  *alphabet.Spelling
	// mentioned has the spelling's atoms with all their subterms.
	mentioned map[clingo.Symbol]bool
	// labelled counts the time points that have been labelled, and trials has the labellings yet to be chosen from.
	labelled int
	trials   []*Labelling
}

// NewSelection returns one that has looked at no time point yet.
func NewSelection(prover *proof.Prover, variables *invariant.Synthesis, spelling *alphabet.Spelling) *Selection {
	s := &Selection{prover: prover, variables: variables, spelling: spelling, mentioned: map[clingo.Symbol]bool{}}
	s.mention(spelling.Atoms)
	return s
}

func (s *Selection) mention(terms []clingo.Symbol) {
	for _, term := range terms {
		s.mentioned[term] = true
		s.mention(term.Arguments())
	}
}

// Extend labels the transitions to a time point, whose letters must be known. It passes over one that it has done.
func (s *Selection) Extend(time int) {
	if s.labelled != time {
		return
	}
	s.labelled++
	s.startTrials(time)
	for _, l := range s.Chosen {
		if s.spelling.ReadsActions() {
			s.label(l, time, l == s.Main)
		}
	}
	s.trials = slices.DeleteFunc(s.trials, func(l *Labelling) bool { return time >= l.Lead && !s.label(l, time, false) })
	s.choose(time)
}

// startTrials takes the variables that begin at a time point, those of the monitor's owners first.
func (s *Selection) startTrials(time int) {
	for _, related := range []bool{true, false} {
		for _, v := range s.variables.Candidates() {
			shares := slices.ContainsFunc(v.Owners(), func(term clingo.Symbol) bool { return s.mentioned[term] })
			if shares != related || v.StartsEmpty() && (v.Born() != time || !shares) || !v.StartsEmpty() && time > 0 {
				continue
			}
			for lead := 0; lead < 2 && len(s.trials) < 2*maxTrials; lead++ {
				l := &Labelling{Variable: v, Lead: lead, sharesOwner: shares, start: time, seen: map[[2]int]alphabet.LetterSet{}}
				for read := range time - lead {
					l.Transitions = append(l.Transitions, []Transition{{invariant.None, invariant.None, s.spelling.LettersAt[read]}})
				}
				s.trials = append(s.trials, l)
			}
		}
	}
}

// choose ends the trials that have run their time. Of the variables that are there from the
// start, it keeps the one that says most. It keeps a few of those that start empty, each with its better lead.
func (s *Selection) choose(time int) {
	var due []*Labelling
	s.trials = slices.DeleteFunc(s.trials, func(l *Labelling) bool {
		if time == l.start+invariant.TrialSteps && l.ruledOut() > minRuledOut {
			due = append(due, l)
		}
		return time == l.start+invariant.TrialSteps
	})
	// One that shares an owner comes first: so early on, another can seem to say more by transitions that are in fact impossible.
	slices.SortStableFunc(due, func(a, b *Labelling) int {
		if a.sharesOwner != b.sharesOwner {
			return map[bool]int{true: -1, false: 1}[a.sharesOwner]
		}
		return cmp.Compare(b.ruledOut(), a.ruledOut())
	})
	for _, l := range due {
		if !l.Variable.StartsEmpty() && len(s.Chosen) == 0 {
			s.Main, s.Chosen = l, append(s.Chosen, l)
		} else if l.Variable.StartsEmpty() && len(s.Chosen) < maxLabellings &&
			!slices.ContainsFunc(s.Chosen, func(other *Labelling) bool { return other.Variable == l.Variable }) {
			s.Chosen = append(s.Chosen, l)
		}
	}
}

// label adds the transitions to the step of a time point. If thorough, it goes beyond unit propagation to rule letters out.
func (s *Selection) label(l *Labelling, time int, thorough bool) bool {
	v, read := l.Variable, time-l.Lead
	if len(l.Transitions) != read || len(v.Steps) <= time || v.Steps[time].None && !v.StartsEmpty() || v.Replaced() && !slices.Contains(s.Chosen, l) {
		return false
	}
	var transitions []Transition
	// Letters that speak of the state move nothing. Letting each go with each transition needs no proof, and ends a trial.
	if !s.spelling.ReadsActions() || time <= l.start+invariant.TrialSteps && !s.hasAction(read) {
		v.EachTransition(time, func(from, to int) {
			if read == 0 {
				from = invariant.None
			}
			transitions = append(transitions, Transition{from, to, s.spelling.LettersAt[read]})
		})
		l.Transitions = append(l.Transitions, transitions)
		return true
	}
	transitions, ok := s.proveTransitions(l, time, thorough)
	if ok {
		l.Transitions = append(l.Transitions, transitions)
	}
	return ok
}

func (s *Selection) hasAction(time int) bool {
	return slices.ContainsFunc(s.spelling.Slots(time), func(atom clingo.Literal) bool { return !s.prover.IsState(atom) })
}

// ruledOut returns the share of the pairs of a transition and a letter that cannot be.
func (l *Labelling) ruledOut() float64 {
	pairs, possible := 0, 0
	for _, transitions := range l.Transitions[max(l.start-l.Lead, 0):] {
		var withAny alphabet.LetterSet
		for _, transition := range transitions {
			withAny |= transition.Letters
			possible += bits.OnesCount64(uint64(transition.Letters))
		}
		pairs += len(transitions) * bits.OnesCount64(uint64(withAny))
	}
	return float64(pairs-possible) / float64(max(pairs, 1))
}
