package inference

import "slices"

// A labelLemma has the letters that can go with each transition between two steps of a variable.
type labelLemma struct {
	*premises
	slots    seenAtoms
	from, to seenStep
	// edges counts those that the variable had.
	edges int
	// The transitions' sets are of places in letters.
	letters     []Letter
	transitions []Transition
}

func (v *Variable) edgeCount() (count int) {
	for _, edges := range v.Edges {
		count += len(edges)
	}
	return count
}

// proveTransitions returns those to the step of a time point. It fails if the work has run out.
func (s *Study) proveTransitions(m *Monitor, l *Labelling, time int, thorough bool) (transitions []Transition, ok bool) {
	v, read := l.Variable, time-l.Lead
	// What a trial has proved is too little to keep.
	chosen := time > l.start+trialSteps
	if chosen {
		if transitions, ok = s.transitionsBy(l.lemmaAhead, m, l, time); ok {
			return transitions, true
		}
		if transitions, ok = s.transitionsBy(l.lastLemma, m, l, time); ok {
			return transitions, true
		}
		if s.labelAhead(m, l, time, thorough) {
			if transitions, ok = s.transitionsBy(l.lemmaAhead, m, l, time); ok {
				return transitions, true
			}
		}
	}
	w := s.Window(time)
	if w == nil || !w.hasWorkToSpare() {
		return nil, false
	}
	var from *Step
	if read > 0 {
		from = &v.Steps[time-1]
	}
	lemma := w.label(l, from, &v.Steps[time], literalsAt(s.slotsOf(m), read), m.Alphabet, thorough)
	if thorough {
		for _, t := range lemma.transitions {
			l.seen[[2]int{t.From, t.To}] = t.Letters
		}
	}
	if chosen {
		l.lastLemma = lemma
	}
	return lemma.transitions, true
}

// labelAhead also tries the letters that only later steps have.
func (s *Study) labelAhead(m *Monitor, l *Labelling, time int, thorough bool) bool {
	step := l.Variable.lemmaAhead
	if step == nil {
		return false
	}
	w := s.windowAhead(time, &l.attempts)
	if w == nil || w.time != step.time {
		return false
	}
	slots := make([]literal, len(m.Atoms))
	for slot, atom := range m.Atoms {
		slots[slot] = s.symbolic.FindAt(atom, w.time-l.Lead).Literal
	}
	later, ok := w.lettersWithin(slots, nil, m.Alphabet)
	letters := slices.Concat(m.Alphabet, slices.DeleteFunc(later, func(letter Letter) bool { return slices.Contains(m.Alphabet, letter) }))
	if !ok || len(letters) > MaxLetters {
		return false
	}
	l.lemmaAhead = w.label(l, &step.from, &step.to, slots, letters, thorough)
	return true
}

// transitionsBy returns those to the step of a time point, if a lemma holds there. The lemma may be nil.
func (s *Study) transitionsBy(lemma *labelLemma, m *Monitor, l *Labelling, time int) (transitions []Transition, ok bool) {
	if lemma == nil {
		return nil, false
	}
	v, read, shift := l.Variable, time-l.Lead, time-lemma.time
	// inAlphabet has the place of each of the lemma's letters that can be read.
	inAlphabet := make([]LetterSet, len(lemma.letters))
	for place, letter := range m.Alphabet {
		if !m.LettersAt[read].Has(place) {
			continue
		}
		tried := slices.Index(lemma.letters, letter)
		if tried < 0 {
			return nil, false
		}
		inAlphabet[tried] = 1 << place
	}
	from, to := &v.Steps[time-1], &v.Steps[time]
	if lemma.edges != v.edgeCount() || !s.covers(lemma.from, shift, from) || !s.covers(lemma.to, shift, to) ||
		!s.correspond(lemma.slots, shift, literalsAt(s.slotsOf(m), read)) || !s.mayReuse(time, lemma.premises) {
		return nil, false
	}
	for _, t := range lemma.transitions {
		var letters LetterSet
		for tried, place := range inAlphabet {
			if t.Letters.Has(tried) {
				letters |= place
			}
		}
		if letters != 0 && from.Has(t.From) && to.Has(t.To) {
			transitions = append(transitions, Transition{t.From, t.To, letters})
		}
	}
	return transitions, true
}

// label tries each letter with each edge between two steps. For the first letter of a trace, from is nil.
// If thorough, it goes beyond unit propagation to rule letters out.
func (w *Window) label(l *Labelling, from, to *Step, slots []literal, letters []Letter, thorough bool) *labelLemma {
	v, first := l.Variable, from == nil
	if first {
		from = &Step{Literals: []literal{0}, None: true}
	}
	lemma := &labelLemma{
		premises: w.premises, slots: w.seenAtoms(slots), from: w.seenStep(from), to: w.seenStep(to), edges: v.edgeCount(), letters: letters,
	}
	targets, spelling := w.locals(to.Literals), w.locals(slots)
	// A letter often goes with all moves and with no stay, or the other way round.
	var records map[bool][]searchRecord
	if thorough {
		records = map[bool][]searchRecord{false: make([]searchRecord, len(letters)), true: make([]searchRecord, len(letters))}
	}
	w.eachValue(from, from.Nodes(), targets, func(source int, live []int) bool {
		// None is the value if all that are left are false.
		var allFalse []int32
		for _, target := range live {
			allFalse = append(allFalse, targets[target]^1)
		}
		if to.None {
			live = append(live, None)
		}
		for _, target := range live {
			assumed := []int32{targets[target]}
			if target == None {
				assumed = allFalse
			}
			if !first && target != source && !slices.Contains(v.Edges[source], target) {
				continue
			}
			w.under(func() {
				if possible := w.possible(spelling, letters, l.seen[[2]int{source, target}], records[source == target]); possible != 0 {
					lemma.transitions = append(lemma.transitions, Transition{source, target, possible})
				}
			}, assumed...)
		}
		return true
	})
	return lemma
}

// maxFailedSearches is how often a search may fail to rule a letter out, if none has ever done so.
const maxFailedSearches = 12

// searchRecord counts the searches for one letter.
type searchRecord struct{ failed, refuted int }

// possible adds to a set the letters that are consistent with what is assumed.
// It goes beyond unit propagation if it has a record for each letter.
func (w *Window) possible(slots []int32, letters []Letter, set LetterSet, records []searchRecord) LetterSet {
	spelled := make([]int32, len(slots))
	for place, letter := range letters {
		if set.Has(place) {
			continue
		}
		for slot, l := range slots {
			if spelled[slot] = l; !letter.Has(slot) {
				spelled[slot] ^= 1
			}
		}
		start := len(w.trail)
		if w.assume(spelled...) && (records == nil || !records[place].refutes(w, start)) {
			set |= 1 << place
		}
		w.retract(start)
	}
	return set
}

func (r *searchRecord) refutes(w *Window, from int) bool {
	if (r.refuted > 0 || r.failed < maxFailedSearches) && w.refute(from) {
		r.refuted++
		return true
	}
	r.failed++
	return false
}
