package inference

import (
	"math/bits"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

const (
	// maxTrials bounds the variables that are tried for one monitor.
	maxTrials = 32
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
	// seen has the letters that have gone with a transition before. They are likely to
	// do so again, so they are not tried.
	seen map[[2]int]LetterSet
}

// labelTransitions follows, for each monitor, all variables for the first steps and then the best.
func (s *Study) labelTransitions(time int) {
	for _, m := range s.Monitors {
		if m.failed || m.labelled != time {
			continue
		}
		if m.labelled++; time == 0 {
			m.trials = s.trialsFor(m)
		}
		if m.Labelling != nil && m.readsActions {
			s.label(m, m.Labelling, time, true)
		}
		m.trials = slices.DeleteFunc(m.trials, func(l *Labelling) bool { return time >= l.Lead && !s.label(m, l, time, false) })
		if time == trialSteps {
			m.Labelling, m.trials = best(m.trials), nil
		}
	}
}

func (s *Study) trialsFor(m *Monitor) (trials []*Labelling) {
	mentioned := map[clingo.Symbol]bool{}
	var mention func(clingo.Symbol)
	mention = func(term clingo.Symbol) {
		mentioned[term] = true
		for _, argument := range term.Arguments() {
			mention(argument)
		}
	}
	for _, atom := range m.Atoms {
		mention(atom)
	}
	for _, related := range []bool{true, false} {
		for _, v := range s.candidates {
			shares := slices.ContainsFunc(v.groups[0].owner[:], func(term clingo.Symbol) bool { return mentioned[term] })
			for lead := 0; lead < 2 && shares == related && len(trials) < 2*maxTrials; lead++ {
				trials = append(trials, &Labelling{Variable: v, Lead: lead, sharesOwner: shares, seen: map[[2]int]LetterSet{}})
			}
		}
	}
	return trials
}

// label adds the transitions to the step of a time point. If thorough, it goes beyond unit propagation to rule letters out.
func (s *Study) label(m *Monitor, l *Labelling, time int, thorough bool) bool {
	v, read := l.Variable, time-l.Lead
	if len(l.Transitions) != read || len(v.Steps) <= time || v.Steps[time].None || !thorough && v.replaced {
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
	w := s.Window(time)
	if w == nil || !w.hasWorkToSpare() {
		return false
	}
	if w.repeats && read > trialSteps+1 && v.steady(time) && v.steady(time-1) && m.LettersAt[read] == m.LettersAt[read-1] {
		l.Transitions = append(l.Transitions, l.Transitions[read-1])
		return true
	}
	from := &Step{Literals: []literal{0}, None: true}
	if read > 0 {
		from = &v.Steps[time-1]
	}
	targets, slots := w.locals(v.Steps[time].Literals), w.locals(literalsAt(s.slotsOf(m), read))
	w.eachValue(from, from.Nodes(), targets, func(source int, live []int) bool {
		for _, target := range live {
			if read > 0 && target != source && !slices.Contains(v.Edges[source], target) {
				continue
			}
			w.under(func() {
				key := [2]int{source, target}
				if possible := w.possible(slots, m.Alphabet, l.seen[key], thorough); possible != 0 {
					if transitions = append(transitions, Transition{source, target, possible}); thorough {
						l.seen[key] = possible
					}
				}
			}, targets[target])
		}
		return true
	})
	l.Transitions = append(l.Transitions, transitions)
	return true
}

// best returns the labelling whose transitions say most about the letters, or nil.
// One that shares an owner comes first: so early on, another can seem to say
// more by transitions that are in fact impossible.
func best(trials []*Labelling) (chosen *Labelling) {
	highest := 0.0
	for _, l := range trials {
		pairs, possible := 0, 0
		for _, transitions := range l.Transitions {
			var withAny LetterSet
			for _, transition := range transitions {
				withAny |= transition.Letters
				possible += bits.OnesCount64(uint64(transition.Letters))
			}
			pairs += len(transitions) * bits.OnesCount64(uint64(withAny))
		}
		ruledOut := 1 - float64(possible)/float64(pairs)
		score := ruledOut
		if l.sharesOwner {
			score++
		}
		if ruledOut > minRuledOut && score > highest {
			chosen, highest = l, score
		}
	}
	return chosen
}
