package labelling

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/inference/alphabet"
	"github.com/delingo/delingo/internal/inference/invariant"
	"github.com/delingo/delingo/internal/inference/prober"
	"github.com/delingo/delingo/internal/inference/proof"
)

// A labelLemma has the letters that can go with each transition between two steps of a variable.
//
// Its proof tries each of some letters with each edge and each stay, and keeps all pairs that it cannot refute. Its subjects are the two
// steps and the slots. It says nothing of what it has not tried. So beyond [proof.Prover.Holds], each letter that can be read must be
// among its letters, and the variable must have no new edge. If the lemma was proved while the road from b to c was out of
// reach, it has no transition from b to c, and using it later would forbid that move.
type labelLemma struct {
	proof.Lemma
	// edges counts those that the variable had.
	edges int
	// The transitions' sets are of places in letters.
	letters     []alphabet.Letter
	transitions []Transition
}

// proveTransitions returns those to the step of a time point. It fails if the work has run out.
func (s *Selection) proveTransitions(l *Labelling, time int, thorough bool) (transitions []Transition, ok bool) {
	v, read := l.Variable, time-l.Lead
	// What a trial has proved is too little to keep.
	chosen := time > l.start+invariant.TrialSteps
	if chosen && l.lemmas.Use(func(lemma *labelLemma) bool {
		transitions, ok = s.transitionsBy(lemma, l, time)
		return ok
	}, func(tried *proof.Attempts) *labelLemma { return s.proveAhead(l, time, tried, thorough) }) {
		return transitions, true
	}
	w := s.prover.Window(time)
	if w == nil || !s.prover.HasWorkToSpare() {
		return nil, false
	}
	var from *invariant.Step
	if read > 0 {
		from = &v.Steps[time-1]
	}
	lemma := l.prove(w, from, &v.Steps[time], s.spelling.Slots(read), s.spelling.Alphabet, thorough)
	if thorough {
		for _, t := range lemma.transitions {
			l.seen[[2]int{t.From, t.To}] = t.Letters
		}
	}
	if chosen {
		l.lemmas.Last = lemma
	}
	return lemma.transitions, true
}

// proveAhead also tries the letters that only later steps have.
func (s *Selection) proveAhead(l *Labelling, time int, tried *proof.Attempts, thorough bool) *labelLemma {
	w, from, to := s.variables.StepsAhead(l.Variable, time, tried)
	if w == nil {
		return nil
	}
	slots, letters, ok := s.spelling.Ahead(w, w.Time()-l.Lead)
	if !ok {
		return nil
	}
	return l.prove(w, from, to, slots, letters, thorough)
}

// transitionsBy returns those to the step of a time point, if a lemma holds there.
func (s *Selection) transitionsBy(lemma *labelLemma, l *Labelling, time int) (transitions []Transition, ok bool) {
	v, read := l.Variable, time-l.Lead
	// inAlphabet has the place of each of the lemma's letters that can be read.
	inAlphabet := make([]alphabet.LetterSet, len(lemma.letters))
	for place, letter := range s.spelling.Alphabet {
		if !s.spelling.LettersAt[read].Has(place) {
			continue
		}
		tried := slices.Index(lemma.letters, letter)
		if tried < 0 {
			return nil, false
		}
		inAlphabet[tried] = 1 << place
	}
	from, to := &v.Steps[time-1], &v.Steps[time]
	if lemma.edges != v.EdgeCount() || !s.prover.Holds(lemma.Lemma, time, from.Subject(), to.Subject(), proof.Subject{Atoms: s.spelling.Slots(read)}) {
		return nil, false
	}
	for _, t := range lemma.transitions {
		var letters alphabet.LetterSet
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

// prove tries each letter with each edge between two steps. For the first letter of a trace, from is nil.
// If thorough, it goes beyond unit propagation to rule letters out.
func (l *Labelling) prove(w *proof.Window, from, to *invariant.Step, slots []clingo.Literal, letters []alphabet.Letter, thorough bool) *labelLemma {
	v, first := l.Variable, from == nil
	if first {
		from = &invariant.Step{Literals: []clingo.Literal{0}, None: true}
	}
	lemma := &labelLemma{Lemma: w.Lemma(from.Subject(), to.Subject(), proof.Subject{Atoms: slots}), edges: v.EdgeCount(), letters: letters}
	targets, spelling := w.Locals(to.Literals), w.Locals(slots)
	// A letter often goes with all moves and with no stay, or the other way round.
	var records map[bool][]prober.Searches
	if thorough {
		records = map[bool][]prober.Searches{false: make([]prober.Searches, len(letters)), true: make([]prober.Searches, len(letters))}
	}
	w.EachValue(w.Locals(from.Literals), from.Nodes(), targets, prober.Full, func(source int, live []int) bool {
		// None is the value if all that are left are false.
		var allFalse []prober.Literal
		for _, target := range live {
			allFalse = append(allFalse, targets[target].Not())
		}
		if to.None {
			live = append(live, invariant.None)
		}
		for _, target := range live {
			assumed := []prober.Literal{targets[target]}
			if target == invariant.None {
				assumed = allFalse
			}
			if !first && target != source && !slices.Contains(v.Edges[source], target) {
				continue
			}
			w.Under(func() {
				if possible := possibleLetters(w, spelling, letters, l.seen[[2]int{source, target}], records[source == target]); possible != 0 {
					lemma.transitions = append(lemma.transitions, Transition{source, target, possible})
				}
			}, assumed...)
		}
		return true
	})
	return lemma
}

// possibleLetters adds to a set the letters that are consistent with what is assumed.
// It goes beyond unit propagation if it has a record for each letter.
func possibleLetters(w *proof.Window, slots []prober.Literal, letters []alphabet.Letter, set alphabet.LetterSet, records []prober.Searches) alphabet.LetterSet {
	spelled := make([]prober.Literal, len(slots))
	for place, letter := range letters {
		if set.Has(place) {
			continue
		}
		for slot, l := range slots {
			if spelled[slot] = l; !letter.Has(slot) {
				spelled[slot] = l.Not()
			}
		}
		start := w.Mark()
		if !w.ForAll(func() bool { return records != nil && records[place].Refute(w.Prober, start) }, spelled...) {
			set |= 1 << place
		}
	}
	return set
}
