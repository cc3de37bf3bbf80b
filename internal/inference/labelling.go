package inference

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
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
	Letters  LetterSet
}

// Labelling says how a monitor's letters move a variable, as a robot's actions move the robot.
type Labelling struct {
	Variable *Variable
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
	seen map[[2]int]LetterSet
	// Either lemma may be nil.
	lastLemma, lemmaAhead *labelLemma
	attempts              attempts
}

// labelTransitions follows, for each monitor, all variables for their first steps and then the best.
func (s *Study) labelTransitions(time int) {
	for _, m := range s.Monitors {
		if m.failed || m.labelled != time {
			continue
		}
		m.labelled++
		s.startTrials(m, time)
		for _, l := range m.Labellings {
			if m.readsActions {
				s.label(m, l, time, l == m.Labelling)
			}
		}
		m.trials = slices.DeleteFunc(m.trials, func(l *Labelling) bool { return time >= l.Lead && !s.label(m, l, time, false) })
		m.chooseLabellings(time)
	}
}

// startTrials takes the variables that begin at a time point, those of the monitor's owners first.
func (s *Study) startTrials(m *Monitor, time int) {
	for _, related := range []bool{true, false} {
		for _, v := range s.candidates {
			shares := slices.ContainsFunc(v.groups[0].owner[:], func(term clingo.Symbol) bool { return m.mentioned[term] })
			if shares != related || v.startsEmpty && (v.born != time || !shares) || !v.startsEmpty && time > 0 {
				continue
			}
			for lead := 0; lead < 2 && len(m.trials) < 2*maxTrials; lead++ {
				l := &Labelling{Variable: v, Lead: lead, sharesOwner: shares, start: time, seen: map[[2]int]LetterSet{}}
				for read := range time - lead {
					l.Transitions = append(l.Transitions, []Transition{{None, None, m.LettersAt[read]}})
				}
				m.trials = append(m.trials, l)
			}
		}
	}
}

// chooseLabellings ends the trials that have run their time. Of the variables that are there from the
// start, it keeps the one that says most. It keeps a few of those that start empty, each with its better lead.
func (m *Monitor) chooseLabellings(time int) {
	var due []*Labelling
	m.trials = slices.DeleteFunc(m.trials, func(l *Labelling) bool {
		if time == l.start+trialSteps && l.ruledOut() > minRuledOut {
			due = append(due, l)
		}
		return time == l.start+trialSteps
	})
	// One that shares an owner comes first: so early on, another can seem to say more by transitions that are in fact impossible.
	slices.SortStableFunc(due, func(a, b *Labelling) int {
		if a.sharesOwner != b.sharesOwner {
			return map[bool]int{true: -1, false: 1}[a.sharesOwner]
		}
		return cmp.Compare(b.ruledOut(), a.ruledOut())
	})
	for _, l := range due {
		if !l.Variable.startsEmpty && len(m.Labellings) == 0 {
			m.Labelling, m.Labellings = l, append(m.Labellings, l)
		} else if l.Variable.startsEmpty && len(m.Labellings) < maxLabellings &&
			!slices.ContainsFunc(m.Labellings, func(other *Labelling) bool { return other.Variable == l.Variable }) {
			m.Labellings = append(m.Labellings, l)
		}
	}
}

// label adds the transitions to the step of a time point. If thorough, it goes beyond unit propagation to rule letters out.
func (s *Study) label(m *Monitor, l *Labelling, time int, thorough bool) bool {
	v, read := l.Variable, time-l.Lead
	if len(l.Transitions) != read || len(v.Steps) <= time || v.Steps[time].None && !v.startsEmpty || v.replaced && !slices.Contains(m.Labellings, l) {
		return false
	}
	var transitions []Transition
	if !m.readsActions {
		// The letters were spelt from the values, and need no proof for each transition.
		v.EachTransition(time, func(from, to int) {
			if read == 0 {
				from = None
			}
			transitions = append(transitions, Transition{from, to, m.LettersAt[read]})
		})
		l.Transitions = append(l.Transitions, transitions)
		return true
	}
	transitions, ok := s.proveTransitions(m, l, time, thorough)
	if ok {
		l.Transitions = append(l.Transitions, transitions)
	}
	return ok
}

// ruledOut returns the share of the pairs of a transition and a letter that cannot be.
func (l *Labelling) ruledOut() float64 {
	pairs, possible := 0, 0
	for _, transitions := range l.Transitions[max(l.start-l.Lead, 0):] {
		var withAny LetterSet
		for _, transition := range transitions {
			withAny |= transition.Letters
			possible += bits.OnesCount64(uint64(transition.Letters))
		}
		pairs += len(transitions) * bits.OnesCount64(uint64(withAny))
	}
	return float64(pairs-possible) / float64(max(pairs, 1))
}
